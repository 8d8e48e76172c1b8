import * as Plot from "@observablehq/plot";
import { OPTIMUM_WIDTH, SOLVERS } from "../../figures/theme.ts";
import { isCloud } from "../../model/extensions.ts";
import type { Solution } from "../../solvers/solve.ts";
import type { Snapshot } from "../snapshot.ts";
import { html, key, svg } from "./dom.ts";

const HEIGHT = 190;

/** A solver's line as in the figures. The dark theme makes its colour lighter. */
export function lineOf(solver: string) {
  const { color, dash, width = 1.5 } = SOLVERS.get(solver)!;
  const stroke = width === OPTIMUM_WIDTH
    ? "var(--optimum)"
    : `color-mix(in srgb, ${color} 65%, light-dark(${color}, white))`;
  return { stroke, strokeWidth: width === OPTIMUM_WIDTH ? 6 : width, strokeDasharray: dash };
}

export function lineKey(solver: string, label: string): HTMLElement {
  const { stroke, strokeWidth, strokeDasharray = "none" } = lineOf(solver);
  const style =
    `stroke: ${stroke}; stroke-width: ${strokeWidth}; stroke-dasharray: ${strokeDasharray}`;
  return key(label, svg("path", { d: "M-11 0h22", style }));
}

/** A Plot with its legend above it. */
export function chart(id: string, keys: HTMLElement[], options: Plot.PlotOptions): HTMLElement {
  const axis = { labelAnchor: "center", labelArrow: "none" } as const;
  const draw = (domain?: number[]) =>
    Plot.plot({
      height: HEIGHT,
      marginLeft: 52,
      marginBottom: 36,
      marginTop: 8,
      marginRight: 14,
      style: { fontSize: "12px", overflow: "visible" },
      ariaLabel: `${options.y?.label} against ${options.x?.label}`,
      ...options,
      x: { ...axis, tickSpacing: 60, ...options.x },
      y: { ...axis, grid: true, domain, ...options.y },
    });
  let plot = draw();
  // Values that are all alike, such as gaps of 0, would get an axis of no length.
  const [low, high] = plot.scale("y")?.domain ?? [];
  if (low !== undefined && low === high) plot = draw([0, 2 * high || 1]);
  const legend = html("div", { class: "legend" }, ...keys);
  return html("div", { id, style: `width: ${options.width}px` }, legend, plot);
}

/** Each RSU's tasks under the solver and the optimum, and its CPUs. */
export function loadChart(snapshot: Snapshot, labels: string[], width: number): HTMLElement {
  const { instance, solution, optimum } = snapshot;
  const { rsus } = instance;
  const bars = ({ loads, solver }: Solution, from: number) =>
    Plot.rectY(loads, {
      x1: (_, a) => a + from,
      x2: (_, a) => a + from + 0.38,
      fill: lineOf(solver).stroke,
    });
  const patch = (solver: string, label: string): HTMLElement =>
    key(label, svg("path", { d: "M-6-6h12v12h-12z", style: `fill: ${lineOf(solver).stroke}` }));
  const cpus = key("CPUs", svg("path", { d: "M-9 0h18", class: "bar" }));
  const whole = (tick: number): string => Number.isInteger(tick) ? String(tick) : "";
  return chart("loads", [patch(solution.solver, labels[0]), patch("exact", labels[1]), cpus], {
    width,
    x: {
      label: "RSU",
      tickFormat: (a) => rsus[a] && isCloud(instance, a) ? "cloud" : whole(a),
      ticks: rsus.length <= 12 ? [...rsus.keys()] : undefined,
    },
    y: { label: "Tasks", tickFormat: whole },
    marks: [
      bars(solution, -0.38),
      bars(optimum, 0),
      Plot.ruleY(rsus, {
        x1: (_, a) => a - 0.45,
        x2: (_, a) => a + 0.45,
        y: ({ cpus }, a) => isCloud(instance, a) ? NaN : cpus,
      }),
    ],
  });
}

/** The share of the tasks that are done within each delay, with the deadline if all share one. */
export function delayChart(snapshot: Snapshot, labels: string[], width: number): HTMLElement {
  const { instance, solution, optimum } = snapshot;
  const curve = ({ delays, solver }: Solution) => {
    const sorted = delays.map(({ total }) => total).sort((a, b) => a - b);
    const steps = sorted.flatMap((x, n) =>
      [n, n + 1].map((done) => [x, 100 * done / sorted.length])
    );
    return Plot.line(steps, lineOf(solver));
  };
  const deadlines = [...new Set(instance.vehicles.map(({ deadline }) => deadline))];
  const keys = [lineKey(solution.solver, labels[0]), lineKey("exact", labels[1])];
  if (deadlines.length === 1) {
    keys.push(key("Deadline", svg("path", { d: "M0-9v18", class: "bar" })));
  }
  return chart("delays", keys, {
    width,
    x: { label: "Delay (s)" },
    y: { label: "Tasks done (%)", domain: [0, 100] },
    marks: [curve(optimum), curve(solution), Plot.ruleX(deadlines.length === 1 ? deadlines : [])],
  });
}

/** MP's gap after each iteration, with a dot at the present one. */
export function gapChart({ mp, optimum }: Snapshot, width: number): HTMLElement {
  const points = mp!.gaps.map((gap, n) => [n + 1, 100 * gap]);
  const line = lineOf("mp");
  return chart("gaps", [lineKey("mp", "MP, if it stopped there")], {
    width,
    x: { label: "Iteration" },
    y: { label: `Gap to the ${optimum.proven ? "optimum" : "lower bound"} (%)`, zero: true },
    marks: [
      Plot.line(points, line),
      Plot.dot([points[mp!.step.iteration - 1]], { fill: line.stroke, r: 4.5 }),
    ],
  });
}
