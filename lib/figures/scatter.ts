import { axisOf, canShow, chart, type ChartOptions, chartRows, drawingOrder } from "./chart.ts";
import type { Figure } from "./figure.ts";
import { distinct, markerMark } from "./marks.ts";
import { checkColumn, type Data, numberIn } from "../tables/rows.ts";
import { seriesColumn, splitSeries } from "./series.ts";

/** The options of {@link scatter}. */
export interface ScatterOptions extends ChartOptions {
  /** The column along the x axis. */
  x: string;
  /** The column along the y axis. */
  y: string;
}

/** A marker for each row. */
export function scatter(data: Data, options: ScatterOptions): Figure {
  const rows = chartRows("scatter", data, options, ["x", "y"]);
  const [across, up] = [checkColumn("x", options.x, rows), checkColumn("y", options.y, rows)];
  const [x, y] = [axisOf(across, options.xAxis), axisOf(up, options.yAxis)];
  const series = splitSeries(rows, seriesColumn(rows, options.series, []), options)
    .map((each) => ({ ...each, style: { ...each.style, marker: each.style.marker ?? "square" } }));
  let [shown, hidden] = [0, 0];
  const marks = drawingOrder(series).map((each) => {
    const points = each.rows.map((row) => ({ x: numberIn(row, across), y: numberIn(row, up) }))
      .filter((point) => !Number.isNaN(point.x) && !Number.isNaN(point.y));
    const visible = points.filter((point) => canShow(x, point.x) && canShow(y, point.y));
    shown += visible.length;
    hidden += points.length - visible.length;
    return markerMark(
      visible,
      each.style,
      distinct,
      rows.length > 150 ? { r: 1.5, strokeWidth: 0.5 } : {},
    );
  });
  return chart({ series, key: () => ({ line: false }), marks, x, y, shown, hidden }, options);
}
