import { checkInstance, type Instance } from "../model/instance.ts";
import { checkScenario, configure as change, type Overrides } from "../parameters/configure.ts";
import {
  defineScenario as define,
  type ScenarioDefinition,
  type WithTable,
} from "../parameters/define.ts";
import { CITY, type CityParameters } from "../scenarios/city.ts";
import { HIGHWAY, type HighwayParameters } from "../scenarios/highway.ts";
import { sample as draw, type Scenario } from "../scenarios/scenario.ts";
import { showInstance, showScenario } from "./views.ts";

/**
 * The paper's highway. Any parameter may be changed, to a number in SI units or to text.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * const road = highway({ vehicles: 40, cpuHz: ["2 GHz", "3 GHz"] });
 * deepStrictEqual(road.parameters.cpuHz, [2e9, 3e9]);
 * ```
 */
export function highway(overrides: Overrides<HighwayParameters> = {}): Scenario<HighwayParameters> {
  return configure(HIGHWAY, overrides);
}

/**
 * A generated street grid with 33 sites and 200 vehicles. Any parameter may be changed, to a
 * number in SI units or to text.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * strictEqual(city({ speed: "36 km/h" }).parameters.speed, 10);
 * ```
 */
export function city(overrides: Overrides<CityParameters> = {}): Scenario<CityParameters> {
  return configure(CITY, overrides);
}

/**
 * The scenario with some parameters changed, each to a number in SI units or to text with a unit.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { highway } from "offramp";
 * strictEqual(configure(highway(), { power: "200 mW" }).parameters.power, 0.2);
 * ```
 */
export function configure<P extends object>(
  scenario: Scenario<P>,
  overrides: Overrides<P>,
): Scenario<P> {
  return showScenario(change(scenario, overrides));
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
): Scenario<WithTable<P>> {
  return showScenario(define(definition));
}

/**
 * The instance that a sweep with this `seed` (default 1) uses in this `trial` (default 0). A cell
 * shows it as a map.
 */
export function sample<P extends object>(
  scenario: Scenario<P>,
  options: { seed?: number; trial?: number } = {},
): Instance {
  return showInstance(checkInstance(draw(checkScenario(scenario), options)));
}
