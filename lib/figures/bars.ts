import * as Plot from "@observablehq/plot";
import { axisOf, canShow, chart, type ChartOptions, chartRows } from "./chart.ts";
import type { Figure } from "./figure.ts";
import { markerMark } from "./marks.ts";
import { reading, valueLabel } from "./quantities.ts";
import { checkColumn, type Data, groupRows, keyIn } from "../tables/rows.ts";
import { type EstimateOptions, estimator, seriesColumn, splitSeries } from "./series.ts";

/** The options of {@link bars}. */
export interface BarOptions extends ChartOptions, EstimateOptions {
  /** The column with a group of bars for each value. */
  x: string;
}

/** Bars for the mean of `y`, with its 95% interval. Each carries its series' marker, for print in grey. */
export function bars(data: Data, options: BarOptions): Figure {
  const rows = chartRows("bars", data, options, ["x", "y", "low", "high"]);
  const column = checkColumn("x", options.x, rows);
  const estimate = estimator(rows, options);
  const y = axisOf(options.y, options.yAxis);
  const split = seriesColumn(rows, options.series, [column]);
  // With nothing to group by, bars of solvers still take their solvers' styles.
  const single = split === undefined || split === column;
  const series = splitSeries(rows, split ?? (column === "solver" ? column : undefined), options);
  const groups = groupRows(rows, column).map(([value]) => value);
  const width = single ? 0.7 : 0.8 / series.length;
  const all = series.flatMap((each, n) =>
    groupRows(each.rows, column).map(([value, members]) => {
      const x = groups.indexOf(value) + (single ? 0 : (n + 0.5) * width - 0.4);
      const { mean, low, high } = estimate(members);
      return { each, x, y: mean, low, high };
    })
  ).filter((bar) => !Number.isNaN(bar.y));
  const drawn = all.filter((bar) => canShow(y, bar.y));
  const least = Math.min(...drawn.map((bar) => canShow(y, bar.low) ? bar.low : bar.y));
  const base = y.type === "log" ? 10 ** Math.ceil(Math.log10(least) - 1) : 0;
  const marks = series.map((each) => {
    const own = drawn.filter((bar) => bar.each === each);
    const { color } = each.style;
    return [
      Plot.rect(own, {
        ...{ x1: (bar) => bar.x - width / 2, x2: (bar) => bar.x + width / 2, y1: base, y2: "y" },
        ...{
          fill: color,
          fillOpacity: 0.4,
          stroke: color,
          strokeWidth: 0.6,
          inset: 0.4,
          clip: true,
        },
      }),
      single ? null : markerMark(own, each.style, undefined, { fill: "white", r: 2.1 }),
      Plot.ruleX(own.filter(({ low, high }) => high > low), {
        ...{ x: "x", y1: ({ low }) => canShow(y, low) ? low : base, y2: "high" },
        ...{ strokeWidth: 0.8, clip: true },
      }),
    ];
  });
  const named = single && (split ?? column) === column && series[0].label !== "";
  const tickFormat = (n: number): string =>
    named
      ? series.find((each) => keyIn(each.rows[0], column) === groups[n])!.label
      : valueLabel(column, groups[n]);
  const x = {
    ...{ domain: [-0.5, groups.length - 0.5], ticks: [...groups.keys()], tickFormat, grid: false },
    label: typeof groups[0] === "string" ? null : reading(column).label,
    ...options.xAxis,
  };
  const grounded = drawn.every((bar) => !(bar.y < base || (base === 0 && bar.low < 0)));
  return chart({
    series,
    key: ({ style }) => ({ line: false, fill: style.marker ? undefined : style.color }),
    marks,
    x,
    y: { insetBottom: grounded ? 0 : 5, ...y },
    shown: drawn.length,
    hidden: all.length - drawn.length,
    keyed: !single,
  }, options);
}
