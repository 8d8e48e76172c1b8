import { checkBoolean, checkNames } from "../base/checks.ts";
import { InputError } from "../base/errors.ts";
import { estimate } from "../tables/estimate.ts";
import { checkColumn, groupRows, keyIn, numberIn, type Row } from "../tables/rows.ts";
import { checkStyle } from "./options.ts";
import { seriesLabel } from "./quantities.ts";
import { seriesStyles, SOLVERS, solverStyles, type Style } from "./theme.ts";

/** How rows are split into series, and how those are named and drawn. */
export interface SeriesOptions {
  /** The column with a series for each value. Default "solver", if there is one; null for none. */
  series?: string | null;
  /** Text for the legend, by the series' value. */
  labels?: Readonly<Record<string, string>>;
  /** Changes to the theme, by the series' value. */
  styles?: Readonly<Record<string, Partial<Style>>>;
}

export interface Series {
  /** Empty if the rows are not split. */
  label: string;
  style: Style;
  rows: Row[];
}

/** The column that splits the rows, unless it is one of those `taken` by an axis. */
export function seriesColumn(rows: Row[], given: string | null | undefined, taken: unknown[]) {
  if (given !== undefined) return given === null ? undefined : checkColumn("series", given, rows);
  return "solver" in rows[0] && !taken.includes("solver") ? "solver" : undefined;
}

/** The series in the order of a legend: the user's solvers, ours, then the optima. */
export function splitSeries(rows: Row[], column: string | undefined, options: SeriesOptions) {
  const groups: [unknown, Row[]][] = column ? groupRows(rows, column) : [["", rows]];
  const names = groups.map(([value]) => String(value));
  const { labels = {}, styles = {} } = options;
  // One set of labels or styles may serve several charts, so it may name our absent solvers.
  const known = [...new Set([...names, ...SOLVERS.keys()])];
  checkNames("series in labels", labels, known);
  checkNames("series in styles", styles, known);
  for (const style of Object.values(styles)) checkStyle("a style", style);
  const theme = column === "solver" ? solverStyles(names) : seriesStyles(groups.map(([v]) => v));
  const own = <T>(record: Record<string, T>, name: string): T | undefined =>
    Object.hasOwn(record, name) ? record[name] : undefined;
  const rank = (n: number): number =>
    column === "solver" ? [...SOLVERS.keys()].indexOf(names[n]) : 0;
  return [...groups.keys()].sort((a, b) => rank(a) - rank(b)).map((n): Series => {
    const [value, members] = groups[n];
    const { color, marker, dash, width } = { ...theme[n], ...own(styles, names[n]) };
    const usual = column ? optimumLabel(value, members) ?? seriesLabel(column, value) : "";
    return {
      label: own(labels, names[n]) ?? usual,
      style: { color, marker, dash, width },
      rows: members,
    };
  });
}

/** `exact` is named for the objective that it solved. */
function optimumLabel(solver: unknown, rows: Row[]): string | undefined {
  const objectives = new Set(rows.map((row) => row.objectiveName ?? "capped"));
  if (solver !== "exact" || (objectives.size === 1 && objectives.has("capped"))) return undefined;
  const named = objectives.size === 1 && SOLVERS.get(`least ${[...objectives][0]}`);
  return named ? named.label : "Optimum";
}

/** A line for each solver with a row whose `proven` is false. */
export function unprovenNotes(all: Series[]): string[] {
  const judged = all.flatMap(({ rows }) => rows.filter((row) => typeof row.proven === "boolean"));
  return groupRows(judged, "solver").flatMap(([solver, rows]) => {
    const open = rows.filter((row) => !row.proven).length;
    const own = all.find((series) => series.rows.every((row) => row.solver === solver));
    const named = all.filter((series) =>
      series.rows.some((row) => row.solver === solver)
    ).length === 1;
    const label = (named && own?.label) || (solver ? seriesLabel("solver", solver) : "Optimum");
    return open === 0 ? [] : [`${label}: not proven optimal in ${open} of ${rows.length} results.`];
  });
}

/** Which column is averaged, or where an interval that is worked out already stands. */
export interface EstimateOptions {
  /** The column. Rows that share a `trial` count as one in its interval. */
  y: string;
  /** The columns of an interval's ends. With `y: "mean"` they default to "low" and "high". */
  low?: string;
  /** See `low`. */
  high?: string;
  /** False leaves the intervals out. */
  intervals?: boolean;
}

export const ESTIMATE_OPTIONS = ["y", "low", "high", "intervals"];

export interface Estimate {
  mean: number;
  low: number;
  high: number;
}

/** A function from the rows of one point to their mean and its 95% interval (NaN if there is none). */
export function estimator(all: Row[], options: EstimateOptions): (rows: Row[]) => Estimate {
  if (!checkBoolean("intervals", options.intervals ?? true)) {
    const estimate = estimator(all, { ...options, intervals: true });
    return (rows) => ({ mean: estimate(rows).mean, low: NaN, high: NaN });
  }
  const y = checkColumn("y", options.y, all);
  const summary = y === "mean" && "low" in all[0] && "high" in all[0];
  const { low = summary ? "low" : undefined, high = summary ? "high" : undefined } = options;
  if (low !== undefined || high !== undefined) {
    const columns = [y, checkColumn("low", low, all), checkColumn("high", high, all)];
    return (rows) => {
      if (rows.length > 1) throw mixedError(rows, columns);
      const [mean, low, high] = columns.map((column) => numberIn(rows[0], column));
      return { mean, low, high };
    };
  }
  return (rows) => {
    // A trial that comes twice means that a parameter varies which the figure does not show.
    if ("trial" in rows[0] && "objectiveName" in rows[0]) {
      const same = rows.filter((row) => row.trial === rows[0].trial);
      if (same.length > 1) throw mixedError(same, [y]);
    }
    return estimate(rows, y);
  };
}

/** Throws if rows of a sweep differ in the solver, or in a parameter: a column before `trial`. */
export function checkOnePoint(rows: Row[]): void {
  const columns = Object.keys(rows[0]);
  if (!columns.includes("objectiveName") || !columns.includes("trial")) return;
  const fixed = [...columns.slice(0, columns.indexOf("trial")), "solver"];
  if (fixed.every((column) => groupRows(rows, column).length === 1)) return;
  throw mixedError(rows, columns.filter((column) => !fixed.includes(column)));
}

function mixedError(rows: Row[], measured: string[]): InputError {
  const differs = Object.keys(rows[0]).find((column) =>
    !measured.includes(column) && rows.some((row) => keyIn(row, column) !== keyIn(rows[0], column))
  );
  return new InputError(
    differs
      ? `The rows of one point differ in "${differs}". Keep one of its values, or name it as "series".`
      : "One trial or summary has several rows at a point. Pass what summarize returns for them.",
  );
}
