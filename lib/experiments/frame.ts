import pl, { type DataFrame } from "nodejs-polars";
import { table } from "../figures/table.ts";
import { type Bundle, displayAs, escapeHtml } from "../notebook/display.ts";
import type { Cell } from "./options.ts";
import type { Provenance } from "./provenance.ts";
import { asType, type CellType, settle, widen } from "./rows.ts";

/** A polars DataFrame whose `toRecords` knows the columns that every such table has. */
export type Frame<Row> = { toRecords(): (Row & Record<string, unknown>)[] } & DataFrame;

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

const SHOWN_ROWS = 20;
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

/** Ties a table, and those cut from it, to what made it. A cell shows it as a short table. */
export function present<Row>(frame: DataFrame, provenance: Provenance | undefined): Frame<Row> {
  return displayAs(trace(frame, provenance), view) as Frame<Row>;
}

function trace(frame: DataFrame, provenance: Provenance | undefined): DataFrame {
  if (!provenance) return frame;
  provenances.set(frame, provenance);
  for (const name of DERIVING) {
    const method = Reflect.get(frame, name);
    const value = (...args: unknown[]): DataFrame => trace(method.apply(frame, args), provenance);
    Object.defineProperty(frame, name, { value });
  }
  return frame;
}

/** The parameters that a sweep's results vary: the columns before `trial`. */
export function variedIn(columns: readonly string[]): string[] {
  return columns.slice(0, Math.max(0, columns.indexOf("trial"))).filter((one) => one !== "solver");
}

function view(frame: DataFrame): Bundle {
  const { height, columns } = frame;
  const rows = counted(height, "row");
  if (height === 0) return captioned(`${rows}. Columns: ${columns.join(", ")}.`);
  if (!["trial", "solver", "meanDelay"].every((name) => columns.includes(name))) {
    const shown = height > 2 * SHOWN_ROWS ? frame.head(SHOWN_ROWS) : frame;
    return captioned(shown === frame ? "" : `The first ${SHOWN_ROWS} of ${rows}.`, table(shown));
  }
  const varied = variedIn(columns);
  const points = varied.length > 0 ? frame.select(...varied).unique().height : 1;
  const [trials, solvers] = ["trial", "solver"].map((name) => frame.getColumn(name).nUnique());
  const shape = [counted(points, "point"), counted(trials, "trial"), counted(solvers, "solver")];
  const head = frame.select(...varied, "solver", "meanDelay").head(SHOWN_ROWS * trials * solvers);
  const by = varied.join(", ");
  const records = varied.length < 2 ? head : head.toRecords().map((row) => ({
    ...row,
    [by]: varied.map((name) => row[name]).join(", "),
  }));
  const more = points > SHOWN_ROWS ? ` The first ${SHOWN_ROWS} points:` : "";
  return captioned(
    `${rows}: ${shape.join(" × ")}. Columns: ${columns.join(", ")}.${more}`,
    table(records, { y: "meanDelay", by: by || undefined }),
  );
}

function captioned(text: string, shown?: object): Bundle {
  const bundle: Bundle = shown ? Reflect.get(shown, Symbol.for("Jupyter.display"))() : {};
  return {
    "text/html": (text && `<p>${escapeHtml(text)}</p>\n`) + (bundle["text/html"] ?? ""),
    "text/plain": [text, bundle["text/plain"]].filter(Boolean).join("\n\n"),
  };
}

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}
