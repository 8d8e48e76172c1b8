import { isRecord } from "../base/checks.ts";
import { InputError, misspelling, show, unknownName } from "../base/errors.ts";
import { keepProvenance } from "./frame.ts";
import { checkColumn, columnsOf, type Data, keyIn, type Row, strictRow } from "./rows.ts";
import { type ColumnOf, type RowOf, rowsOrNone } from "./typed.ts";

/**
 * Which rows to take: a value or a list of values for each of some columns, as in
 * `{ solver: ["mp", "gt"], vehicles: 60 }`, or a test, as in `(row) => row.gap > 0`.
 */
export type Match<Table> =
  | { readonly [Name in ColumnOf<Table>]?: MatchValue | readonly MatchValue[] }
  | ((row: RowOf<Table>) => boolean);

/** A value to look for in a column. Null is an empty cell. */
export type MatchValue = number | string | boolean | null;

/**
 * The rows that match. Values that match no row are an error; a test may match none.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * const rows = [{ solver: "mp", gap: 0.01 }, { solver: "gt", gap: 0.1 }];
 * deepStrictEqual(where(rows, { solver: "gt" }), [rows[1]]);
 * deepStrictEqual(where(rows, (row) => row.gap > 1), []);
 * ```
 */
export function where<Table extends Data>(data: Table, match: Match<Table>): RowOf<Table>[] {
  return keepProvenance(matching("where", data, match ?? null), data) as RowOf<Table>[];
}

/** The one row that matches, or a table's only row. None, or several, are an error. */
export function only<Table extends Data>(data: Table, match?: Match<Table>): RowOf<Table> {
  const rows = matching("only", data, match);
  if (rows.length === 1) return rows[0] as RowOf<Table>;
  const differing = columnsOf(rows).find((name) => valuesIn(rows, name).length > 1);
  const hint = differing ? ` They differ in ${show(differing)}: choose one of its values.` : "";
  throw new InputError(`only: expected one row, found ${rows.length}.${hint}`);
}

/** The number of rows that match, which may be 0. */
export function count<Table extends Data>(data: Table, match?: Match<Table>): number {
  return matching("count", data, match, { mayBeNone: true }).length;
}

/** The rows that `match` names, or all if it is undefined. */
export function matching(
  owner: string,
  data: Data,
  match: unknown,
  { mayBeNone = false } = {},
): Row[] {
  const rows = rowsOrNone(owner, data);
  if (match === undefined) return rows;
  if (typeof match === "function") {
    const strict = strictRow(rows);
    return rows.filter((row) => checkAnswer(owner, match(strict(row))));
  }
  if (!isRecord(match) || Object.getPrototypeOf(match) !== Object.prototype) {
    throw new InputError(
      `${owner}: expected values such as { solver: "mp" }, or a test such as ` +
        `(row) => row.gap > 0, found ${show(match)}.`,
    );
  }
  if (rows.length === 0) return rows;
  let found = rows;
  for (const [name, given] of Object.entries(match)) {
    const present = valuesIn(rows, checkColumn(owner, name, rows));
    const wanted = new Set(
      [given].flat().flatMap((value) => {
        const equal = present.filter((cell) => same(cell, value));
        if (equal.length > 0 || (mayBeNone && couldOccur(value, name, present))) return equal;
        throw absent(owner, name, value, present);
      }),
    );
    found = found.filter((row) => wanted.has(keyIn(row, name)));
  }
  if (found.length > 0 || mayBeNone) return found;
  throw new InputError(`${owner}: no row has all of ${JSON.stringify(match)}.`);
}

function checkAnswer(owner: string, answer: unknown): boolean {
  if (typeof answer === "boolean") return answer;
  throw new InputError(
    `${owner}: expected a test that gives true or false, found ${show(answer)}.`,
  );
}

/** The different values of a column, as they come. */
export function valuesIn(rows: readonly Row[], name: string): unknown[] {
  return [...new Set(rows.map((row) => keyIn(row, name)))];
}

/** Numbers are the same if they differ only by rounding, as 0.1 + 0.2 and 0.3 do. */
function same(cell: unknown, value: unknown): boolean {
  if (cell === value) return true;
  if (!Number.isFinite(cell) || !Number.isFinite(value)) return false;
  if (Number.isInteger(cell) && Number.isInteger(value)) return false;
  return Math.abs(Number(cell) - Number(value)) <= 1e-12 * Math.abs(Number(cell));
}

/** Whether a value that no row has is absent by chance, and not by a slip. */
function couldOccur(value: unknown, name: string, present: unknown[]): boolean {
  if (value === undefined || name === "solver") return false;
  const filled = present.filter((cell) => cell !== null);
  if (value === null || filled.length === 0) return true;
  if (typeof value === "string" && isSlip(value, filled.map(String))) return false;
  return filled.some((cell) => typeof cell === typeof value);
}

function isSlip(word: string, known: string[]): boolean {
  const letters = (text: string): string => [...text].sort().join("");
  const swapped = /^[a-z ]+$/i.test(word) && known.some((one) => letters(one) === letters(word));
  return swapped || misspelling(word, known) !== undefined;
}

function absent(owner: string, name: string, value: unknown, present: unknown[]): InputError {
  const SHOWN = 20;
  if (typeof value === "string" && present.every((cell) => typeof cell === "string")) {
    if (present.length <= SHOWN) return unknownName(name, value, present);
  }
  const some = present.slice(0, SHOWN).map(show).join(", ") + (present.length > SHOWN ? ", …" : "");
  return new InputError(`${owner}: no row has ${show(value)} as its ${name}. There are: ${some}.`);
}
