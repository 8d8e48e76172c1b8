import * as Plot from "@observablehq/plot";
import { checkBoolean, checkNumber, checkOptions } from "../base/checks.ts";
import { InputError } from "../base/errors.ts";
import { checkColumn, type Data, groupRows, type Row, toRows } from "../tables/rows.ts";
import { decimalsFor, formatAmount } from "./cells.ts";
import { axisOf, canShow, hiddenNote } from "./chart.ts";
import { type Figure, figure, panels } from "./figure.ts";
import { checkAxis } from "./options.ts";
import type { AxisOptions } from "./plot_types.ts";
import { reading, valueLabel } from "./quantities.ts";
import { estimator, seriesColumn, splitSeries, unprovenNotes } from "./series.ts";
import { PAGE_OPTIONS, type PageOptions, pageOptionsOf } from "./size.ts";
import { TYPE } from "./theme.ts";
import { textWidth } from "./typeset.ts";

/** The options of {@link heatmap}. */
export interface HeatmapOptions extends PageOptions {
  /** The column along the x axis. */
  x: string;
  /** The column along the y axis. */
  y: string;
  /** The column whose mean colours each cell. */
  color: string;
  /** The column with a panel for each value. Default "solver", if there is one; null for none. */
  series?: string | null;
  /** The panels' titles, by the series' value. */
  labels?: Readonly<Record<string, string>>;
  /** False leaves out the numbers, which are otherwise written in the cells if they fit. */
  values?: boolean;
  /** Decimals of those numbers. Default: three figures of the largest. */
  digits?: number;
  /** Plot's options for the x axis, such as `label`. */
  xAxis?: AxisOptions;
  /** Plot's options for the y axis. */
  yAxis?: AxisOptions;
  /** Plot's options for the colours, such as `label`, `domain`, `type: "log"` and `scheme`. */
  colorAxis?: AxisOptions;
  /** Above the figure. */
  title?: string;
  /** Under the figure. */
  note?: string;
}

const OPTIONS = "x y color series labels values digits xAxis yAxis colorAxis title note".split(" ");

interface Cell {
  x: unknown;
  y: unknown;
  mean: number;
}

/**
 * The mean of `color` for each pair of `x` and `y`. Several solvers get a panel each, on one scale.
 *
 * ```ts
 * import { match } from "node:assert";
 * const rows = [20, 40].flatMap((vehicles) => [2, 4].map((cpus) => ({ vehicles, cpus, gap: 0.01 * cpus })));
 * match(await heatmap(rows, { x: "vehicles", y: "cpus", color: "gap" }).svg(), /optimum \(%\)/);
 * ```
 */
export function heatmap(data: Data, options: HeatmapOptions): Figure {
  const rows = toRows("heatmap", data);
  checkOptions("heatmap", options, [...OPTIONS, ...PAGE_OPTIONS]);
  for (const axis of ["xAxis", "yAxis"] as const) checkAxis(axis, options[axis]);
  checkAxis("colorAxis", options.colorAxis, ["scheme", "pivot", "symmetric"]);
  const [across, up] = [checkColumn("x", options.x, rows), checkColumn("y", options.y, rows)];
  const estimate = estimator(rows, { y: checkColumn("color", options.color, rows) });
  const { transform, ...color } = axisOf(options.color, options.colorAxis);
  const inUnit = transform ?? Number;
  const series = splitSeries(rows, seriesColumn(rows, options.series, [across, up]), options);
  const grids = series.map((each) =>
    groupRows(each.rows, across).flatMap(([x, column]) =>
      groupRows(column, up).map(([y, own]): Cell => ({ x, y, mean: inUnit(estimate(own).mean) }))
    ).filter(({ mean }) => !Number.isNaN(mean))
  );
  const isShown = ({ mean }: Cell): boolean => canShow(color, mean);
  const shown = grids.flat().filter(isShown);
  if (shown.length === 0) throw new InputError("Nothing to draw: no cell has a value to show.");
  const means = shown.map(({ mean }) => mean).sort((a, b) => a - b);
  const hidden = hiddenNote(grids.flat().length - shown.length, shown.length, [color]);
  const note = [options.note, ...unprovenNotes(series), hidden].filter(Boolean).join("\n");
  const numbers = checkBoolean("values", options.values ?? true);
  const decimals = checkNumber("digits", options.digits ?? decimalsFor(shown), "count");
  const page = pageOptionsOf(options);
  const charts = grids.map((cells, n) =>
    figure({
      ...(series.length === 1 ? page : {}),
      title: series.length === 1 ? options.title ?? series[0].label : series[n].label,
      note,
      padding: 0,
      x: { ...bandAxis(rows, across), ...options.xAxis },
      y: { ...bandAxis(rows, up), reverse: true, ...options.yAxis },
      color: { type: "linear", domain: [means[0], means.at(-1)], ...color, legend: true },
      marks: [
        Plot.cell(cells.filter(isShown), { x: "x", y: "y", fill: "mean", inset: 0.25 }),
        numbers ? valueMark(cells.filter(isShown), decimals) : null,
        Plot.frame({ strokeWidth: 0.6 }),
      ],
    })
  );
  return charts.length === 1 ? charts[0] : panels(charts, { ...page, title: options.title });
}

function bandAxis(rows: Row[], column: string): Plot.ScaleOptions {
  return {
    type: "band",
    round: false,
    domain: groupRows(rows, column).map(([value]) => value),
    tickFormat: (value) => valueLabel(column, value),
    label: column === "solver" ? null : reading(column).label,
  };
}

/** Each cell's number, in black or white. If one is too wide for its cell, none is written. */
function valueMark(cells: Cell[], decimals: number): Plot.Markish {
  const text = (cell: Cell): string => formatAmount({ mean: cell.mean }, decimals);
  const render: Plot.RenderFunction = (index, scales, values, frame, context, next) => {
    const { x, y, color } = scales.scales;
    const fits = (i: number): boolean => textWidth(text(cells[i]), TYPE) + 2 < x!.bandwidth!;
    if (y!.bandwidth! < TYPE || !index.every(fits)) return null;
    const fill = cells.map(({ mean }) => isDark(color!.apply(mean)) ? "white" : "black");
    return next!(index, scales, Object.assign({}, values, { fill }), frame, context);
  };
  return Plot.text(cells, { x: "x", y: "y", text, fill: "mean", render });
}

/** For a colour as D3 writes it: "#rrggbb" or "rgb(r, g, b)". */
function isDark(color: string): boolean {
  const [red, green, blue] = color.startsWith("#")
    ? color.match(/\w\w/g)!.map((digits) => parseInt(digits, 16))
    : color.match(/[\d.]+/g)!.map(Number);
  return 0.299 * red + 0.587 * green + 0.114 * blue < 128;
}
