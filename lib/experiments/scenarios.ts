import { configure, type Overrides } from "../io/units.ts";
import { HIGHWAY, type HighwayParameters } from "../scenarios/highway.ts";
import type { Scenario } from "../scenarios/scenario.ts";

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
