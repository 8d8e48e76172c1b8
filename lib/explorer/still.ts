import * as Plot from "@observablehq/plot";
import { fixed, percent } from "../base/format.ts";
import { bars } from "../figures/bars.ts";
import { type Figure, figure, panels } from "../figures/figure.ts";
import { map } from "../figures/map.ts";
import { hasPositions } from "../figures/map_view.ts";
import { verbatim } from "../figures/typeset.ts";
import { solverLabel } from "./labels.ts";
import type { Snapshot } from "./snapshot.ts";
import type { Setup } from "./state.ts";

/** The explorer's first state as a figure: the two maps or, without positions, the loads. */
export function still({ sliders, state, title, note }: Setup, snapshot: Snapshot): Figure {
  const { instance, roads, solution, optimum, gap } = snapshot;
  const settings = sliders.map((slider) => `${slider.title}: ${slider.given}.`).join(" ");
  const notes = [settings, "A still picture. Run the cell for the sliders.", note]
    .filter(Boolean).join("\n");
  const gapText = `, gap ${optimum.proven ? "" : "at most "}${percent(gap, 2)}`;
  const parts = [solution, optimum].map((one, n) => {
    const name = solverLabel(one.solver, state.objective, one.proven);
    const text = {
      title: `${name}: mean delay ${fixed(one.meanDelay, 3)} s${n === 0 ? gapText : ""}`,
      note: verbatim(notes),
    };
    if (hasPositions(instance)) {
      return map(instance, { assignment: one.assignment, roads, ...text });
    }
    if (one.loads.length === 0) return figure({ ...text, marks: [Plot.text(["No RSUs"])] });
    const loads = one.loads.map((tasks, RSU) => ({ RSU, tasks }));
    return bars(loads, { x: "RSU", y: "tasks", ...text });
  });
  return panels(parts, { title: title && verbatim(title) });
}
