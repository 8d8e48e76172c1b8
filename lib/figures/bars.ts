import * as Plot from "@observablehq/plot";
import { checkBoolean } from "../base/checks.ts";
import { checkColumn, type Data } from "../tables/rows.ts";
import { axisOf, canShow, chart, type ChartOptions, chartRows } from "./chart.ts";
import type { Figure } from "./figure.ts";
import { markerMark } from "./marks.ts";
import { type MinusOptions, subtracted } from "./minus.ts";
import { ESTIMATE_OPTIONS, type EstimateOptions, estimator } from "./series.ts";
import { FILL_OPACITY, patchKey, slotsOf } from "./slots.ts";

/** The options of {@link bars}. */
export interface BarOptions extends ChartOptions, EstimateOptions, MinusOptions {
  /** The column with a group of bars for each value. */
  x: string;
  /** True puts its series' marker on each bar, for print in grey. */
  markers?: boolean;
}

/** Bars for the mean of `y`, with its 95% interval. In a group they follow the legend's order. */
export function bars(data: Data, given: BarOptions): Figure {
  const names = ["x", ...ESTIMATE_OPTIONS, "minus", "markers"];
  const [rows, options] = subtracted(chartRows("bars", data, given, names), given);
  const column = checkColumn("x", options.x, rows);
  const estimate = estimator(rows, options);
  const marked = checkBoolean("markers", options.markers ?? false);
  const y = axisOf(options.y, options.yAxis);
  const { series, slots, width, single, x } = slotsOf(rows, column, options);
  const all = slots.map(({ each, x, rows }) => {
    const { mean, low, high } = estimate(rows);
    return { each, x, y: mean, low, high };
  }).filter((bar) => !Number.isNaN(bar.y));
  const drawn = all.filter((bar) => canShow(y, bar.y));
  const least = Math.min(...drawn.map((bar) => canShow(y, bar.low) ? bar.low : bar.y));
  const base = y.type === "log" ? 10 ** Math.ceil(Math.log10(least) - 1) : 0;
  const marks = series.map((each) => {
    const own = drawn.filter((bar) => bar.each === each);
    const { color } = each.style;
    return [
      Plot.rect(own, {
        x1: (bar) => bar.x - width / 2,
        x2: (bar) => bar.x + width / 2,
        y1: base,
        y2: "y",
        fill: color,
        fillOpacity: FILL_OPACITY,
        stroke: color,
        strokeWidth: 0.6,
        inset: 0.4,
        clip: true,
      }),
      marked ? markerMark(own, each.style, undefined, { fill: "white", r: 2.1 }) : null,
      Plot.ruleX(own.filter(({ low, high }) => high > low), {
        x: "x",
        y1: ({ low }) => canShow(y, low) ? low : base,
        y2: "high",
        strokeWidth: 0.8,
        clip: true,
      }),
    ];
  });
  const grounded = drawn.every((bar) => !(bar.y < base || (base === 0 && bar.low < 0)));
  return chart({
    series,
    key: (each) => marked && each.style.marker ? { line: false } : patchKey(each),
    marks,
    x,
    y: { insetBottom: grounded ? 0 : 5, ...y },
    shown: drawn.length,
    hidden: all.length - drawn.length,
    keyed: !single,
  }, options);
}
