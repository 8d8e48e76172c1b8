import { checkNumber, type Domain } from "../model/domain.ts";
import { checkNames, unknownName } from "../model/errors.ts";
import { checkInstance, type Instance } from "../model/instance.ts";
import { OBJECTIVE_NAMES } from "../model/objective.ts";
import { streams } from "../model/random.ts";
import { type Score, score } from "../model/score.ts";
import { builtIn, type SolverName } from "./registry.ts";
import type { Answer, SolveOptions, Solver } from "./solver.ts";

/** A solver's answer with its score. */
export interface Solution extends Answer, Score {
  solver: string;
  /** The solver's own time, all its preparation included. */
  seconds: number;
}

const COMMON: Record<string, Domain> = {
  seed: "count",
  trial: "count",
  iterations: "positiveCount",
  timeLimit: "nonNegative",
};

/** Throws unless the solver exists and the options are its own, with possible values. */
export function checkSolver(solver: string | Solver, options: SolveOptions): void {
  const own = typeof solver === "function" ? {} : builtIn(solver).options;
  const domains: Record<string, Domain> = { ...COMMON, ...own };
  const kind = typeof solver === "function" ? "option" : `option of ${solver}`;
  checkNames(kind, options, ["objective", ...Object.keys(domains)]);
  for (const [name, value] of Object.entries(options)) {
    if (name !== "objective" && value !== undefined) checkNumber(name, value, domains[name]);
  }
  const { objective = "capped" } = options;
  if (typeof objective !== "function" && !OBJECTIVE_NAMES.includes(objective)) {
    throw unknownName("objective", objective, OBJECTIVE_NAMES);
  }
}

/**
 * Solves an instance with a built-in solver or with your own, and scores the answer.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * const solution = solve({
 *   format: "instance/1",
 *   vehicles: [{ cycles: 1.2e9, localHz: 2.5e9, deadline: 0.6 }],
 *   rsus: [{ cpus: 4, cpuHz: 6e9, capacity: 20 }],
 *   links: [{ vehicle: 0, rsu: 0, uplink: 0.05 }],
 * }, "mp");
 * deepStrictEqual([solution.assignment, solution.meanDelay], [[0], 0.25]);
 * ```
 */
export function solve(
  instance: Instance,
  solver: SolverName | Solver,
  options: SolveOptions = {},
): Solution {
  checkSolver(solver, options);
  return solveChecked(checkInstance(instance), solver, options);
}

/** {@link solve} for an instance and options that have been checked. */
export function solveChecked(
  instance: Instance,
  solver: string | Solver,
  options: SolveOptions,
): Solution {
  const own = typeof solver === "function";
  const run = own ? solver : builtIn(solver).run;
  const { objective = "capped", seed = 1, trial = 0 } = options;
  const context = { ...options, objective, random: streams(seed, trial)("solver") };
  // A user's solver gets a copy, so that it cannot change what it is scored on.
  const given = own ? structuredClone(instance) : instance;
  const start = performance.now();
  const result = run(given, context);
  const seconds = (performance.now() - start) / 1000;
  const answer =
    (Array.isArray(result) || !result?.assignment ? { assignment: result } : result) as Answer;
  return {
    ...answer,
    ...score(instance, answer.assignment, objective),
    solver: own ? solver.name || "own" : solver,
    seconds,
  };
}
