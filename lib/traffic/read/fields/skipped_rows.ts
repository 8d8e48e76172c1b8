import { InputError, show } from "../../../base/errors.ts";
import type { Reading } from "../source.ts";
import { squeeze } from "./columns.ts";
import type { Table } from "./rows.ts";

/** A row of a table, and its number. Cells are text, or from a typed format anything. */
export interface Row {
  cells: readonly unknown[];
  at: number;
}

/** Whether a cell holds nothing. */
export function isBlank(cell: unknown): boolean {
  return cell === "" || cell === null || cell === undefined;
}

/** The start of a cell as text. A list or an object, whatever its keys, is shown as JSON. */
export function textOf(cell: unknown): string {
  if (isBlank(cell)) return "";
  return typeof cell === "object" ? show(cell) : String(cell).slice(0, 100);
}

/** Whether a cell is blank, or says that its value is not known. */
export function isMissing(cell: unknown): boolean {
  if (typeof cell !== "string") return isBlank(cell) || Number.isNaN(cell);
  return /^(|#?n\/?a|<na>|nan|null|none|\\N|-)$/i.test(cell);
}

/**
 * SUMO's own tables put persons and containers in the vehicles' columns. They stand on an edge,
 * where vehicles have a lane. Without lanes, as in a mesoscopic run, only a default type tells.
 */
export async function personFinder(
  table: Table,
  simulated: boolean,
  { note }: Reading,
): Promise<(row: Row) => boolean> {
  const [lane, edge, type] = ["lane", "edge", "type"].map((field) => {
    const name = new RegExp(`^(vehicle|person|container)?${field}$`);
    return table.header.findIndex((one) => name.test(squeeze(one)));
  });
  const hasLanes = lane >= 0 && (edge >= 0 || simulated) && await hasValue(table, lane);
  if (simulated && !hasLanes) {
    note(
      "without lanes, persons with a type of their own cannot be told from vehicles. If the run " +
        "has any, write them elsewhere with SUMO's --person-fcd-output",
    );
  }
  return ({ cells }) => {
    const isOffLane = hasLanes && isBlank(cells[lane]) &&
      (edge >= 0 ? !isBlank(cells[edge]) : !isBlank(cells[table.columns.id?.index ?? -1]));
    const found = isOffLane ||
      (type >= 0 && /^DEFAULT_(PED|CONTAINER)TYPE$/.test(textOf(cells[type])));
    if (found) note("persons and containers are left out");
    return found;
  };
}

/** Reads as far as the column's first value, since persons may set out long before the first car. */
async function hasValue(table: Table, column: number): Promise<boolean> {
  try {
    for await (const rows of table.rows()) {
      if (rows.some(({ cells }) => !isBlank(cells[column]))) return true;
    }
  } catch (error) {
    // The fault comes again when its row is read.
    if (!(error instanceof InputError)) throw error;
  }
  return false;
}

const LABEL = /^(grand |sub)?(totals?|totale|sum|summe|gesamt|average|mean)\b/i;

/**
 * A spreadsheet's row of totals says so. Since a site may be called Total, the row must also lack a
 * time or a position, or have an x that is the sum or the mean of those above it.
 */
export function totalFinder({ columns }: Table, { note }: Reading) {
  const isLabel = (cell: unknown): boolean => typeof cell === "string" && LABEL.test(cell);
  const needed = [columns.time, columns.x ?? columns.lon ?? columns.point].filter((one) => !!one);
  let sum = 0, count = 0;
  const found = ({ cells, at }: Row): boolean => {
    if (!cells.some(isLabel)) return false;
    note("a row of totals is left out", at);
    return true;
  };
  return {
    lacksValue: (row: Row): boolean =>
      needed.some(({ index }) => isBlank(row.cells[index]) || isLabel(row.cells[index])) &&
      found(row),
    addsUp(row: Row, x: number): boolean {
      const adds = count > 1 && Math.min(Math.abs(x - sum), Math.abs(x - sum / count)) < 0.51;
      if (adds && found(row)) return true;
      if (!Number.isNaN(x)) [sum, count] = [sum + x, count + 1];
      return false;
    },
  };
}
