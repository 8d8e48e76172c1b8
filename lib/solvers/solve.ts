import { checkNumber, checkOptions, type Domain } from "../base/checks.ts";
import { streams } from "../base/random.ts";
import { warn } from "../base/warn.ts";
import { type Assignment, checkInstance, type Instance } from "../model/instance.ts";
import { checkObjective } from "../model/objective.ts";
import { type Energy, type Score, scoreChecked } from "../model/score.ts";
import { builtIn, type SolverName } from "./registry.ts";
import { checkBound } from "./reports.ts";
import type { Answer, SolveOptions, Solver, SolverContext } from "./solver.ts";

/** A solver's answer with its score. */
export interface Solution extends Answer, Score {
  /** Its name. */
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
  const own = typeof solver === "function" ? undefined : builtIn(solver).options;
  const domains: Record<string, Domain> = { ...COMMON, ...own };
  const owner = typeof solver === "function" ? "a solver" : solver;
  checkOptions(owner, options, ["objective", ...Object.keys(domains)]);
  for (const [name, value] of Object.entries(options)) {
    if (name !== "objective" && value !== undefined) checkNumber(name, value, domains[name]);
  }
  checkObjective(options.objective ?? "capped");
  for (const name of ["iterations", "timeLimit"] as const) {
    if (typeof solver === "function" || options[name] === undefined || own?.[name]) continue;
    warn(`${name} has no effect on the solver ${solver}.`);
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
): Solution & Energy {
  checkSolver(solver, options);
  return solveChecked(checkInstance(instance), solver, options);
}

/** {@link solve} for an instance and options that have been checked. */
export function solveChecked(
  instance: Instance,
  solver: string | Solver,
  options: SolveOptions,
): Solution & Energy {
  const own = typeof solver === "function";
  const run = own ? solver : builtIn(solver).run;
  const context = contextOf(options), { objective } = context;
  // A user's solver gets a copy, so that it cannot change what it is scored on.
  const given = own ? structuredClone(instance) : instance;
  const start = performance.now();
  const result = run(given, context);
  const seconds = (performance.now() - start) / 1000;
  const answer = toAnswer(result);
  const scored = scoreChecked(instance, answer.assignment, objective);
  checkBound(answer, scored.objective);
  return {
    ...answer,
    ...scored,
    solver: own ? solver.name || "own" : solver,
    seconds,
  };
}

/** What a solver is given for these options. */
export function contextOf(options: SolveOptions): SolverContext {
  const { objective = "capped", seed = 1, trial = 0 } = options;
  return { ...options, objective, random: streams(seed, trial)("solver") };
}

/** A solver may return its assignment alone. */
export function toAnswer(result: Assignment | Answer): Answer {
  return (Array.isArray(result) || !result?.assignment ? { assignment: result } : result) as Answer;
}
