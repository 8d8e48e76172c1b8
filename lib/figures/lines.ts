import * as Plot from "@observablehq/plot";
import { axisOf, canShow, chart, type ChartOptions, chartRows, drawingOrder } from "./chart.ts";
import type { Figure } from "./figure.ts";
import { lineMark, markerMark, spaced } from "./marks.ts";
import { type MinusOptions, subtracted } from "./minus.ts";
import { checkColumn, type Data, numberIn } from "../tables/rows.ts";
import {
  ESTIMATE_OPTIONS,
  type EstimateOptions,
  estimator,
  seriesColumn,
  splitSeries,
} from "./series.ts";

/** The options of {@link lines}. */
export interface LineOptions extends ChartOptions, EstimateOptions, MinusOptions {
  /** The column along the x axis. */
  x: string;
  /** False for lines alone. */
  markers?: boolean;
}

/** Up to this many points, each has a marker. */
const FEW = 14;

/**
 * A line for each series through the mean of `y` at each `x`, in the band of its 95% interval.
 *
 * ```ts
 * import { match } from "node:assert";
 * const rows = [10, 20].map((vehicles) => ({ vehicles, solver: "mp", meanDelay: vehicles / 50 }));
 * match(await lines(rows, { x: "vehicles", y: "meanDelay" }).svg(), /Mean delay \(s\)/);
 * ```
 */
export function lines(data: Data, given: LineOptions): Figure {
  const own = ["x", ...ESTIMATE_OPTIONS, "minus", "markers"];
  const [rows, options] = subtracted(chartRows("lines", data, given, own), given);
  const column = checkColumn("x", options.x, rows);
  const estimate = estimator(rows, options);
  const [x, y] = [axisOf(column, options.xAxis), axisOf(options.y, options.yAxis)];
  let [shown, hidden, floor] = [0, 0, Infinity];
  const split = splitSeries(rows, seriesColumn(rows, options.series, [column]), options);
  const series = split.map((each) => {
    const groups = [...Map.groupBy(each.rows, (row) => numberIn(row, column))];
    const points = groups.filter(([at]) => !Number.isNaN(at)).sort(([a], [b]) => a - b)
      .map(([at, members]) => {
        const { mean, low, high } = estimate(members);
        if (!canShow(x, at) || !canShow(y, mean)) {
          if (!Number.isNaN(mean)) hidden++;
          return { x: canShow(x, at) ? at : NaN, y: NaN, low: NaN, high: NaN };
        }
        shown++;
        floor = Math.min(floor, canShow(y, low) ? low : mean);
        return { x: at, y: mean, low, high };
      });
    const marker = options.markers === false ? null : each.style.marker;
    return { ...each, points, style: { ...each.style, marker } };
  });
  const ordered = drawingOrder(series);
  const bands = ordered.filter(({ points }) => points.some(({ low, high }) => high > low))
    .map(({ points, style }) => {
      // On a log axis, a band that reaches 0 ends with the lowest thing drawn.
      const y1 = ({ low }: { low: number }): number => y.type === "log" && low <= 0 ? floor : low;
      const look = { x: "x", y1, y2: "high", clip: true };
      return points.length > 1
        ? Plot.areaY(points, {
          ...look,
          fill: style.color,
          fillOpacity: series.length > 4 ? 0.14 : 0.2,
        })
        : Plot.ruleX(points, { ...look, stroke: style.color });
    });
  const curves = ordered.map(({ points, style }, n) => {
    const choose = points.length > FEW ? spaced(28, n / ordered.length) : undefined;
    // A point with no neighbour has no line, so even a series without markers needs one there.
    const alone = points.filter((_, i) =>
      [i - 1, i + 1].every((j) => !Number.isFinite(points[j]?.y))
    );
    return [
      lineMark(points, style),
      style.marker
        ? markerMark(points, style, choose)
        : markerMark(alone, { ...style, marker: "circle" }, undefined, { fill: style.color }),
    ];
  });
  const places = [...new Set(series.flatMap(({ points }) => points.map((point) => point.x)))];
  const ticks = x.transform || x.domain ? {} : ownTicks(places.filter(Number.isFinite), x.type);
  const key = () => ({ line: true });
  return chart(
    { series, key, marks: [bands, curves], x: { ...ticks, ...x }, y, shown, hidden },
    options,
  );
}

/** A short, even grid of whole numbers makes the best ticks for itself. */
function ownTicks(places: number[], type?: string | null): Plot.ScaleOptions {
  const sorted = places.toSorted((a, b) => a - b);
  const even = sorted.every((at, n) => n < 2 || at - sorted[n - 1] === sorted[1] - sorted[0]);
  if (type || !sorted.every(Number.isInteger)) return {};
  if (even && sorted.length <= 11) return { ticks: sorted, tickFormat: "d" };
  return sorted.at(-1)! - sorted[0] < 6 ? { ticks: sorted, tickFormat: "d" } : {};
}
