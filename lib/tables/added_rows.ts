import { sum } from "../base/arithmetic.ts";
import { InputError } from "../base/errors.ts";
import { counted } from "../base/format.ts";
import { warn } from "../base/warn.ts";
import type { Cell } from "./cells.ts";

const TOTAL = /^\s*((grand |sub)?totals?|sum(me|a)?|gesamt|average|합계|合计|合計):?\s*$/i;

/**
 * Objects to rows that were added to a file or taken from it, such as a spreadsheet's totals.
 * `saved` is the number that it was written with, which older files do not record.
 */
export function checkRowCount(file: string, rows: readonly Cell[][], saved: unknown): void {
  if (saved === rows.length) return;
  const totals = rows.length > 1 && looksLikeTotals(rows.at(-1)!, rows.slice(0, -1));
  const last = `${file}, row ${rows.length}: this looks like a row of totals`;
  if (typeof saved !== "number") {
    if (totals) warn(`${last}, but is read as data. If it is one, delete it.`);
  } else if (totals && rows.length > saved) {
    throw new InputError(`${last}, added after the table was saved. Delete it.`);
  } else {
    warn(`${file} has ${counted(rows.length, "row")}, but was saved with ${counted(saved)}.`);
  }
}

/** Without the empty rows that a spreadsheet added, if the rest are as many as were saved. */
export function withoutAddedBlanks(rows: Cell[][], saved: unknown): Cell[][] {
  const filled = rows.filter((row) => row.some((cell) => cell !== null));
  return filled.length === saved ? filled : rows;
}

function looksLikeTotals(last: Cell[], others: Cell[][]): boolean {
  const above = (at: number): Cell[] => others.map((row) => row[at]);
  const labelled = last.some((cell, at) =>
    typeof cell === "string" && TOTAL.test(cell) && !above(at).includes(cell)
  );
  const addsUp = (cell: Cell, at: number): boolean =>
    typeof cell === "number" &&
    Math.abs(cell - sum(above(at).map(Number))) <= 1e-4 * Math.abs(cell);
  const onlySums = last.every((cell, at) => cell === null || addsUp(cell, at));
  return labelled || (others.length > 2 && onlySums && last.some(Boolean));
}
