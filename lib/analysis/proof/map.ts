import { checkList, checkNumber } from "../../base/checks.ts";
import type { Random } from "../../base/random.ts";
import type { Problem } from "../../model/problem.ts";
import { converge, initialMessages, type Messages } from "../../solvers/mp/iterate.ts";
import { updateAlpha, updateRho } from "../../solvers/mp/messages.ts";

/**
 * Which messages the proof's map T acts on. Its formula takes ρ to the next ρ; its text speaks of
 * α. Either way T is one iteration, over the links to RSUs.
 */
export type MapForm = "rho" | "alpha";

export const FORMS: readonly MapForm[] = ["rho", "alpha"];

/** The iterations that a run gets to converge, unless a probe is told otherwise. */
export const ITERATION_LIMIT = 300;

/** The α that all RSUs answer to `rho`: the proof's F. */
export function alphaFrom(problem: Problem, rho: Float64Array): Float64Array {
  const alpha = new Float64Array(problem.links);
  for (let a = 0; a < problem.rsus; a++) updateAlpha(problem, a, rho, alpha);
  return alpha;
}

/** The ρ that all vehicles answer to `alpha`. */
export function rhoFrom(problem: Problem, alpha: Float64Array): Float64Array {
  const rho = new Float64Array(problem.links);
  for (let i = 0; i < problem.vehicles; i++) updateRho(problem, i, alpha, rho);
  return rho;
}

/** T(y). */
export function applyMap(problem: Problem, form: MapForm, y: Float64Array): Float64Array {
  return form === "rho"
    ? rhoFrom(problem, alphaFrom(problem, y))
    : alphaFrom(problem, rhoFrom(problem, y));
}

/** ‖y − z‖∞. The infinite α of an RSU of capacity 0 is at no distance from itself. */
export function distance(y: Float64Array, z: Float64Array): number {
  let most = 0;
  for (let e = 0; e < y.length; e++) {
    const apart = Math.abs(y[e] - z[e]);
    if (apart > most) most = apart;
  }
  return most;
}

/** The first `count` messages of a run from ρ = `start`: ρ¹ = `start`, α¹ = F(ρ¹), ρ² and so on. */
export function trajectory(
  problem: Problem,
  start: Float64Array,
  count: number,
): Record<MapForm, Float64Array[]> {
  const rho = [start], alpha = [alphaFrom(problem, start)];
  for (let t = 1; t < count; t++) {
    rho.push(rhoFrom(problem, alpha[t - 1]));
    alpha.push(alphaFrom(problem, rho[t]));
  }
  return { rho, alpha };
}

/** The fixed point that MP reaches from the paper's start within `limit` iterations, if any. */
export function fixedPoint(problem: Problem, limit = ITERATION_LIMIT): Messages | undefined {
  const messages = initialMessages(problem);
  return converge(problem, messages, limit).converged ? messages : undefined;
}

/** Messages drawn independently, uniform up to `size(link)` in magnitude: ρ below 0, α above. */
export function randomMessages(
  problem: Problem,
  form: MapForm,
  random: Random,
  size = (link: number): number => problem.localCost[problem.linkVehicle[link]],
): Float64Array {
  const sign = form === "rho" ? -1 : 1;
  return new Float64Array(problem.links).map((_, e) => sign * size(e) * random());
}

/** `y` with each entry moved independently, uniformly within ±`radius`. */
export function jitter(y: Float64Array, radius: number, random: Random): Float64Array {
  return y.map((value) => value + radius * (2 * random() - 1));
}

/** The iterations that a probe is to look at, checked. */
export function checkIterations(list: readonly number[]): readonly number[] {
  return checkList("iterations", list).map((t) => checkNumber("iterations", t, "positiveCount"));
}

/** The options of a probe that looks at some iterations of a run. */
export interface IterationOptions {
  /** Counted from 1. */
  iterations?: readonly number[];
}
