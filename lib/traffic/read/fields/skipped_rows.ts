import type { Reading } from "../source.ts";
import { squeeze } from "./columns.ts";

/** A row of a table, and its number. Cells are text, or from a typed format anything. */
export interface Row {
  cells: readonly unknown[];
  at: number;
}

/** Whether a cell holds nothing. */
export function isBlank(cell: unknown): boolean {
  return cell === "" || cell === null || cell === undefined;
}

/**
 * SUMO's own tables put persons and containers in the vehicles' columns. They stand on an edge,
 * where vehicles have a lane, except in a mesoscopic run, where only their type tells.
 */
export function personFinder(header: readonly string[], reading: Reading) {
  const [lane, edge, type] = ["lane", "edge", "type"].map((field) => {
    const name = new RegExp(`^((vehicle|person|container))?${field}$`);
    return header.findIndex((one) => name.test(squeeze(one)));
  });
  let hasLanes = false;
  const isPerson = ({ cells }: Row): boolean => {
    const found = isBlank(cells[lane]) && !isBlank(cells[edge]) &&
      (hasLanes || /^DEFAULT_(PED|CONTAINER)TYPE$/.test(String(cells[type])));
    if (found) reading.note("persons and containers are left out");
    return found;
  };
  return (rows: readonly Row[]): ((row: Row) => boolean) | undefined => {
    if (lane < 0 || edge < 0) return undefined;
    hasLanes ||= rows.some(({ cells }) => !isBlank(cells[lane]));
    return isPerson;
  };
}

/** A spreadsheet's row of totals says so, and its x is the sum or the mean of those above it. */
export function totalFinder(reading: Reading): (row: Row, x: number) => boolean {
  const label = /^(grand )?(totals?|totale|sum|summe|gesamt|average|mean)\b/i;
  let sum = 0, count = 0;
  return ({ cells, at }, x) => {
    const adds = count > 1 && Math.min(Math.abs(x - sum), Math.abs(x - sum / count)) < 0.51;
    if (adds && cells.some((cell) => typeof cell === "string" && label.test(cell))) {
      reading.note(`row ${at} holds totals, and is left out`);
      return true;
    }
    if (!Number.isNaN(x)) [sum, count] = [sum + x, count + 1];
    return false;
  };
}
