import { meanOf } from "../../base/arithmetic.ts";
import { InputError } from "../../base/errors.ts";
import type { Score } from "../../model/score.ts";
import type { SolverName } from "../../solvers/registry.ts";
import { solveChecked } from "../../solvers/solve.ts";
import type { SolveOptions, Solver } from "../../solvers/solver.ts";
import type { ControlChannel } from "../practice/channel.ts";
import type { Probe } from "../trials/probe.ts";
import { bestIterate, bestIterateOver } from "./settings.ts";

/** A solver in a form that can go to a worker: a name, or MP as the authors' code runs it. */
export type ClaimSolver = SolverName | { bestIterateOver: ControlChannel | null };

/** The solver that this stands for. */
export function toSolver(solver: ClaimSolver): SolverName | Solver {
  if (typeof solver === "string") return solver;
  return solver.bestIterateOver ? bestIterateOver(solver.bestIterateOver) : bestIterate;
}

/** What the claims read off one solution. */
export interface ScoreRow
  extends Pick<Score, "objective" | "meanDelay" | "outage" | "overloadRatio"> {
  /** The share of tasks that run on an RSU. */
  offloaded: number;
  /** The delay of every task. */
  delays: number[];
}

/** Solves each instance with one solver. An optimum that is not proven is no evidence, and throws. */
export const SCORES: Probe<{ solver: ClaimSolver; options: SolveOptions }, ScoreRow> = {
  name: "Solving",
  module: import.meta.url,
  prepare({ solver, options }) {
    const run = toSolver(solver);
    return ({ instance, seed, trial }) => {
      const solution = solveChecked(instance, run, { ...options, seed, trial });
      if (solution.proven === false) throw new InputError(`No proven optimum in trial ${trial}.`);
      const { objective, meanDelay, outage, overloadRatio } = solution;
      const offloaded = meanOf(solution.assignment, (rsu) => Number(rsu !== null));
      const delays = solution.delays.map((delay) => delay.total);
      return [{ objective, meanDelay, outage, overloadRatio, offloaded, delays }];
    };
  },
};
