import { show } from "../base/errors.ts";
import { withUnit } from "../base/format.ts";
import { map } from "../figures/map.ts";
import { hasPositions } from "../figures/map_view.ts";
import { type Bundle, bundleOf, displayAs, escapeHtml } from "../host/display.ts";
import type { Instance } from "../model/instance.ts";
import type { Scenario } from "../scenarios/scenario.ts";
import type { Solution } from "../solvers/solve.ts";
import { toTraffic, type Traffic } from "../traffic/traffic.ts";

type Fact = readonly [name: string, value: string];

/** Makes a cell show the instance as its map or, if it has no positions, as a short table. */
export function showInstance<I extends Instance>(instance: I): I {
  return displayAs(instance, async ({ vehicles, rsus, links }) => {
    const reached = new Set(links.map((link) => link.vehicle)).size;
    const facts = factSheet("Instance", [
      ["vehicles", `${vehicles.length}, ${reached} of them in reach of an RSU`],
      ["rsus", `${rsus.length}, with ${rsus.reduce((sum, rsu) => sum + rsu.cpus, 0)} CPUs in all`],
      ["links", String(links.length)],
    ]);
    const placed = vehicles.length + rsus.length > 0 && hasPositions(instance);
    if (!placed) return facts;
    return { ...await bundleOf(map(instance)), "text/plain": facts["text/plain"] };
  });
}

/** Makes a cell show the solution's metrics. Its time is left out: outputs must be repeatable. */
export function showSolution<S extends Solution>(solution: S): S {
  return displayAs(solution, ({ solver, assignment, loads, ...rest }) => {
    const local = assignment.filter((choice) => choice === null).length;
    const reported = ([
      "proven",
      "lowerBound",
      "iterations",
      "converged",
      "repaired",
      "messages",
      "rounds",
    ] as const)
      .filter((name) => rest[name] !== undefined);
    return factSheet(`Solution by ${solver}`, [
      ["assignment", `${assignment.length - local} offloaded, ${local} local`],
      ["loads", loads.slice(0, 20).join(", ") + (loads.length > 20 ? ", …" : "")],
      ["objective", quantity(rest.objective)],
      ["meanDelay", quantity(rest.meanDelay, "s")],
      ["outage", `${quantity(100 * rest.outage)}%`],
      ["overloadRatio", `${quantity(100 * rest.overloadRatio)}%`],
      ...reported.map((name): Fact => [name, quantity(rest[name])]),
    ]);
  });
}

/** Makes a cell show the traffic's label and notes, and each of its steps as a map. */
export function showTraffic(traffic: Traffic): Traffic {
  const shown = toTraffic(traffic, async function* () {
    for await (const step of traffic) yield showInstance(step);
  });
  return displayAs(shown, ({ label, notes }) => ({ "text/plain": [label, ...notes].join("\n") }));
}

/** Makes a cell show the scenario's parameters, with their units. */
export function showScenario<P extends object>(scenario: Scenario<P>): Scenario<P> {
  return displayAs(scenario, ({ name, parameters, rules }) =>
    factSheet(
      `Scenario ${name}`,
      Object.entries(parameters).map(([key, value]): Fact => {
        const { unit, range } = rules?.[key] ?? {};
        const ends: unknown[] = range && Array.isArray(value) ? value : [value];
        return [key, ends.map((end) => quantity(end, unit)).join(" to ")];
      }),
    ));
}

function quantity(value: unknown, unit?: string): string {
  if (typeof value === "number") return withUnit(value, unit);
  return typeof value === "string" ? value : show(value);
}

/** A titled table of two columns, as HTML and as text. */
function factSheet(title: string, facts: readonly Fact[]): Bundle {
  const left = 'style="text-align:left"';
  const rows = facts.map(([name, value]) =>
    `<tr><td ${left}><code>${escapeHtml(name)}</code></td><td ${left}>${
      escapeHtml(value)
    }</td></tr>`
  );
  const head = `<thead><tr><th colspan="2" ${left}>${escapeHtml(title)}</th></tr></thead>`;
  return {
    "text/html": [`<table>${head}<tbody>`, ...rows, "</tbody></table>"].join("\n"),
    "text/plain": [title, ...facts.map(([name, value]) => `  ${name}: ${value}`)].join("\n"),
  };
}
