import { configure, type Overrides } from "../io/units.ts";
import { checkNumber } from "../model/domain.ts";
import { checkNames, InputError, show } from "../model/errors.ts";
import type { Random } from "../model/random.ts";
import { type Layout, populate } from "../scenarios/populate.ts";
import type { Rule, Scenario } from "../scenarios/scenario.ts";
import { checkTable, TABLE, TABLE_RULES, type TableParameters } from "../scenarios/table.ts";
import { isRecord } from "./modules.ts";

/** A scenario of your own, given by where its RSUs and vehicles are. */
export interface ScenarioDefinition<P extends object> {
  name: string;
  /** Your own parameters with their defaults, and any changes to the paper's table. */
  parameters?: P & Overrides<TableParameters>;
  /** Checks and units for your own parameters, such as `{ domain: "positive", unit: "m" }`. */
  rules?: Readonly<Record<string, Rule>>;
  /** Positions in metres. A site or a vehicle may also bring any of its other fields. */
  layout(parameters: Omit<P, keyof TableParameters> & TableParameters, random: Random): Layout;
}

/**
 * Makes a scenario from a layout. Hardware, workload, fading and links are drawn as on the highway,
 * so it has all the parameters of the paper's table besides its own.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { sample } from "offramp";
 * const carPark = defineScenario({
 *   name: "car park",
 *   parameters: { vehicles: 30, deadline: "400 ms" },
 *   layout: ({ vehicles }, random) => ({
 *     sites: [{ x: 50, y: 50 }],
 *     vehicles: Array.from({ length: vehicles }, () => ({ x: 100 * random(), y: 100 * random() })),
 *   }),
 * });
 * strictEqual(sample(carPark).links.length, 30);
 * ```
 */
export function defineScenario<P extends object>(
  definition: ScenarioDefinition<P>,
): Scenario<Omit<P, keyof TableParameters> & TableParameters> {
  type All = Omit<P, keyof TableParameters> & TableParameters;
  const { name, parameters = {}, rules = {}, layout } = definition ?? {};
  if (isRecord(definition)) {
    checkNames("key of a scenario", definition, ["name", "parameters", "rules", "layout"]);
  }
  if (typeof name !== "string" || typeof layout !== "function") {
    throw new InputError(`defineScenario: expected { name, layout }, found ${show(definition)}.`);
  }
  const all = { ...parameters, ...TABLE } as All;
  checkNames(`${name} parameter`, rules, Object.keys(all));
  const generate: Scenario<All>["generate"] = (values, streams) =>
    populate(checkLayout(layout(values, streams("placement"))), values, streams);
  // A study knows a scenario by its source.
  generate.toString = () => String(layout);
  const counted = "vehicles" in all && typeof all.vehicles === "number";
  const usual: Record<string, Rule> = counted ? { vehicles: { domain: "count" } } : {};
  return configure<All>(
    {
      name,
      parameters: all,
      rules: { ...usual, ...TABLE_RULES, ...rules },
      check: checkTable,
      generate,
    },
    parameters,
  );
}

function checkLayout(layout: Layout): Layout {
  for (const list of ["sites", "vehicles"] as const) {
    const items = layout?.[list];
    if (!Array.isArray(items)) {
      throw new InputError(`layout: expected ${list} as a list of { x, y }, found ${show(items)}.`);
    }
    for (let at = 0; at < items.length; at++) {
      if (Number.isFinite(items[at]?.x) && Number.isFinite(items[at].y)) continue;
      for (const axis of "xy") checkNumber(`${list}[${at}].${axis}`, items[at]?.[axis], "number");
    }
  }
  return layout;
}
