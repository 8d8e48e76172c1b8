import pl from "nodejs-polars";
import { asType, type Cell, type CellType, settle, widen } from "./cells.ts";

/**
 * A DataFrame of polars, which documents it.
 *
 * @ignore
 */
export type DataFrame = import("nodejs-polars").DataFrame;

/** A polars DataFrame whose `toRecords` knows the columns that every such table has. */
export type Frame<Row> = { toRecords(): (Row & Record<string, unknown>)[] } & DataFrame;

/** What made a table, as JSON. It holds no date, so the same run gives the same bytes. */
export type Provenance = Record<string, unknown>;

const DTYPES = {
  number: pl.Float64,
  boolean: pl.Bool,
  text: pl.Utf8,
  list: pl.List(pl.Float64),
};

/** Methods whose result still comes from the same sweep alone. */
const DERIVING = [
  "drop",
  "dropNulls",
  "explode",
  "filter",
  "head",
  "rename",
  "select",
  "sort",
  "tail",
  "withColumn",
  "withColumns",
];

const provenances = new WeakMap<object, Provenance>();

/** A DataFrame of these rows. A column with no type takes that of its cells, with numbers as floats. */
export function toFrame(
  columns: readonly { name: string; type?: CellType }[],
  rows: readonly (readonly Cell[])[],
): DataFrame {
  return pl.DataFrame(columns.map(({ name, type }, at) => {
    const cells = rows.map((row) => row[at]);
    const final = type ?? settle(cells.reduce(widen, undefined));
    // Asked for integers at once, polars turns an empty cell into 0.
    if (final === "integer") return pl.Series(name, cells, pl.Float64).cast(pl.Int32);
    // And it takes the type of a list from the first one.
    if (final === "list") {
      return pl.Series(name, [[0.5], ...cells], DTYPES.list).slice(1, cells.length);
    }
    return pl.Series(name, cells.map((cell) => asType(cell, final)), DTYPES[final]);
  }));
}

/** What made a table, if it came from a sweep or from a file. */
export function provenanceIn(value: unknown): Provenance | undefined {
  return provenances.get(value as object);
}

/** Ties a table, and those cut from it, to what made it. */
export function withProvenance<Row>(frame: DataFrame, provenance?: Provenance): Frame<Row> {
  if (!provenance) return frame as Frame<Row>;
  provenances.set(frame, provenance);
  for (const name of DERIVING) {
    const method = Reflect.get(frame, name);
    const value = (...args: unknown[]): DataFrame =>
      withProvenance(method.apply(frame, args), provenance);
    Object.defineProperty(frame, name, { value });
  }
  return frame as Frame<Row>;
}

/** Ties rows that were cut or computed from a table to what made that table. */
export function keepProvenance<Rows extends object>(rows: Rows, source: unknown): Rows {
  const provenance = provenanceIn(source);
  if (provenance) provenances.set(rows, provenance);
  return rows;
}
