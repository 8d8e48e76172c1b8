import { InputError, show } from "../base/errors.ts";
import type { Frame } from "./frame.ts";
import { type Data, type Row, toRows } from "./rows.ts";

/**
 * The type of a table's rows. A DataFrame's type does not name every column, such as the varied
 * parameters, and those that it leaves out count as numbers.
 */
export type RowOf<Table> = Table extends readonly (infer Own)[] ? Own
  : (Table extends Frame<infer Known> ? Known : unknown) & {
    solver: string;
    metric: string;
  } & Record<string, number>;

/** The name of one of a table's columns. */
export type ColumnOf<Table> = [keyof RowOf<Table>] extends [never] ? string
  : keyof RowOf<Table> & string;

/** The rows of a table that may have none. */
export function rowsOrNone(owner: string, data: Data): Row[] {
  const empty = Array.isArray(data) ? data.length === 0 : Object(data).height === 0;
  return empty ? [] : toRows(owner, data);
}

/** Throws unless the user gave a function. `example` shows one. */
export function checkFunction(owner: string, value: unknown, example: string): void {
  if (typeof value === "function") return;
  throw new InputError(`${owner}: expected a function, such as ${example}, found ${show(value)}.`);
}
