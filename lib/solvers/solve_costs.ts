import { InputError } from "../base/errors.ts";
import {
  checkCosts,
  type CostScore,
  type CostTable,
  isCostTable,
  scoreTable,
  tableProblem,
} from "../model/costs.ts";
import type { Assignment, Instance } from "../model/instance.ts";
import type { Objective } from "../model/objective.ts";
import { type Score, scoreChecked } from "../model/score.ts";
import { builtIn, SOLVER_NAMES, type SolverName } from "./registry.ts";
import { checkBound } from "./reports.ts";
import { checkSolver, contextOf, solveChecked, toAnswer } from "./solve.ts";
import type { Answer, SolveOptions } from "./solver.ts";

/** A solver's answer to a table of costs, with its score. */
export interface CostSolution extends Answer, CostScore {
  /** Its name. */
  solver: string;
  /** The solver's own time, all its preparation included. */
  seconds: number;
}

/**
 * Solves a plain table of costs, with any built-in solver but `bm` and `sc`, which need more.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * const best = solveCosts({
 *   format: "costs/1",
 *   local: [5, 5],
 *   links: [{ vehicle: 0, rsu: 0, costs: [2, 4] }, { vehicle: 1, rsu: 0, costs: [1, 4] }],
 * }, "exact");
 * deepStrictEqual([best.assignment, best.objective, best.proven], [[null, 0], 6, true]);
 * ```
 */
export function solveCosts(
  table: CostTable,
  solver: SolverName,
  options: Omit<SolveOptions, "objective"> = {},
): CostSolution {
  checkSolver(solver, options);
  return solveCheckedCosts(checkCosts(table), solver, options);
}

/** Solves an instance or a table of costs. Both it and the options have been checked. */
export function solveEither(
  problem: Instance | CostTable,
  solver: string,
  options: SolveOptions,
): CostSolution {
  if (isCostTable(problem)) return solveCheckedCosts(problem, solver, options);
  return solveChecked(problem, solver, options);
}

/** Scores an assignment for an instance or a table of costs, which has been checked. */
export function scoreEither(
  problem: Instance | CostTable,
  assignment: Assignment,
  objective: Objective | undefined,
): CostScore & Partial<Score> {
  if (!isCostTable(problem)) return scoreChecked(problem, assignment, objective ?? "capped");
  refuseObjective(objective);
  return scoreTable(problem, assignment);
}

function solveCheckedCosts(
  table: CostTable,
  solver: string,
  options: SolveOptions,
): CostSolution {
  refuseObjective(options.objective);
  const run = typeof solver === "string" ? builtIn(solver).onCosts : undefined;
  if (!run) {
    const able = SOLVER_NAMES.filter((name) => builtIn(name).onCosts);
    throw new InputError(
      `${typeof solver === "string" ? solver : "A solver of your own"} needs an instance, with ` +
        `its CPUs and positions. These solve a table of costs: ${able.join(", ")}.`,
    );
  }
  const start = performance.now();
  const answer = toAnswer(run(tableProblem(table), contextOf(options)));
  const seconds = (performance.now() - start) / 1000;
  const scored = scoreTable(table, answer.assignment);
  checkBound(answer, scored.objective);
  return { ...answer, ...scored, solver, seconds };
}

/** Throws if an objective was chosen for a table of costs. */
export function refuseObjective(objective: unknown): void {
  if (objective === undefined) return;
  throw new InputError("objective: a table of costs is its own objective, and takes no other.");
}
