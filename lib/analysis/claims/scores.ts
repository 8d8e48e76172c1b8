import { meanOf } from "../../base/arithmetic.ts";
import { InputError } from "../../base/errors.ts";
import type { Score } from "../../model/score.ts";
import type { SolverName } from "../../solvers/registry.ts";
import { solveChecked } from "../../solvers/solve.ts";
import { bestIterate } from "../practice/best_iterate.ts";
import type { Probe } from "../trials/probe.ts";

/** A built-in solver, or `best`: MP's best iterate of 30, as the first author's code returns it. */
export type ClaimSolver = SolverName | "best";

/** What the claims read off one solution. */
export interface Scores
  extends Pick<Score, "objective" | "meanDelay" | "outage" | "overloadRatio"> {
  /** The share of tasks that run on an RSU. */
  offloaded: number;
  /** The delay of every task. */
  delays: number[];
}

/** Gives a row for each solver. An optimum that is not proven is no evidence, and throws. */
export const SCORES: Probe<readonly ClaimSolver[], Scores & { solver: ClaimSolver }> = {
  name: "Solving",
  module: import.meta.url,
  prepare: (solvers) => ({ instance, seed, trial }) =>
    solvers.map((solver) => {
      const run = solver === "best" ? bestIterate : solver;
      const solution = solveChecked(instance, run, { seed, trial });
      if (solution.proven === false) throw new InputError(`No proven optimum in trial ${trial}.`);
      const { objective, meanDelay, outage, overloadRatio } = solution;
      const offloaded = meanOf(solution.assignment, (rsu) => Number(rsu !== null));
      const delays = solution.delays.map((delay) => delay.total);
      return { solver, objective, meanDelay, outage, overloadRatio, offloaded, delays };
    }),
};
