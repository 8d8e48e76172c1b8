import type { Overrides } from "../parameters/configure.ts";
import { AUTHORS, type AuthorsParameters } from "../scenarios/authors.ts";
import type { Scenario } from "../scenarios/scenario.ts";
import { configure } from "./scenarios.ts";

/**
 * The highway as the first author's published code generates it, which is not as the paper's table
 * has it. All trials share one draw of the RSUs' hardware, which `hardwareDraw` chooses.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * import { sample } from "offramp";
 * const road = authorsHighway({ vehicles: 10, hardwareDraw: 7 });
 * deepStrictEqual(sample(road, { trial: 0 }).rsus, sample(road, { trial: 1 }).rsus);
 * ```
 */
export function authorsHighway(
  overrides: Overrides<AuthorsParameters> = {},
): Scenario<AuthorsParameters> {
  return configure(AUTHORS, overrides);
}
