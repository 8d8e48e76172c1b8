import { show } from "../base/errors.ts";
import { withUnit } from "../base/format.ts";
import { map } from "../figures/map.ts";
import { hasPositions } from "../figures/map_view.ts";
import { type Bundle, bundleOf, displayAs, escapeHtml } from "../host/display.ts";
import { isCloud } from "../model/extensions.ts";
import type { Instance } from "../model/instance.ts";
import type { Rule, Scenario } from "../scenarios/scenario.ts";
import type { Solution } from "../solvers/solve.ts";
import { toTraffic, type Traffic } from "../traffic/traffic.ts";

/** A row of a fact sheet. */
export type Fact = readonly [name: string, value: string];

/** Makes a cell show the instance as its map or, if it has no positions, as a short table. */
export function showInstance<I extends Instance>(instance: I): I {
  return displayAs(instance, async ({ vehicles, rsus, links }) => {
    const roadside = rsus.filter((_, a) => !isCloud(instance, a));
    const near = links.filter((link) => !isCloud(instance, link.rsu));
    const reached = new Set(near.map((link) => link.vehicle)).size;
    const cpus = roadside.reduce((sum, rsu) => sum + rsu.cpus, 0);
    const clouds: Fact[] = roadside.length < rsus.length
      ? [["clouds", String(rsus.length - roadside.length)]]
      : [];
    const facts = factSheet("Instance", [
      ["vehicles", `${vehicles.length}, ${reached} of them in reach of an RSU`],
      ["rsus", `${roadside.length}, with ${cpus} CPUs in all`],
      ...clouds,
      ["links", String(links.length)],
    ]);
    const placed = vehicles.length + roadside.length > 0 && hasPositions(instance);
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
      ["meanEnergy", quantity(rest.meanEnergy, "J")],
      ...Object.entries(solution.kinds ?? {}).map(([name, kind]): Fact => [
        `kinds.${name}`,
        `${kind.tasks} tasks, ${quantity(kind.meanDelay, "s")}, ` +
        `${quantity(100 * kind.outage)}% late, ${quantity(kind.meanEnergy, "J")}`,
      ]),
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
      Object.entries(parameters).map(([key, value]): Fact => [key, parameter(value, rules?.[key])]),
    ));
}

function parameter(value: unknown, { unit, range, list, fields }: Partial<Rule> = {}): string {
  if (!Array.isArray(value) || !(range || list || fields)) return quantity(value, unit);
  if (!fields) return value.map((one) => quantity(one, unit)).join(range ? " to " : ", ");
  return value.map(({ name, ...rest }) => {
    const given = Object.entries(rest).map(([key, one]) => `${key} ${parameter(one, fields[key])}`);
    return `${name} (${given.join(", ")})`;
  }).join("; ");
}

function quantity(value: unknown, unit?: string): string {
  if (typeof value === "number") return withUnit(value, unit);
  return typeof value === "string" ? value : show(value);
}

/** A titled table of two columns, as HTML and as text. */
export function factSheet(title: string, facts: readonly Fact[]): Bundle {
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
