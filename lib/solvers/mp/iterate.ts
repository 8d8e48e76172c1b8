import type { Problem } from "../../model/problem.ts";
import { updateAlpha, updateRho } from "./messages.ts";

/** MP's whole state: a message each way on every link of a {@link Problem}. */
export interface Messages {
  /** From RSU to vehicle. */
  alpha: Float64Array;
  /** From vehicle to RSU. */
  rho: Float64Array;
}

/** The messages have converged when no ρ moves by more than this. */
export const CONVERGED = 1e-9;

/** The paper's start, ρ = 0. */
export function initialMessages(problem: Problem): Messages {
  return { alpha: new Float64Array(problem.links), rho: new Float64Array(problem.links) };
}

/**
 * One iteration of the paper, in place: every RSU computes α from ρ, then every vehicle ρ from α.
 * Returns the largest move of a ρ.
 */
export function iterate(problem: Problem, { alpha, rho }: Messages): number {
  for (let a = 0; a < problem.rsus; a++) updateAlpha(problem, a, rho, alpha);
  let change = 0;
  for (let i = 0; i < problem.vehicles; i++) {
    change = Math.max(change, updateRho(problem, i, alpha, rho));
  }
  return change;
}

/** Iterates until the messages converge, and at most `limit` times. */
export function converge(
  problem: Problem,
  messages: Messages,
  limit: number,
  checkpoint?: () => void,
): { iterations: number; converged: boolean } {
  for (let iterations = 1; iterations <= limit; iterations++) {
    checkpoint?.();
    if (iterate(problem, messages) <= CONVERGED) return { iterations, converged: true };
  }
  return { iterations: limit, converged: false };
}
