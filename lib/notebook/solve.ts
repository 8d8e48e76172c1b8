import type { Instance } from "../model/instance.ts";
import type { Energy } from "../model/score.ts";
import type { SolverName } from "../solvers/registry.ts";
import { type Solution, solve as run } from "../solvers/solve.ts";
import type { SolveOptions, Solver } from "../solvers/solver.ts";
import { showSolution } from "./views.ts";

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
): Solution & Energy {
  return showSolution(run(instance, solver, options));
}
