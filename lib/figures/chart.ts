import * as Plot from "@observablehq/plot";
import { checkOptions } from "../base/checks.ts";
import { InputError } from "../base/errors.ts";
import { type Data, type Row, toRows } from "../tables/rows.ts";
import { type Figure, figure } from "./figure.ts";
import type { LegendEntry } from "./legend.ts";
import { checkAxis } from "./options.ts";
import type { FigureOptions } from "./panel.ts";
import type { AxisOptions, PlotMark } from "./plot_types.ts";
import { factorFor, reading } from "./quantities.ts";
import { type Reference, referenceMarks } from "./references.ts";
import { type Series, type SeriesOptions, unprovenNotes } from "./series.ts";
import { type Length, PAGE_OPTIONS, type PageOptions, pageOptionsOf, toPoints } from "./size.ts";
import { OPTIMUM_WIDTH } from "./theme.ts";

/** What every chart takes. */
export interface ChartOptions extends SeriesOptions, Omit<PageOptions, "height"> {
  /** Plot's options for the scale, such as `label`, `type: "log"`, `domain` and `percent`. */
  xAxis?: AxisOptions;
  /** Plot's options for the y axis. */
  yAxis?: AxisOptions;
  /** Lines at fixed values, such as a number that a paper quotes. */
  references?: readonly Reference[];
  /** Plot marks to draw over the chart. */
  marks?: readonly PlotMark[];
  /** Any other option of {@link figure}. */
  plot?: FigureOptions;
  /** Above a single chart; under a panel, after its letter. */
  title?: string;
  /** Under the chart. */
  note?: string;
  /** With a unit, of the whole figure. A bare number is that of the frame with its axes, in points. */
  height?: Length | number;
}

const COMMON = "series labels styles xAxis yAxis references marks plot title note";

/** Checks a chart's options, of which `own` are its alone, and returns its rows. */
export function chartRows(name: string, data: Data, options: ChartOptions, own: string[]): Row[] {
  const rows = toRows(name, data);
  checkOptions(name, options, [...own, ...COMMON.split(" "), ...PAGE_OPTIONS]);
  if (options.width !== undefined) toPoints("width", options.width);
  checkAxis("xAxis", options.xAxis);
  checkAxis("yAxis", options.yAxis);
  return rows;
}

/** The scale of a column, with its label and unit, under the user's own options. */
export function axisOf(column: string, given: Plot.ScaleOptions = {}): Plot.ScaleOptions {
  const factor = factorFor(column, given.label, given.percent);
  const transform = factor === 1 ? undefined : (value: number) => value * factor;
  return { label: reading(column, given.percent).label, transform, ...given, percent: false };
}

/** Whether an axis can show a value. */
export function canShow(axis: Plot.ScaleOptions | undefined, value: number): boolean {
  return Number.isFinite(value) && (axis?.type !== "log" || value > 0);
}

/** The note on values that one of these axes cannot show, if there are any. */
export function hiddenNote(hidden: number, shown: number, axes: Plot.ScaleOptions[]): string {
  const cause = axes.some(({ type }) => type === "log") ? "not above 0 or" : "which are";
  return hidden > 0 ? `Not shown: ${hidden} of ${hidden + shown} values, ${cause} not finite.` : "";
}

/** Wide lines go below the others, and the first series of the legend on top. */
export function drawingOrder<T extends Series>(series: T[]): T[] {
  const wide = ({ style }: Series): number => Number((style.width ?? 1) >= OPTIMUM_WIDTH);
  return series.toReversed().sort((a, b) => wide(b) - wide(a));
}

/** What one kind of chart draws. */
export interface ChartParts {
  series: Series[];
  /** How the legend shows a series. */
  key: (series: Series) => Partial<LegendEntry>;
  marks: Plot.Markish[];
  x: Plot.ScaleOptions;
  y: Plot.ScaleOptions;
  /** The points drawn, and those that an axis cannot show. */
  shown: number;
  hidden: number;
  /** False if the axis names the series, so that they need no legend. */
  keyed?: boolean;
}

/** Puts a chart into its frame, with grid, reference lines, legend and notes. */
export function chart(parts: ChartParts, options: ChartOptions): Figure {
  const { references = [], marks = [], plot = {}, title, note } = options;
  if (parts.shown === 0) {
    const cause = parts.hidden > 0 ? "infinite, or not above 0 on a log axis" : "empty";
    throw new InputError(`Nothing to draw: every value is ${cause}.`);
  }
  const legend: LegendEntry[] = parts.series.filter(({ label }) => label && parts.keyed !== false)
    .map((series) => ({ label: series.label, ...series.style, ...parts.key(series) }));
  const rules = referenceMarks(references, legend);
  const hidden = hiddenNote(parts.hidden, parts.shown, [parts.x, parts.y]);
  const notes = [note, ...unprovenNotes(parts.series), hidden];
  return figure({
    ...pageOptionsOf(options),
    title,
    note: notes.filter(Boolean).join("\n"),
    legend,
    ...plot,
    x: { grid: true, inset: 5, ...parts.x, ...plot.x },
    y: { grid: true, inset: 5, ...parts.y, ...plot.y },
    marks: [rules, parts.marks, Plot.frame({ strokeWidth: 0.6 }), ...marks, ...plot.marks ?? []],
  });
}
