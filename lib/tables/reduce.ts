import { linearRegression } from "simple-statistics";
import { sum as add } from "../base/arithmetic.ts";
import { checkNumber } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import { quantiles } from "./bootstrap.ts";
import { checkColumn, type Data, numberIn, type Row } from "./rows.ts";
import { type Match, matching, valuesIn } from "./select.ts";
import type { ColumnOf, RowOf } from "./typed.ts";

/** A column's values as a list, from all rows or from those that match. */
export function column<Table extends Data, Name extends ColumnOf<Table>>(
  data: Table,
  name: Name,
  match?: Match<Table>,
): RowOf<Table>[Name & keyof RowOf<Table>][] {
  return having("column", data, name, match).map((row) => row[name]) as never;
}

/** The different values of a column, in the order in which they first come. */
export function unique<Table extends Data, Name extends ColumnOf<Table>>(
  data: Table,
  name: Name,
  match?: Match<Table>,
): RowOf<Table>[Name & keyof RowOf<Table>][] {
  return valuesIn(having("unique", data, name, match), name) as never;
}

/**
 * The mean of a column, over all rows or those that match. Empty cells are left out, true counts
 * as 1, and the mean of nothing is NaN. For its interval, use `summarize`.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * const rows = [{ solver: "mp", gap: 1 }, { solver: "mp", gap: 3 }, { solver: "gt", gap: 9 }];
 * strictEqual(mean(rows, "gap", { solver: "mp" }), 2);
 * ```
 */
export function mean<Table extends Data>(
  data: Table,
  name: ColumnOf<Table>,
  match?: Match<Table>,
): number {
  const values = numbers("mean", data, name, match);
  return add(values) / values.length;
}

/** The sum of a column, over all rows or those that match. Empty cells are left out. */
export function sum<Table extends Data>(
  data: Table,
  name: ColumnOf<Table>,
  match?: Match<Table>,
): number {
  return add(numbers("sum", data, name, match));
}

/** A column's quantile: 0 is its minimum, 0.5 its median and 1 its maximum. Of nothing it is NaN. */
export function quantile<Table extends Data>(
  data: Table,
  name: ColumnOf<Table>,
  level: number,
  match?: Match<Table>,
): number {
  checkNumber("The level of quantile", level, "fraction");
  return quantiles([numbers("quantile", data, name, match)])(level);
}

/** The slope of the least-squares line of `y` against `x`. Rows that lack either are left out. */
export function slope<Table extends Data>(
  data: Table,
  x: ColumnOf<Table>,
  y: ColumnOf<Table>,
): number {
  const rows = having("slope", having("slope", data, x, undefined), y, undefined);
  const points = rows.map((row) => [numberIn(row, x), numberIn(row, y)])
    .filter((point) => !point.some(Number.isNaN));
  return new Set(points.map(([at]) => at)).size < 2 ? NaN : linearRegression(points).m;
}

/** The first row with the largest value in a column, among all rows or those that match. */
export function maxRow<Table extends Data>(
  data: Table,
  name: ColumnOf<Table>,
  match?: Match<Table>,
): RowOf<Table> {
  return extreme("maxRow", having("maxRow", data, name, match), name, 1) as RowOf<Table>;
}

/** The first row with the smallest value in a column, among all rows or those that match. */
export function minRow<Table extends Data>(
  data: Table,
  name: ColumnOf<Table>,
  match?: Match<Table>,
): RowOf<Table> {
  return extreme("minRow", having("minRow", data, name, match), name, -1) as RowOf<Table>;
}

function extreme(owner: string, rows: Row[], name: string, sign: number): Row {
  const size = (row: Row): number => sign * numberIn(row, name);
  const filled = rows.filter((row) => !Number.isNaN(size(row)));
  if (filled.length === 0) throw new InputError(`${owner}: no row has a value in ${show(name)}.`);
  return filled.reduce((best, row) => size(row) > size(best) ? row : best);
}

function having(owner: string, data: Data, name: string, match: unknown): Row[] {
  const all = matching(owner, data, undefined);
  if (all.length > 0) checkColumn(owner, name, all);
  return matching(owner, all, match);
}

function numbers(owner: string, data: Data, name: string, match: unknown): number[] {
  return having(owner, data, name, match).map((row) => numberIn(row, name))
    .filter((value) => !Number.isNaN(value));
}
