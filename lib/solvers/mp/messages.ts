import type { Problem } from "../../model/problem.ts";
import { rankSmallest } from "../ranking.ts";

/** Working space. It makes an update faster, and never changes its result. */
interface Scratch {
  /** Each RSU's links, counted from its first, roughly in order of w. */
  order: Int32Array;
  w: Float64Array;
  without: Float64Array;
}
const scratches = new WeakMap<Problem, Scratch>();

function scratchOf(problem: Problem): Scratch {
  let scratch = scratches.get(problem);
  if (scratch) return scratch;
  const { links, linkRsu, rsuStart } = problem;
  const order = new Int32Array(links);
  let widest = 0;
  for (let e = 0; e < links; e++) widest = Math.max(widest, order[e] = e - rsuStart[linkRsu[e]]);
  scratch = { order, w: new Float64Array(widest + 1), without: new Float64Array(widest + 1) };
  scratches.set(problem, scratch);
  return scratch;
}

/**
 * One RSU's update: writes α = Ψ(1) − min(0, Ψ(0)) on its links, from the ρ on them
 * (`alphamessage`, `Amessage1`). An RSU of capacity 0 sends infinity.
 *
 * At load n, let w = cost(n) + ρ, let w₍ₙ₎ be the n-th smallest and S the sum of the n smallest.
 * The n − 1 smallest without link j then sum to S − min(w_j, w₍ₙ₎), and the n smallest without it
 * to S + max(0, w₍ₙ₊₁₎ − w_j), so one ranking serves every vehicle. Loads up to `freeLoad`
 * share their costs, and the best of them takes just the negative w: clipping w at 0 does that.
 */
export function updateAlpha(
  problem: Problem,
  rsu: number,
  rho: Float64Array,
  alpha: Float64Array,
): void {
  const first = problem.rsuStart[rsu], end = problem.rsuStart[rsu + 1], degree = end - first;
  const free = problem.freeLoad[rsu], most = problem.maxLoad[rsu];
  const { order, w, without } = scratchOf(problem);
  for (let j = 0; j < degree; j++) {
    alpha[first + j] = Infinity;
    without[j] = 0;
  }
  // The highest sum over others that any vehicle has settled for, with and without itself.
  let worstWith = Infinity, worstWithout = Infinity;
  for (let n = free; n <= most && n > 0; n++) {
    const cost = problem.costs(rsu, n);
    let negatives = 0;
    for (let j = 0; j < degree; j++) {
      const value = w[j] = cost[j] + rho[first + j];
      negatives += value - Math.abs(value);
    }
    // No sum of w at this load or a higher one is below the sum of the negative ones.
    if (negatives / 2 >= Math.max(worstWith, worstWithout)) break;
    rankSmallest(w, order, first, end, n + 1);
    const clip = n === free ? 0 : Infinity;
    let sum = 0;
    for (let p = 0; p < n; p++) sum += Math.min(w[order[first + p]], clip);
    const lastIn = Math.min(w[order[first + n - 1]], clip);
    const firstOut = Math.min(n < degree ? w[order[first + n]] : Infinity, clip);
    if (sum - lastIn < worstWith || sum < worstWithout) {
      worstWithout = -Infinity;
      for (let p = 0; p < n; p++) {
        const j = order[first + p], own = Math.min(w[j], clip);
        const joined = cost[j] + (sum - own), absent = sum + (firstOut - own);
        if (joined < alpha[first + j]) alpha[first + j] = joined;
        if (absent < without[j]) without[j] = absent;
        if (without[j] > worstWithout) worstWithout = without[j];
      }
      const others = sum - lastIn;
      for (let p = n; p < degree; p++) {
        const j = order[first + p], joined = cost[j] + others;
        if (joined < alpha[first + j]) alpha[first + j] = joined;
        if (sum < without[j]) without[j] = sum;
        if (without[j] > worstWithout) worstWithout = without[j];
      }
      worstWith = Math.min(worstWith, sum - Math.min(w[order[first]], clip));
    }
    // A higher load makes every w larger, and would add only terms of at least w₍ₙ₎.
    if (lastIn >= 0) break;
  }
  for (let j = 0; j < degree; j++) alpha[first + j] -= without[j];
}

/**
 * One vehicle's update: writes on each of its links ρ = −(the least α among its other options),
 * its own CPU included (`rhomessage`). Returns the largest move of a ρ.
 */
export function updateRho(
  problem: Problem,
  vehicle: number,
  alpha: Float64Array,
  rho: Float64Array,
): number {
  const { vehicleLinks } = problem;
  const first = problem.vehicleStart[vehicle], end = problem.vehicleStart[vehicle + 1];
  let least = problem.localCost[vehicle], second = Infinity, favourite = -1;
  for (let p = first; p < end; p++) {
    const value = alpha[vehicleLinks[p]];
    if (value < least) {
      second = least;
      least = value;
      favourite = p;
    } else if (value < second) second = value;
  }
  let change = 0;
  for (let p = first; p < end; p++) {
    const link = vehicleLinks[p], value = p === favourite ? -second : -least;
    const move = Math.abs(value - rho[link]);
    if (move > change) change = move;
    rho[link] = value;
  }
  return change;
}
