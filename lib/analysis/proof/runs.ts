import { meanOf } from "../../base/arithmetic.ts";
import { checkNumber, checkOptions } from "../../base/checks.ts";
import { gap } from "../../model/gap.ts";
import { type Problem, toProblem } from "../../model/problem.ts";
import { score } from "../../model/score.ts";
import { CONVERGED, iterate, type Messages } from "../../solvers/mp/iterate.ts";
import { decode } from "../../solvers/mp/mp.ts";
import { solveChecked } from "../../solvers/solve.ts";
import type { Origin, Probe } from "../trials/probe.ts";
import { distance, randomMessages } from "./map.ts";

/** Where one long run of MP ends up. */
export interface RunRow extends Origin {
  /** 0 is the paper's start, ρ = 0. The others are uniform from 0 to minus the local cost. */
  start: number;
  /** `unsettled` is a run that neither converged nor repeated itself within the limit. */
  fate: "fixed point" | "cycle" | "unsettled";
  /** Iterations until that was known. */
  iterations: number;
  /** The iterations after which ρ repeats: 1 at a fixed point, null if unsettled. */
  period: number | null;
  /** Numbers the instance's distinct fixed points from 0; null for other fates. */
  fixedPoint: number | null;
  /** Vehicles whose two best options tie at the end, so that the messages do not decide. */
  undecided: number;
  /** The relative gap to `exact`: the mean over one period, or over 20 more unsettled iterations. */
  gap: number;
  /** The least over the same iterations. */
  bestGap: number;
  /** The largest. */
  worstGap: number;
  /** Whether `exact` proved its optimum. */
  proven: boolean;
}

/** Fixed points further apart than this are different, and options closer than this tie. */
const DISTINCT = 1e-6;

/** The options of `probeLongRuns`. */
export interface LongRunOptions {
  /** Random starts besides the paper's. Default 0. */
  starts?: number;
  /** The most iterations of a run. Default 2000. */
  limit?: number;
}

/** The probe behind `probeLongRuns`. */
export const LONG_RUNS: Probe<LongRunOptions, Omit<RunRow, keyof Origin>> = {
  name: "Long runs",
  module: import.meta.url,
  prepare(options) {
    checkOptions("probeLongRuns", options, ["starts", "limit"]);
    const starts = checkNumber("starts", options.starts ?? 0, "count");
    const limit = checkNumber("limit", options.limit ?? 2000, "positiveCount");
    return ({ instance, streams }) => {
      const problem = toProblem(instance);
      const optimum = solveChecked(instance, "exact", {});
      const known: Float64Array[] = [];
      const numberOf = (rho: Float64Array): number => {
        const index = known.findIndex((other) => distance(rho, other) < DISTINCT);
        return index >= 0 ? index : known.push(rho.slice()) - 1;
      };
      return Array.from({ length: starts + 1 }, (_, start): Omit<RunRow, keyof Origin> => {
        const alpha = new Float64Array(problem.links);
        const rho = start ? randomMessages(problem, "rho", streams("start", start)) : alpha.slice();
        const { iterations, period } = settle(problem, { alpha, rho }, limit);
        const gaps = Array.from({ length: period ?? 20 }, () => {
          iterate(problem, { alpha, rho });
          return gap(score(instance, decode(problem, alpha).assignment).objective, optimum);
        });
        return {
          start,
          fate: period === 1 ? "fixed point" : period ? "cycle" : "unsettled",
          iterations,
          period,
          fixedPoint: period === 1 ? numberOf(rho) : null,
          undecided: undecided(problem, { alpha, rho }),
          gap: meanOf(gaps, Number),
          bestGap: gaps.reduce((a, b) => Math.min(a, b)),
          worstGap: gaps.reduce((a, b) => Math.max(a, b)),
          proven: optimum.proven === true,
        };
      });
    };
  },
};

/**
 * Iterates in place until ρ repeats. As in Brent's method, each ρ is compared with one that is kept
 * for ever longer, so the first repeat gives the least period.
 */
export function settle(
  problem: Problem,
  messages: Messages,
  limit: number,
): { iterations: number; period: number | null } {
  const kept = messages.rho.slice();
  let keptAt = 0;
  for (let t = 1; t <= limit; t++) {
    if (iterate(problem, messages) <= CONVERGED) return { iterations: t, period: 1 };
    if (distance(messages.rho, kept) <= CONVERGED) return { iterations: t, period: t - keptAt };
    if (t >= 1.5 * keptAt + 8) {
      kept.set(messages.rho);
      keptAt = t;
    }
  }
  return { iterations: limit, period: null };
}

/** How many vehicles have a link that ties with their best other option, α + ρ = 0. */
export function undecided(problem: Problem, { alpha, rho }: Messages): number {
  const tied = problem.linkVehicle.filter((_, e) => Math.abs(alpha[e] + rho[e]) < DISTINCT);
  return new Set(tied).size;
}
