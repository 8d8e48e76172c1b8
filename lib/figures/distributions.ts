import * as Plot from "@observablehq/plot";
import { checkNumber } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import { axisOf, canShow, chart, type ChartOptions, chartRows, drawingOrder } from "./chart.ts";
import type { Figure } from "./figure.ts";
import { lineMark, markerMark, type Point, spaced } from "./marks.ts";
import { checkColumn, type Data, numberIn, type Row } from "../tables/rows.ts";
import { seriesColumn, splitSeries } from "./series.ts";

/** The options of {@link cdf}. */
export interface CdfOptions extends ChartOptions {
  /** The column whose distribution is drawn. */
  x: string;
}

/** The options of {@link histogram}. */
export interface HistogramOptions extends CdfOptions {
  /** How many bins (default 30, or one for each whole number), or their edges in rising order. */
  bins?: number | readonly number[];
}

/** Each series' values in rising order, and those of them that the axis can show. */
function samples(rows: Row[], options: CdfOptions) {
  const column = checkColumn("x", options.x, rows);
  const x = axisOf(column, options.xAxis);
  const series = splitSeries(rows, seriesColumn(rows, options.series, []), options).map((each) => {
    const values = each.rows.map((row) => numberIn(row, column))
      .filter((value) => !Number.isNaN(value)).sort((a, b) => a - b);
    return { ...each, values, visible: values.filter((value) => canShow(x, value)) };
  });
  const shown = series.reduce((sum, { visible }) => sum + visible.length, 0);
  const hidden = series.reduce((sum, { values }) => sum + values.length, 0) - shown;
  return { series, x, shown, hidden, key: () => ({ line: true }) };
}

/** For each series, the share of its values of `x` that are at most each value. */
export function cdf(data: Data, options: CdfOptions): Figure {
  const parts = samples(chartRows("cdf", data, options, ["x"]), options);
  const y = { label: "Cumulative probability", ...options.yAxis };
  const marks = drawingOrder(parts.series).map(({ values, style }, n, all) => {
    // Values off the axis still count, so the curve starts above 0 or ends below 1.
    const steps = values.flatMap((x, i): Point[] =>
      canShow(parts.x, x) ? [{ x, y: i / values.length }, { x, y: (i + 1) / values.length }] : []
    ).filter((point) => canShow(y, point.y));
    return [
      lineMark(steps, style, 0.45),
      markerMark(steps, style, spaced(Math.max(36, 8 * all.length), (n + 0.5) / all.length)),
    ];
  });
  const domain = y.type === "log" ? {} : { domain: [0, y.percent ? 100 : 1] };
  return chart({ ...parts, marks, y: { ...domain, ...y } }, options);
}

/** For each series, the share of its values of `x` in each bin, as an outline. */
export function histogram(data: Data, options: HistogramOptions): Figure {
  const parts = samples(chartRows("histogram", data, options, ["x", "bins"]), options);
  const edges = binEdges(
    parts.series.flatMap(({ visible }) => visible),
    options.bins,
    parts.x.type,
  );
  const y = axisOf("share", { percent: true, ...options.yAxis });
  const log = y.type === "log";
  const marks = drawingOrder(parts.series).map(({ values, visible, style }, n, all) => {
    const counts = edges.slice(1).map(() => 0);
    let bin = 0;
    for (const value of visible.filter((value) => value >= edges[0] && value <= edges.at(-1)!)) {
      while (bin < counts.length - 1 && value >= edges[bin + 1]) bin++;
      counts[bin]++;
    }
    const shares = counts.map((count) => log && count === 0 ? NaN : count / values.length);
    const steps = shares.flatMap((y, i) => [{ x: edges[i], y }, { x: edges[i + 1], y }]);
    const outline = log ? steps : [{ x: edges[0], y: 0 }, ...steps, { x: edges.at(-1)!, y: 0 }];
    const tops = shares.map((y, i) => ({ x: (edges[i] + edges[i + 1]) / 2, y })).filter(({ y }) =>
      y
    );
    return [
      log ? null : Plot.areaY(steps, {
        x: "x",
        y1: 0,
        y2: "y",
        fill: style.color,
        fillOpacity: 0.12,
        clip: true,
      }),
      lineMark(outline, style),
      all.length > 1 ? markerMark(tops, style, spaced(30, n / all.length)) : null,
    ];
  });
  const outside = parts.series.flatMap(({ visible }) => visible)
    .filter((value) => value < edges[0] || value > edges.at(-1)!).length;
  const note = [options.note, outside && `Outside the bins: ${outside} of ${parts.shown} values.`];
  return chart({ ...parts, marks, y: { insetBottom: log ? 5 : 0, ...y } }, {
    ...options,
    note: note.filter(Boolean).join("\n"),
  });
}

function binEdges(
  values: number[],
  bins: HistogramOptions["bins"],
  type?: string | null,
): readonly number[] {
  if (typeof bins === "object") {
    const rising = bins.every((edge, i) =>
      Number.isFinite(edge) && (i === 0 || edge > bins[i - 1])
    );
    if (rising && bins.length > 1) return bins;
    throw new InputError(`bins: expected two or more edges in rising order, found ${show(bins)}.`);
  }
  const [to, from] = type === "log" ? [Math.log, Math.exp] : [Number, Number];
  const least = values.reduce((a, b) => Math.min(a, b), Infinity);
  const most = values.reduce((a, b) => Math.max(a, b), -Infinity);
  const whole = bins === undefined && type !== "log" && values.every(Number.isInteger);
  if (whole) {
    const step = Math.ceil((most - least + 1) / 40);
    const length = Math.ceil((most - least + 1) / step) + 1;
    return Array.from({ length }, (_, i) => least - 0.5 + i * step);
  }
  const count = checkNumber("bins", bins ?? 30, "positiveCount");
  if (least === most) return [from(to(least) - 0.5), from(to(least) + 0.5)];
  const inner = (i: number): number => from(to(least) + (to(most) - to(least)) * (i + 1) / count);
  return [least, ...Array.from({ length: count - 1 }, (_, i) => inner(i)), most];
}
