import { checkColumn, type Row } from "../tables/rows.ts";
import { subtractSolver } from "../tables/summary_rows.ts";
import type { ChartOptions } from "./chart.ts";
import { reading } from "./quantities.ts";
import { splitSeries, unprovenNotes } from "./series.ts";

/** For a chart of the difference from one solver. */
export interface MinusOptions {
  /** A solver, such as the optimum, whose `y` is subtracted from the others' on each instance. */
  minus?: string;
}

/** A chart's rows and options once the solver `minus` is subtracted. The y axis says so. */
export function subtracted<Options extends ChartOptions & MinusOptions & { y: string }>(
  rows: Row[],
  options: Options,
): [Row[], Options] {
  const { minus, labels, styles, yAxis } = options;
  if (minus === undefined) return [rows, options];
  const differences = subtractSolver(rows, checkColumn("y", options.y, rows), minus);
  const baseline = splitSeries(rows, "solver", { labels: only(labels, (name) => name === minus) })
    .find((series) => series.rows[0].solver === minus)!;
  const [, name, unit = ""] = /^(.*?)( \(.*\))?$/s.exec(reading(options.y, yAxis?.percent).label)!;
  return [differences, {
    ...options,
    labels: only(labels, (name) => name !== minus),
    styles: only(styles, (name) => name !== minus),
    yAxis: { label: `${name} minus that of “${baseline.label}”${unit}`, ...yAxis },
    note: [options.note, ...unprovenNotes([baseline])].filter(Boolean).join("\n"),
  }];
}

function only<T>(record: Readonly<Record<string, T>> = {}, keep: (name: string) => boolean) {
  return Object.fromEntries(Object.entries(record).filter(([name]) => keep(name)));
}
