import * as Plot from "@observablehq/plot";
import { quantileSorted } from "simple-statistics";
import { checkColumn, type Data, numberIn } from "../tables/rows.ts";
import { axisOf, canShow, chart, type ChartOptions, chartRows } from "./chart.ts";
import type { Figure } from "./figure.ts";
import { distinct, markerMark } from "./marks.ts";
import { checkOnePoint } from "./series.ts";
import { FILL_OPACITY, patchKey, slotsOf } from "./slots.ts";

/** The options of {@link boxplot}. */
export interface BoxplotOptions extends ChartOptions {
  /** The column with a group of boxes for each value. Default "solver". */
  x?: string;
  /** The column whose distribution is drawn. */
  y: string;
}

const KEY = "Boxes: quartiles and median. Whiskers: up to 1.5 times the box's height.";

/** Tukey's box of some values in rising order. Quartiles are interpolated, as NumPy's are. */
function boxOf(values: number[]) {
  const [lower, median, upper] = [0.25, 0.5, 0.75].map((share) => quantileSorted(values, share));
  const reach = 1.5 * (upper - lower);
  const isNear = (value: number): boolean => value >= lower - reach && value <= upper + reach;
  return {
    lower,
    median,
    upper,
    least: Math.min(lower, values.find(isNear)!),
    most: Math.max(upper, values.findLast(isNear)!),
    outliers: values.filter((value) => !isNear(value)),
  };
}

/**
 * A box from the first to the third quartile of `y`, with the median, for each value of `x`.
 * Whiskers end at the last values within 1.5 times the box's height, and dots show the rest.
 *
 * ```ts
 * import { match } from "node:assert";
 * const rows = [0.2, 0.3, 0.35, 0.9].map((delay) => ({ solver: "mp", delay }));
 * match(await boxplot(rows, { y: "delay" }).svg(), /Delay \(s\)/);
 * ```
 */
export function boxplot(data: Data, options: BoxplotOptions): Figure {
  const rows = chartRows("boxplot", data, options, ["x", "y"]);
  const column = checkColumn("y", options.y, rows);
  const y = axisOf(column, options.yAxis);
  const across = checkColumn("x", options.x ?? ("solver" in rows[0] ? "solver" : undefined), rows);
  const { series, slots, width, single, x } = slotsOf(rows, across, options);
  let [shown, hidden] = [0, 0];
  const boxes = slots.flatMap(({ each, x, rows }) => {
    checkOnePoint(rows);
    const values = rows.map((row) => numberIn(row, column)).filter((one) => !Number.isNaN(one));
    const visible = values.filter((value) => canShow(y, value)).length;
    // Quartiles of the visible values alone would be wrong, so a box is drawn whole or not at all.
    const box = visible > 0 && boxOf(values.sort((a, b) => a - b));
    const drawn = box && canShow(y, box.least) && canShow(y, box.most);
    shown += drawn ? visible : 0;
    hidden += values.length - (drawn ? visible : 0);
    return drawn ? [{ ...box, each, x, x1: x - 0.42 * width, x2: x + 0.42 * width }] : [];
  });
  const marks = series.map((each) => {
    const own = boxes.filter((box) => box.each === each);
    const { color } = each.style;
    const outliers = own.flatMap(({ x, outliers }) => outliers.map((y) => ({ x, y })))
      .filter((point) => canShow(y, point.y));
    const line = { strokeWidth: 0.6, clip: true };
    const sides = { x1: "x1", x2: "x2" };
    const fill = { fill: color, fillOpacity: FILL_OPACITY, stroke: color };
    return [
      Plot.ruleX(own, { x: "x", y1: "least", y2: "lower", ...line }),
      Plot.ruleX(own, { x: "x", y1: "upper", y2: "most", ...line }),
      Plot.rect(own, { ...sides, y1: "lower", y2: "upper", ...fill, ...line }),
      Plot.ruleY(own, { ...sides, y: "median", ...line, strokeWidth: 1 }),
      markerMark(outliers, { color, marker: "circle" }, distinct, { r: 1.1, strokeWidth: 0.5 }),
    ];
  });
  const parts = { series, key: patchKey, marks, x, y, shown, hidden, keyed: !single };
  return chart(parts, { ...options, note: options.note ?? KEY });
}
