import { fixed } from "../../base/format.ts";
import { isCloud } from "../../model/extensions.ts";
import type { Instance } from "../../model/instance.ts";
import type { Choice } from "../choices.ts";
import type { Snapshot } from "../snapshot.ts";
import type { State } from "../state.ts";
import { html, table } from "./dom.ts";
import type { Context } from "./view.ts";

const COSTS = "Its delay and cost in each place, if all the other vehicles stay.";
const MESSAGES = " The RSU sends α, and the vehicle answers ρ. It takes the least of the α and " +
  "its own CPU's cost, unless that RSU is over capacity.";

/** The table of one vehicle's options. `picked` is called when the vehicle changes. */
export function inspector(context: Context, picked: (vehicle: number) => void) {
  const client = context.newClient();
  const input = html("input", { type: "number", min: 0, value: 0, "aria-label": "Vehicle" });
  const name = html("span");
  const body = html("div", { class: "scroll" });
  const hint = html(
    "span",
    { class: "muted" },
    "Point at one on a map, or step through them here.",
  );
  const head = html("div", { class: "row" }, html("label", {}, "Vehicle", input), name, hint);
  const element = html("div", { id: "vehicle" }, head, body);
  let shown: { snapshot: Snapshot; state: State } | undefined;
  let vehicle = 0;

  async function refresh(): Promise<void> {
    if (!shown) return;
    const [asked, index] = [shown, vehicle];
    const { snapshot, state } = asked;
    const { vehicles } = snapshot.instance;
    input.max = String(vehicles.length - 1);
    picked(index);
    if (!vehicles[index]) {
      name.textContent = "";
      return body.replaceChildren("There is no such vehicle.");
    }
    const choices = await client.ask("choices", snapshot, state.objective, index);
    if (!choices || asked !== shown || index !== vehicle) return;
    const { id, deadline } = vehicles[index];
    name.textContent = `${id === undefined ? "" : `${id}: `}deadline ${fixed(deadline, 3)} s.`;
    const note = html("p", { class: "muted" }, COSTS, snapshot.mp && MESSAGES);
    body.replaceChildren(choiceTable(snapshot, choices), note);
  }
  function pick(index: number): void {
    if (index === vehicle) return;
    vehicle = index;
    if (input.valueAsNumber !== index && Number.isFinite(index)) input.value = String(index);
    refresh().catch(context.failed);
  }
  input.oninput = () => pick(input.valueAsNumber);
  function show(snapshot: Snapshot, state: State): void {
    shown = { snapshot, state };
    refresh().catch(context.failed);
  }
  return { element, pick, show };
}

function placeName(instance: Instance, rsu: number | null): string {
  if (rsu === null) return "Its own CPU";
  if (isCloud(instance, rsu)) return "The cloud";
  const { id } = instance.rsus[rsu];
  return `RSU ${rsu}${id === undefined ? "" : ` (${id})`}`;
}

function choiceTable({ instance, mp }: Snapshot, choices: Choice[]): HTMLElement {
  const number = (value?: number): string => fixed(value ?? null, 4);
  const rows = choices.map(({ rsu, chosen, load, delay, cost, alpha, rho }) => {
    const place = placeName(instance, rsu);
    const tasks = rsu === null ? "–" : String(load ?? "full");
    const messages = mp ? [number(alpha), number(rho)] : [];
    return [`${place}${chosen ? " ✓" : ""}`, tasks, number(delay), number(cost), ...messages];
  });
  return table("choices", ["Place", "Tasks", "Delay (s)", "Cost", ...mp ? ["α", "ρ"] : []], rows);
}
