import { isRecord } from "../base/checks.ts";
import { rounded } from "../base/format.ts";
import { toJson, VERSION } from "../io/record.ts";
import { type Cell, settle, widen } from "./cells.ts";
import { csvLine } from "./csv.ts";
import { columnsOf, type Row } from "./rows.ts";

const DIGITS = 6;

/** The two files of data/1: the rows, with numbers to six digits, and what made them. */
export function dataFiles(
  given: readonly Row[],
  provenance: object,
  version: string = VERSION,
): { csv: string; json: string } {
  const rows = given.map(flatten);
  const names = columnsOf(rows);
  const cells = rows.map((row) => names.map((column) => toCell(row[column])));
  const types = names.map((
    column,
    at,
  ) => [column, settle(cells.map((row) => row[at]).reduce(widen, undefined))]);
  const head = { format: "data/1", version };
  const shape = { columns: Object.fromEntries(types), rowCount: rows.length };
  return {
    csv: [names, ...cells].map(csvLine).join(""),
    json: toJson({ ...head, ...provenance, ...head, ...shape }),
  };
}

/** Gives the parts of a cell such as `{ mean, low, high }` columns of their own. */
function flatten(row: Row): Row {
  return Object.fromEntries(
    Object.entries(row).flatMap(([name, cell]) =>
      isRecord(cell) && Object.getPrototypeOf(cell) === Object.prototype
        ? Object.entries(flatten(cell)).map(([part, value]) => [`${name}.${part}`, value])
        : [[name, cell]]
    ),
  );
}

function toCell(value: unknown): Cell {
  if (value === undefined || value === null || Number.isNaN(value)) return null;
  if (typeof value === "number" || typeof value === "bigint") return rounded(Number(value), DIGITS);
  if (typeof value === "string" || typeof value === "boolean") return value;
  const numbers = Array.isArray(value) && value.every(Number.isFinite);
  return numbers ? value.map((item) => rounded(item, DIGITS)) : JSON.stringify(value);
}
