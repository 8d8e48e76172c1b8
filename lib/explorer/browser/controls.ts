import { significant, withUnit } from "../../base/format.ts";
import { OBJECTIVE_NAMES, type ObjectiveName } from "../../model/objective.ts";
import type { Setup, Slider, State } from "../state.ts";
import { button, html, select } from "./dom.ts";

const OBJECTIVES: Record<ObjectiveName, string> = {
  capped: "Capped delay (the paper's)",
  delay: "Delay",
  outage: "Outage",
};

/** The controls that both views share. They change `state`, and then call `changed`. */
export function controls({ sliders }: Setup, state: State, changed: () => void): HTMLElement {
  const rows = sliders.map((slider) => sliderRow(slider, state, changed));
  const objectives = OBJECTIVE_NAMES.map((name) => [name, OBJECTIVES[name]] as const);
  const objective = select("Objective", objectives, state.objective, (name) => {
    state.objective = name;
    changed();
  });
  const reset = button("Reset sliders", () => {
    state.moved = {};
    for (const row of rows) row.reset();
    changed();
  });
  return html(
    "div",
    {},
    html("div", { class: "sliders" }, ...rows.map(({ element }) => element)),
    html("div", { class: "row" }, objective, reset),
  );
}

function sliderRow(slider: Slider, state: State, changed: () => void) {
  const { name, title, unit, min, max, step, start, given } = slider;
  const input = html("input", { type: "range", name, min, max, step, "aria-label": title });
  const output = html("b");
  const describe = (text: string): void => {
    output.textContent = text;
    input.ariaValueText = text;
  };
  const reset = (): void => {
    input.value = String(start);
    describe(given);
  };
  input.oninput = () => {
    state.moved[name] = significant(input.valueAsNumber, 10);
    describe(withUnit(state.moved[name], unit));
    changed();
  };
  reset();
  return { element: html("label", {}, html("span", {}, `${title}: `, output), input), reset };
}
