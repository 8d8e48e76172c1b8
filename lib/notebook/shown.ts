import type { Instance } from "../model/instance.ts";
import { sample as draw, type Scenario } from "../scenarios/scenario.ts";
import type { SolverName } from "../solvers/registry.ts";
import { type Solution, solve as run } from "../solvers/solve.ts";
import type { SolveOptions, Solver } from "../solvers/solver.ts";
import { showInstance, showSolution } from "./views.ts";

/**
 * The instance that a sweep with this `seed` (default 1) uses in this `trial` (default 0). A cell
 * shows it as a map.
 */
export function sample<P extends object>(
  scenario: Scenario<P>,
  options: { seed?: number; trial?: number } = {},
): Instance {
  return showInstance(draw(scenario, options));
}

/**
 * Solves an instance with a built-in solver or with your own, and scores the answer. A cell shows
 * the solution as a short table.
 *
 * ```ts
 * import { ok } from "node:assert";
 * import { highway, sample } from "offramp";
 * const instance = sample(highway({ vehicles: 20 }));
 * ok(solve(instance, "mp").meanDelay < solve(instance, "local").meanDelay);
 * ```
 */
export function solve(
  instance: Instance,
  solver: SolverName | Solver,
  options: SolveOptions = {},
): Solution {
  return showSolution(run(instance, solver, options));
}
