import { InputError, show, unknownName } from "../base/errors.ts";

export type Row = Readonly<Record<string, unknown>>;

/** A polars DataFrame, or a list of rows. */
export type Data = readonly object[] | { toRecords(): object[] };

/** The rows of a table that has at least one. */
export function toRows(owner: string, data: Data): Row[] {
  if (data instanceof Promise) {
    throw new InputError(
      `${owner}: the data is a promise. Put "await" before the call that makes it.`,
    );
  }
  const rows = Array.isArray(data) ? data : (data as { toRecords?(): object[] })?.toRecords?.();
  if (!rows || rows.some((row) => typeof row !== "object" || row === null)) {
    throw new InputError(`${owner}: expected a DataFrame or a list of rows, found ${show(data)}.`);
  }
  if (rows.length === 0) throw new InputError(`${owner}: the data has no rows.`);
  return rows;
}

export function columnsOf(rows: readonly Row[]): string[] {
  const names = new Set<string>();
  for (const row of rows) for (const name in row) names.add(name);
  return [...names];
}

/** Returns the column that an option names, if the rows have it. */
export function checkColumn(option: string, name: unknown, rows: readonly Row[]): string {
  if (typeof name !== "string") {
    const known = columnsOf(rows).join(", ");
    throw new InputError(`${option}: expected a column's name (${known}), found ${show(name)}.`);
  }
  if (rows.some((row) => Object.hasOwn(row, name))) return name;
  throw unknownName("column", name, columnsOf(rows));
}

/** A cell as a number: true is 1, so that a mean is a share, and an empty cell is NaN. */
export function numberIn(row: Row, column: string): number {
  const value = row[column];
  if (value === null || value === undefined) return NaN;
  if (["number", "boolean", "bigint"].includes(typeof value)) return Number(value);
  const hint = Array.isArray(value) ? ` explode(${show(column)}) gives a row for each.` : "";
  throw new InputError(`Column ${show(column)}: expected numbers, found ${show(value)}.${hint}`);
}

/** A cell as something to group by. */
export function keyIn(row: Row, column: string): unknown {
  const value = row[column] ?? null;
  if (typeof value === "bigint") return Number(value);
  return typeof value === "object" && value !== null ? JSON.stringify(value) : value;
}

/** The rows for each value of a column: numbers in rising order, and others as they come. */
export function groupRows(rows: readonly Row[], column: string): [unknown, Row[]][] {
  const groups = [...Map.groupBy(rows, (row) => keyIn(row, column))];
  const numeric = groups.every(([key]) => typeof key === "number");
  return numeric ? groups.sort(([a], [b]) => Number(a) - Number(b)) : groups;
}

/** The rows that agree in all the columns `by`, in the order in which they come. */
export function groupsBy(rows: Row[], by: string[]): { key: Row; members: Row[] }[] {
  const grouped = Map.groupBy(rows, (row) => JSON.stringify(by.map((name) => keyIn(row, name))));
  return [...grouped.values()].map((members) => ({
    key: Object.fromEntries(by.map((name) => [name, keyIn(members[0], name)])),
    members,
  }));
}

/** Wraps a row for a user's function, so that a misspelt column is an error and not undefined. */
export function strictRow(rows: readonly Row[]): (row: Row) => Row {
  // JSON.stringify asks every object for `toJSON`.
  const get = (row: Row, name: string | symbol): unknown =>
    name in row || typeof name === "symbol" || name === "toJSON"
      ? Reflect.get(row, name)
      : row[checkColumn("row", name, rows)];
  return (row) => new Proxy(row, { get });
}

/** The parameters that a sweep's results vary: the columns before `trial`. */
export function variedIn(columns: readonly string[]): string[] {
  return columns.slice(0, Math.max(0, columns.indexOf("trial"))).filter((one) => one !== "solver");
}
