import { checkNames, checkNumber, checkOptions } from "../base/checks.ts";
import { InputError, unknownName } from "../base/errors.ts";
import { displayAs } from "../host/display.ts";
import {
  checkColumn,
  columnsOf,
  type Data,
  groupRows,
  keyIn,
  type Row,
  toRows,
} from "../tables/rows.ts";
import { type Amount, decimalsFor, formatAmount, formatP, isAmount } from "./cells.ts";
import { type Grid, toHtml, toLatex, toMarkdown } from "./markup.ts";
import { factorFor, reading, valueLabel } from "./quantities.ts";
import { estimator, seriesColumn, splitSeries, unprovenNotes } from "./series.ts";
import { isDouble, type Size } from "./size.ts";

/** The options of {@link table}. */
export interface TableOptions {
  /** The columns to show, in order. Default: all. */
  columns?: readonly string[];
  /** In place of the rows themselves, the mean and 95% interval of this column, or of each of these. */
  y?: string | readonly string[];
  /** With `y`: the column with a row for each value. Without it, each series has a row. */
  by?: string;
  /** With `y` and `by`: the column with a column for each value. Default "solver"; null for none. */
  series?: string | null;
  /** Heads by column, or with `y` also names by series. */
  labels?: Readonly<Record<string, string>>;
  /** Decimals, for all columns or by column. Default: three figures. */
  digits?: number | Readonly<Record<string, number>>;
  /** Columns of fractions to show in percent, besides those known to be, such as `gap`. */
  percent?: readonly string[];
  /** Above the table. With `y`, a note under it then gives the unit and the intervals. */
  caption?: string;
}

/** A table for people to read. A cell shows it, and `save` exports it. */
export interface Table {
  /** As a Markdown table. */
  markdown(): string;
  /** For booktabs. With a caption it is a float, across both columns if the size is that wide. */
  latex(options?: { size?: Size }): string;
}

/** A column's cells, the data's column that they come from, and its head if that is not the usual. */
interface Column {
  source: string;
  cells: unknown[];
  head?: string;
}

const OPTIONS = ["columns", "y", "by", "series", "labels", "digits", "percent", "caption"];
const P_VALUE = /^p([-_ ]?value)?$/i;

/**
 * A table of rows, or of the means of a sweep. A cell may be a `{ mean, low, high }`, and columns
 * with those three names are folded into one.
 *
 * ```ts
 * import { match } from "node:assert";
 * const rows = [0.2, 0.3, 0.4].map((meanDelay) => ({ solver: "mp", meanDelay }));
 * match(table(rows, { y: "meanDelay" }).markdown(), /MP \| 0.300 ± 0.248/);
 * ```
 */
export function table(data: Data, options: TableOptions = {}): Table {
  const rows = toRows("table", data);
  checkOptions("table", options, OPTIONS);
  const { digits = {}, percent = [] } = options;
  for (const name of percent) checkColumn("percent", name, rows);
  if (typeof digits === "object") checkNames("column", digits, columnsOf(rows));
  const { columns, caption, notes } = options.y ? ofMeans(rows, options) : ofRows(rows, options);
  const set = columns.map((column) => format(column, columns, options));
  const grid: Grid = {
    head: set.map(({ head }) => head),
    body: set[0].cells.map((_, row) => set.map(({ cells }) => cells[row])),
    numeric: set.map(({ numeric }) => numeric),
    caption: options.caption ?? caption,
    // What the usual caption says is needed to read the table, so it moves below.
    notes: options.caption !== undefined && options.y
      ? [`${caption ?? "Means, with 95% intervals"}.`, ...notes]
      : notes,
  };
  const made: Table = {
    markdown: () => toMarkdown(grid),
    latex(options = {}) {
      checkOptions("a table's LaTeX", options, ["size"]);
      return toLatex(grid, isDouble(options.size ?? "column"));
    },
  };
  return displayAs(made, () => ({ "text/html": toHtml(grid), "text/plain": toMarkdown(grid) }));
}

type Content = { columns: Column[]; caption?: string; notes: string[] };

function ofRows(rows: Row[], options: TableOptions): Content {
  if (options.by || options.series) throw new InputError('table: "by" and "series" need "y".');
  const all = columnsOf(rows);
  checkNames("column", options.labels ?? {}, all);
  const folded = ["mean", "low", "high"].every((name) => all.includes(name)) &&
    !options.columns?.includes("low");
  const names = options.columns ?? all.filter((name) => !folded || !["low", "high"].includes(name));
  if (names.length === 0) throw new InputError("table: there are no columns to show.");
  const columns = names.map((source) => ({
    source: checkColumn("columns", source, rows),
    cells: rows.map((row) => folded && source === "mean" ? row : row[source]),
  }));
  const series = splitSeries(rows, seriesColumn(rows, undefined, []), {});
  return { columns, notes: names.includes("proven") ? [] : unprovenNotes(series) };
}

