import { fixed, percent } from "../../base/format.ts";
import { hasPositions } from "../../figures/map_view.ts";
import { SOLVER_NAMES } from "../../solvers/registry.ts";
import { solveCode } from "../code.ts";
import { solverLabel } from "../labels.ts";
import type { Snapshot } from "../snapshot.ts";
import type { State } from "../state.ts";
import { delayChart, gapChart, loadChart } from "./charts.ts";
import { button, html, select, table } from "./dom.ts";
import { inspector } from "./inspector.ts";
import { iterationControl } from "./iterations.ts";
import { type LiveMap, liveMap, mapLegend } from "./map.ts";
import { columnWidth, type Context, type View } from "./view.ts";

/** Each solver as a list offers it. */
export const SOLVER_ENTRIES = SOLVER_NAMES.map((name) =>
  [name, name === "exact" ? "Exact" : solverLabel(name, "capped")] as const
);

/** One instance: a solver beside the optimum. */
export function instanceView(context: Context): View {
  const { setup: { source }, state } = context;
  const client = context.newClient();
  const [pictures, charts] = [html("div"), html("div", { class: "boxes" })];
  const scores = html("div", { class: "scroll" });
  let maps: LiveMap[] = [];
  let last: { snapshot: Snapshot; state: State } | undefined;
  let request = 0, stopped = 0;
  const vehicle = inspector(context, (index) => maps.forEach((map) => map.highlight(index)));
  const iterations = iterationControl(state, update);
  const solver = select("Solver", SOLVER_ENTRIES, state.solver, (name) => {
    state.solver = name;
    update();
  });
  const trial = html("span", { class: "muted" });
  const draw = button("New draw", () => {
    state.trial++;
    update();
  });
  const tables = html("div", { class: "boxes tables" }, vehicle.element, scores);
  const element = html(
    "div",
    {},
    html("div", { class: "row" }, solver, ..."scenario" in source ? [draw, trial] : []),
    html("div", { class: "results" }, iterations.element, pictures, tables, charts),
  );

  async function update(): Promise<void> {
    const asked = structuredClone(state), own = ++request;
    context.working();
    try {
      // While a slider is dragged, each result is drawn, though a newer one is on its way.
      const snapshot = await client.ask("snapshot", asked);
      if (!snapshot || own <= stopped) return;
      last = { snapshot, state: asked };
      redraw();
      iterations.show(snapshot);
      trial.textContent = `Seed ${asked.seed}, trial ${asked.trial}`;
      context.shown(solveCode(source, asked), own === request);
    } catch (error) {
      if (own !== request || own <= stopped) return;
      iterations.stop();
      context.failed(error);
    }
  }

  function redraw(): void {
    if (!last) return;
    const { snapshot, state: { objective } } = last;
    const both = [snapshot.solution, snapshot.optimum];
    const labels = both.map(({ solver, proven }) => solverLabel(solver, objective, proven));
    const half = columnWidth(context.width(), 340, 2);
    maps = hasPositions(snapshot.instance)
      ? both.map((solution) => liveMap(snapshot, solution, half, vehicle.pick))
      : [];
    const titles = [`${labels[0]}: ${gapText(snapshot)}`, labels[1]];
    const boxes = maps.map((map, n) =>
      html("div", { style: `width: ${half}px` }, html("h2", {}, titles[n]), map.element)
    );
    pictures.replaceChildren(
      ...maps.length > 0
        ? [html("div", { class: "boxes" }, ...boxes), mapLegend(snapshot)]
        : [html("h2", {}, titles[0]), "There is no map, as the instance has no positions."],
    );
    const third = columnWidth(context.width(), 250, snapshot.mp ? 3 : 2);
    charts.replaceChildren(
      loadChart(snapshot, labels, third),
      delayChart(snapshot, labels, third),
      ...snapshot.mp ? [gapChart(snapshot, third)] : [],
    );
    scores.replaceChildren(scoreTable(snapshot, labels));
    vehicle.show(snapshot, last.state);
  }

  function stop(): void {
    stopped = request;
    iterations.stop();
  }
  return { element, update, redraw, stop };
}

function gapText({ gap, optimum }: Snapshot): string {
  if (Number.isNaN(gap)) return "its gap is not known";
  return `${optimum.proven ? "" : "at most "}${percent(gap, 2)} above the optimum`;
}

function scoreTable({ solution, optimum }: Snapshot, labels: string[]): HTMLElement {
  const both = [solution, optimum];
  return table("scores", ["", ...labels], [
    ["Objective", ...both.map(({ objective }) => fixed(objective, 4))],
    ["Mean delay (s)", ...both.map(({ meanDelay }) => fixed(meanDelay, 4))],
    ["Outage", ...both.map(({ outage }) => percent(outage))],
    ["Overloaded RSUs", ...both.map(({ overloadRatio }) => percent(overloadRatio))],
    [
      "Offloaded tasks",
      ...both.map(({ assignment }) => String(assignment.filter((a) => a !== null).length)),
    ],
    ["Proven optimal", "", optimum.proven ? "yes" : `no, bound ${fixed(optimum.lowerBound!, 4)}`],
  ]);
}
