import { counted } from "../../base/format.ts";
import type { SolverName } from "../../solvers/registry.ts";
import { curveCode } from "../code.ts";
import { type Curve, type CurveRow, valuesOf } from "../curve.ts";
import { solverLabel } from "../labels.ts";
import { curveChart } from "./curve_chart.ts";
import { button, html, select } from "./dom.ts";
import { SOLVER_ENTRIES } from "./instance_view.ts";
import type { Context, View } from "./view.ts";

const MOST_TRIALS = 200;
const REDRAW_MS = 200;

/** A metric against a parameter, drawn as the trials come in. */
export function curveView(context: Context): View {
  const { setup: { source, sliders, metrics }, state } = context;
  const client = context.newClient();
  const most = "scenario" in source ? MOST_TRIALS : 1;
  const chosen = new Set<SolverName>([state.solver, "gt", "pd", "exact"]);
  let [x, y] = [sliders[0], metrics[0]];
  let curve: Curve, rows: CurveRow[] = [];
  let trials = 0, run = 0, running = false;

  const axes = [
    select("Metric", metrics.map(({ name, label }) => [name, label]), y.name, (name) => {
      y = metrics.find((metric) => metric.name === name)!;
      update();
    }),
    select("Against", sliders.map(({ name, title }) => [name, title]), x.name, (name) => {
      x = sliders.find((slider) => slider.name === name)!;
      update();
    }),
  ];
  const boxes = SOLVER_ENTRIES.map(([name, label]) => {
    const box = html("input", { type: "checkbox" });
    box.checked = chosen.has(name);
    box.onchange = () => {
      chosen[box.checked ? "add" : "delete"](name);
      update();
    };
    return html("label", {}, box, label);
  });
  const pause = button("Pause", () => {
    if (!running) return void addTrials();
    stop();
    redraw();
  });
  const status = html("span", { id: "progress" });
  const picture = html("div");
  const element = html(
    "div",
    {},
    html("div", { class: "row" }, ...axes),
    html("div", { class: "row", role: "group", "aria-label": "Solvers" }, ...boxes),
    html("div", { class: "results" }, html("div", { class: "row" }, pause, status), picture),
  );

  function update(): void {
    stop();
    const solvers = SOLVER_ENTRIES.map(([name]) => name)
      .filter((name) => chosen.has(name) || (name === "exact" && y.name === "gap"));
    curve = { x: x.name, y: y.name, values: valuesOf(x), solvers };
    [rows, trials] = [[], 0];
    if (solvers.length === 0) return context.failed(new Error("Choose at least one solver."));
    addTrials();
  }

  async function addTrials(): Promise<void> {
    const own = ++run;
    let drawn = -Infinity;
    running = true;
    context.working();
    try {
      while (running) {
        const more = await client.ask("trial", { ...state, trial: trials }, curve);
        if (!more || own !== run) return;
        rows.push(...more);
        running = ++trials < most;
        if (running && performance.now() - drawn < REDRAW_MS) continue;
        redraw();
        drawn = performance.now();
      }
    } catch (error) {
      if (own !== run) return;
      [rows, trials, running] = [[], 0, false];
      context.failed(error);
    }
  }

  function redraw(): void {
    pause.textContent = running ? "Pause" : "Continue";
    pause.hidden = trials === most;
    if (trials === 0) return;
    const open = rows.filter((row) => row.proven === false).length;
    status.textContent = [
      most === 1
        ? "One instance, so no intervals."
        : `${trials} of ${most} trials, with 95% intervals.`,
      open > 0 && `The optimum is not proven on ${counted(open, "instance")}.`,
    ].filter(Boolean).join(" ");
    const labels = curve.solvers.map((solver) => solverLabel(solver, state.objective));
    picture.replaceChildren(...curveChart(rows, curve, { x, y, labels, width: context.width() }));
    context.shown(curveCode(source, state, curve, trials), !running);
  }

  function stop(): void {
    run++;
    running = false;
  }
  return { element, update, redraw, stop };
}