function ofMeans(rows: Row[], options: TableOptions): Content {
  const { by, labels = {} } = options;
  if (options.columns) throw new InputError('table: give "y" or "columns", not both.');
  const measures = [options.y!].flat();
  const split = seriesColumn(rows, options.series, [by]);
  const values = split ? groupRows(rows, split).map(([value]) => String(value)) : [];
  const known = [...columnsOf(rows), ...values];
  const unexpected = Object.keys(labels).find((name) => !known.includes(name));
  if (unexpected) throw unknownName("column or series", unexpected, known);
  const named = Object.entries(labels).filter(([name]) => values.includes(name));
  const series = splitSeries(rows, split, { labels: Object.fromEntries(named) });
  const notes = unprovenNotes(series);
  const means = (source: string, groups: Row[][], head?: string): Column => {
    const estimate = estimator(rows, { y: source });
    return { source, head, cells: groups.map((group) => group.length ? estimate(group) : null) };
  };
  if (by === undefined) {
    const names = split ? [{ source: split, cells: series.map(({ label }) => ({ label })) }] : [];
    const groups = series.map((each) => each.rows);
    return { columns: [...names, ...measures.map((y) => means(y, groups))], notes };
  }
  const keys = groupRows(rows, checkColumn("by", by, rows)).map(([key]) => key);
  const columns = measures.flatMap((y) =>
    series.map(({ label, rows }) => {
      const groups = Map.groupBy(rows, (row) => keyIn(row, by));
      const head = measures.length > 1 ? `${label}: ${headOf(y, options)}` : label;
      return means(y, keys.map((key) => groups.get(key) ?? []), split && head);
    })
  );
  const first = { source: by, cells: keys };
  const caption = split && measures.length === 1
    ? `${headOf(measures[0], options)}, with 95% intervals`
    : undefined;
  return { columns: [first, ...columns], caption, notes };
}

function headOf(source: string, { labels = {}, percent = [] }: TableOptions): string {
  if (!Object.hasOwn(labels, source)) {
    return reading(source, percent.includes(source) || undefined).label;
  }
  const label = labels[source];
  return percent.includes(source) && !label.includes("%") ? `${label} (%)` : label;
}

function format({ source, cells, head }: Column, all: Column[], options: TableOptions) {
  const { digits, percent = [] } = options;
  const usual = headOf(source, options);
  const factor = factorFor(source, usual, percent.includes(source) || undefined);
  const scaled = (value: unknown): number => value === null ? NaN : Number(value) * factor;
  const amount = (cell: unknown): Amount | undefined =>
    typeof cell === "number" || typeof cell === "bigint"
      ? { mean: scaled(cell) }
      : isAmount(cell)
      ? { mean: scaled(cell.mean), low: scaled(cell.low), high: scaled(cell.high) }
      : undefined;
  const amounts = all.filter((column) => column.source === source)
    .flatMap((column) => column.cells.flatMap((cell) => amount(cell) ?? []));
  const asked = typeof digits === "object" ? digits[source] : digits;
  const usualDecimals = decimalsFor(amounts);
  // One number of decimals for the whole table leaves counts as they are.
  const decimals = asked === undefined || (typeof digits === "number" && isCount(amounts))
    ? usualDecimals
    : Math.min(20, checkNumber("digits", asked, "count"));
  const text = (cell: unknown): string => {
    const number = amount(cell);
    if (number && P_VALUE.test(source)) {
      return formatP(number.mean, asked === undefined ? undefined : decimals);
    }
    if (number) return formatAmount(number, decimals);
    if (cell === null || cell === undefined) return "–";
    if (typeof cell === "boolean") return cell ? "yes" : "no";
    if (typeof cell !== "object") return valueLabel(source, cell);
    return "label" in cell ? String(cell.label) : JSON.stringify(cell);
  };
  const yesNo = !head && cells.some((cell) => typeof cell === "boolean");
  return {
    head: head ?? (yesNo ? usual.replace(/ \(%\)$/, "") : usual),
    cells: cells.map(text),
    numeric: amounts.length > 0,
  };
}

function isCount(amounts: Amount[]): boolean {
  return amounts.every(({ mean, low }) => Number.isInteger(mean) && !Number.isFinite(low));
}
