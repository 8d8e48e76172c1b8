import { checkList, checkOptions, isRecord } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import { keepProvenance } from "./frame.ts";
import { checkColumn, columnsOf, type Data, groupsBy, keyIn, type Row, strictRow } from "./rows.ts";
import { checkFunction, type ColumnOf, type RowOf, rowsOrNone } from "./typed.ts";

/**
 * The rows with more columns, each computed from a row. A column of the same name is replaced.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * const rows = assign([{ gap: 0 }], (row) => ({ optimal: row.gap < 1e-9 }));
 * deepStrictEqual(rows, [{ gap: 0, optimal: true }]);
 * ```
 */
export function assign<Table extends Data, Added extends object>(
  data: Table,
  compute: (row: RowOf<Table>) => Added,
): (Added & RowOf<Table>)[] {
  const rows = rowsOrNone("assign", data), strict = strictRow(rows);
  checkFunction("assign", compute, "(row) => ({ late: row.outage > 0 })");
  const added = rows.map((row) => ({
    ...row,
    ...checkCells("assign", compute(strict(row) as RowOf<Table>)),
  }));
  return keepProvenance(added, data) as never;
}

/**
 * A row for each group of rows that agree in the columns `by`, in the order in which they come.
 * It has those columns, and the ones that `compute` makes from the group.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * const rows = [{ solver: "mp" }, { solver: "gt" }, { solver: "mp" }];
 * const counts = aggregate(rows, "solver", (group) => ({ runs: group.length }));
 * deepStrictEqual(counts, [{ solver: "mp", runs: 2 }, { solver: "gt", runs: 1 }]);
 * ```
 */
export function aggregate<Table extends Data, By extends ColumnOf<Table>, Made extends object>(
  data: Table,
  by: By | readonly By[],
  compute: (group: RowOf<Table>[]) => Made,
): (Pick<RowOf<Table>, By & keyof RowOf<Table>> & Made)[] {
  const rows = rowsOrNone("aggregate", data);
  checkFunction("aggregate", compute, "(group) => ({ runs: group.length })");
  const made = groupsBy(rows, known("by", by, rows)).map(({ key, members }) => ({
    ...key,
    ...checkCells("aggregate", compute(members as RowOf<Table>[])),
  }));
  return keepProvenance(made, data) as never;
}

/**
 * Several tables as one. A new first column, `name`, says which table each row came from.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * const both = concat({ before: [{ gap: 2 }], after: [{ gap: 1 }] }, "when");
 * deepStrictEqual(both, [{ when: "before", gap: 2 }, { when: "after", gap: 1 }]);
 * ```
 */
export function concat<Table extends Data, Name extends string>(
  tables: Readonly<Record<string, Table>>,
  name: Name,
): (Record<Name, string> & RowOf<Table>)[] {
  if (!isRecord(tables) || "toRecords" in tables || typeof name !== "string") {
    throw new InputError(
      "concat: expected named tables and a name for the new column, as in " +
        'concat({ before, after }, "when").',
    );
  }
  return Object.entries(tables).flatMap(([label, data]) => {
    const rows = rowsOrNone("concat", data);
    checkNew("concat", name, columnsOf(rows));
    return rows.map((row) => ({ [name]: label, ...row }));
  }) as never;
}

/** The options of {@link pivot}. */
export interface PivotOptions<Table, Index> {
  /** The column or columns with a row for each value. */
  index: Index | readonly Index[];
  /** The column with a new column for each value. */
  columns: ColumnOf<Table>;
  /** The column that fills the new ones. */
  values: ColumnOf<Table>;
}

/**
 * From a long table to a wide one. Two rows for one cell are an error, and none leaves it empty.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * const long = [{ trial: 0, solver: "mp", gap: 1 }, { trial: 0, solver: "gt", gap: 9 }];
 * const wide = pivot(long, { index: "trial", columns: "solver", values: "gap" });
 * deepStrictEqual(wide, [{ trial: 0, mp: 1, gt: 9 }]);
 * ```
 */
export function pivot<Table extends Data, Index extends ColumnOf<Table>>(
  data: Table,
  options: PivotOptions<Table, Index>,
): (Pick<RowOf<Table>, Index & keyof RowOf<Table>> & Record<string, number>)[] {
  const rows = rowsOrNone("pivot", data);
  checkOptions("pivot", options, ["index", "columns", "values"]);
  if (rows.length === 0) return [];
  const index = known("index", options.index, rows);
  const columns = checkColumn("columns", options.columns, rows);
  const values = checkColumn("values", options.values, rows);
  const headOf = (row: Row): string => String(keyIn(row, columns));
  const heads = [...new Set(rows.map(headOf))];
  for (const head of heads) checkNew("pivot", head, index);
  const wide = groupsBy(rows, index).map(({ key, members }) => {
    const cells = heads.map((head) => {
      const own = members.filter((row) => headOf(row) === head);
      if (own.length < 2) return [head, own[0]?.[values] ?? null];
      throw new InputError(
        `pivot: ${own.length} rows have ${show({ ...key, [columns]: head })}. ` +
          'Add a column to "index", or summarize the rows first.',
      );
    });
    return { ...key, ...Object.fromEntries(cells) };
  });
  return keepProvenance(wide, data) as never;
}

/**
 * From a wide table to a long one: each row becomes one for each of `columns`, with that column's
 * name in `variable` and its cell in `value`.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * const long = melt([{ trial: 0, mp: 1, gt: 9 }], ["mp", "gt"]);
 * deepStrictEqual(long[1], { trial: 0, variable: "gt", value: 9 });
 * ```
 */
export function melt<Table extends Data, Name extends ColumnOf<Table>>(
  data: Table,
  columns: readonly Name[],
): (Omit<RowOf<Table>, Name> & { variable: Name; value: number })[] {
  const rows = rowsOrNone("melt", data);
  const melted = known("melt", checkList("melt", columns), rows);
  const kept = columnsOf(rows).filter((name) => !melted.includes(name));
  for (const name of ["variable", "value"]) checkNew("melt", name, kept);
  const long = rows.flatMap((row) => {
    const rest = Object.fromEntries(kept.map((name) => [name, row[name]]));
    return melted.map((variable) => ({ ...rest, variable, value: row[variable] }));
  });
  return keepProvenance(long, data) as never;
}

function known(option: string, names: string | readonly string[], rows: Row[]): string[] {
  return rows.length === 0 ? [] : [names].flat().map((name) => checkColumn(option, name, rows));
}

function checkNew(owner: string, name: string, taken: string[]): void {
  if (taken.includes(name)) throw new InputError(`${owner}: ${show(name)} is a column already.`);
}

function checkCells(owner: string, cells: unknown): Row {
  if (cells instanceof Promise) throw new InputError(`${owner}: the function cannot be async.`);
  if (isRecord(cells)) return cells;
  throw new InputError(
    `${owner}: expected the function to give columns, as in "=> ({ name: value })" with both ` +
      `kinds of brackets, found ${show(cells)}.`,
  );
}
