import { configure, type Overrides } from "../io/units.ts";
import { CITY, type CityParameters } from "../scenarios/city.ts";
import type { Scenario } from "../scenarios/scenario.ts";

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
