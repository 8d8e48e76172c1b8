import * as Plot from "@observablehq/plot";
import { significant } from "../../base/format.ts";
import { decimalsFor, formatAmount } from "../../figures/cells.ts";
import { estimate } from "../../tables/estimate.ts";
import type { Curve, CurveRow } from "../curve.ts";
import type { Axis } from "../state.ts";
import { chart, lineKey, lineOf } from "./charts.ts";
import { html, table } from "./dom.ts";

/** A curve's means with their 95% intervals, as a chart and as a table. */
export function curveChart(
  rows: CurveRow[],
  { values, solvers }: Curve,
  { x, y, labels, width }: { x: Axis; y: Axis; labels: string[]; width: number },
): HTMLElement[] {
  const places = values.map((value) => significant(value * x.factor, 10));
  const groups = Map.groupBy(rows, (row) => `${row.solver} ${row.x}`);
  const series = solvers.map((solver) =>
    values.map((value, n) => {
      const { mean, low, high } = estimate(groups.get(`${solver} ${value}`)!, "y");
      return { x: places[n], mean: mean * y.factor, low: low * y.factor, high: high * y.factor };
    })
  );
  const bands = solvers.map((solver, n) => {
    const look = { fill: lineOf(solver).stroke, fillOpacity: 0.18 };
    return Plot.areaY(series[n], { x: "x", y1: "low", y2: "high", ...look });
  });
  // The optimum's wide line lies below the others.
  const order = [...solvers.keys()].sort((a, b) =>
    Number(solvers[b] === "exact") - Number(solvers[a] === "exact")
  );
  const curves = order.map((n) => {
    const line = lineOf(solvers[n]);
    return [
      Plot.line(series[n], { x: "x", y: "mean", ...line, strokeLinecap: "butt" }),
      Plot.dot(series[n], { x: "x", y: "mean", fill: line.stroke, r: 2.5 }),
    ];
  });
  const keys = solvers.map((solver, n) => lineKey(solver, labels[n]));
  const decimals = decimalsFor(series.flat());
  const cells = places.map((place, n) => [
    String(place),
    ...series.map((points) => formatAmount(points[n], Math.min(decimals, 6))),
  ]);
  return [
    chart("curve", keys, {
      width,
      height: 330,
      marginLeft: 60,
      x: { label: x.label, ticks: width > 450 ? places : undefined, inset: 6 },
      y: { label: y.label, inset: 6 },
      marks: [bands, curves],
    }),
    html("div", { class: "scroll" }, table("means", [x.label, ...labels], cells)),
  ];
}
