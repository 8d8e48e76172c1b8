import { checkNumber, checkOptions } from "../../base/checks.ts";
import { gap, type Optimum } from "../../model/gap.ts";
import type { Instance } from "../../model/instance.ts";
import { type Problem, toProblem } from "../../model/problem.ts";
import { score } from "../../model/score.ts";
import { CONVERGED, initialMessages, iterate, type Messages } from "../../solvers/mp/iterate.ts";
import { updateRho } from "../../solvers/mp/messages.ts";
import { decode, ITERATIONS } from "../../solvers/mp/mp.ts";
import { solve } from "../../solvers/solve.ts";
import { eachStep, type Traffic, vehicleKeys } from "../../traffic/traffic.ts";

/** MP at one step, from one start. A count that was not reached is the limit. */
export interface WarmStartRow {
  /** In seconds. */
  time: number;
  /**
   * `cold` is the paper's ρ = 0, and `warm` the messages that the step before ended with. `blank`
   * is a warm start with nothing remembered, which shows how much is due to the memory.
   */
  start: "cold" | "blank" | "warm";
  /** Until no message moves. */
  iterations: number;
  /** Whether the messages came to rest within the limit. */
  converged: boolean;
  /** Until the objective is within 1% of the optimum, and stays there. */
  settled: number;
  /** The gap to the optimum after one iteration. */
  firstGap: number;
  /** The gap after the paper's 15. */
  gap: number;
}

const CLOSE = 0.01;

/** What each vehicle last heard, by RSU. */
type Memory = Map<string | number, Map<number, number>>;

/** Runs MP at each step but the first from each start, for at most `limit` iterations (default 100). */
export async function probeWarmStart(
  traffic: Traffic,
  options: { limit?: number } = {},
): Promise<WarmStartRow[]> {
  checkOptions("probeWarmStart", options, ["limit"]);
  const limit = checkNumber("limit", options.limit ?? 100, "positiveCount");
  const rows: WarmStartRow[] = [];
  let memory: Memory | undefined;
  await eachStep("Warm start", traffic, (step) => {
    if (step.links.length === 0) {
      memory = undefined;
      return;
    }
    const problem = toProblem(step), keys = vehicleKeys(step);
    const optimum = solve(step, "exact");
    const starts = memory
      ? {
        cold: initialMessages(problem),
        blank: recall(problem, keys, new Map()),
        warm: recall(problem, keys, memory),
      }
      : { warm: initialMessages(problem) };
    for (const [start, messages] of Object.entries(starts)) {
      const result = run(step, problem, messages, optimum, limit);
      if (memory) rows.push({ time: step.time, start: start as WarmStartRow["start"], ...result });
    }
    memory = new Map(keys.map((key) => [key, new Map()]));
    starts.warm.alpha.forEach((alpha, e) =>
      memory!.get(keys[problem.linkVehicle[e]])!.set(problem.linkRsu[e], alpha)
    );
  });
  return rows;
}

/**
 * Each vehicle answers what it last heard from the RSUs that it still reaches, and counts on no
 * other. Where nothing has changed, these are the very messages of the last step.
 */
function recall(problem: Problem, keys: readonly (string | number)[], memory: Memory): Messages {
  const { alpha, rho } = initialMessages(problem);
  for (let e = 0; e < problem.links; e++) {
    alpha[e] = memory.get(keys[problem.linkVehicle[e]])?.get(problem.linkRsu[e]) ?? Infinity;
  }
  for (let i = 0; i < problem.vehicles; i++) updateRho(problem, i, alpha, rho);
  return { alpha, rho };
}

function run(
  step: Instance,
  problem: Problem,
  messages: Messages,
  optimum: Optimum,
  limit: number,
) {
  const gaps: number[] = [];
  let converged = false;
  while (!converged && gaps.length < limit) {
    converged = iterate(problem, messages) <= CONVERGED;
    gaps.push(gap(score(step, decode(problem, messages.alpha).assignment).objective, optimum));
  }
  const lastFar = gaps.findLastIndex((share) => share > CLOSE);
  return {
    iterations: gaps.length,
    converged,
    settled: lastFar === gaps.length - 1 ? limit : lastFar + 2,
    firstGap: gaps[0],
    gap: gaps[Math.min(ITERATIONS, gaps.length) - 1],
  };
}
