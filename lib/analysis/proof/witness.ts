import { type Problem, TIE } from "../../model/problem.ts";
import { alphaFrom } from "./map.ts";

/** The load that attains one of the two minima in a link's α. */
export interface Minimum {
  /** Tasks at the RSU. Among loads that tie, the lowest. */
  load: number;
  /** Every load that ties for the minimum. */
  loads: number[];
  /** The RSU's other links, in order of cost(load) + ρ: the proof's v₁, v₂ and so on. */
  ranked(rank: number): number | undefined;
}

/** Why a link's α is what it is. */
export interface Witness {
  link: number;
  /** As the solver computes it. */
  alpha: number;
  /** With the link's vehicle: the proof's n_a. Its first `load − 1` ranked links come along. */
  joined: Minimum;
  /** Without it: n̄_a. Its first `load` ranked links are served. */
  absent: Minimum;
}

/** An RSU's links at one load, in order of cost + ρ. */
export interface Ranking {
  order: number[];
  /** Each link's place in `order`, by its number at the RSU. */
  place: Int32Array;
  /** The sums of the first 0, 1, 2... */
  sums: number[];
}

/**
 * The loads and vehicles behind each α (`conv_def_3`, with the n − 1 terms of `Amessage1`), by link.
 * The solver's update does not keep them, so they are found again here, and must add up to its α.
 * The links of an RSU of capacity 0 have none.
 */
export function witnesses(problem: Problem, rho: Float64Array): (Witness | undefined)[] {
  const alpha = alphaFrom(problem, rho);
  const found = new Array<Witness | undefined>(problem.links).fill(undefined);
  for (let a = 0; a < problem.rsus; a++) {
    const first = problem.rsuStart[a], degree = problem.rsuStart[a + 1] - first;
    const most = problem.maxLoad[a];
    if (most === 0) continue;
    const rankings = rankingsOf(problem, a, rho);
    for (let j = 0; j < degree; j++) {
      const link = first + j;
      const others = (load: number, count: number): number => {
        const { place, sums } = rankings[load], at = place[j];
        return at >= count ? sums[count] : sums[count + 1] - (sums[at + 1] - sums[at]);
      };
      const minimum = (from: number, to: number, sum: (load: number) => number) => {
        let least = Infinity, loads: number[] = [];
        for (let load = from; load <= to; load++) {
          const value = sum(load);
          if (value < least - TIE) [least, loads] = [value, [load]];
          else if (value <= least + TIE) loads.push(load);
        }
        const { order, place } = rankings[loads[0]];
        const ranked = (rank: number): number | undefined => {
          const other = order[rank <= place[j] ? rank - 1 : rank];
          return other === undefined ? undefined : first + other;
        };
        return { least, load: loads[0], loads, ranked };
      };
      const joined = minimum(1, most, (n) => problem.costs(a, n)[j] + others(n, n - 1));
      const absent = minimum(0, Math.min(most, degree - 1), (n) => others(n, n));
      const scale = 1 + Math.abs(joined.least) + Math.abs(absent.least);
      if (!(Math.abs(joined.least - absent.least - alpha[link]) <= 1e-9 * scale)) {
        throw new Error(`The minima found for link ${link} do not give the solver's α.`);
      }
      found[link] = { link, alpha: alpha[link], joined, absent };
    }
  }
  return found;
}

/** The ranking at each load from 0. Loads that share their costs share one. */
export function rankingsOf(problem: Problem, rsu: number, rho: Float64Array): Ranking[] {
  const first = problem.rsuStart[rsu], free = problem.freeLoad[rsu];
  const rankings: Ranking[] = [];
  for (let load = free; load <= problem.maxLoad[rsu]; load++) {
    const w = problem.costs(rsu, load).map((cost, j) => cost + rho[first + j]);
    const order = rankings.at(-1)?.order.slice() ?? w.map((_, j) => j);
    order.sort((j, k) => w[j] - w[k] || j - k);
    const place = new Int32Array(w.length), sums = [0];
    order.forEach((j, at) => {
      place[j] = at;
      sums.push(sums[at] + w[j]);
    });
    rankings[load] = { order, place, sums };
  }
  return rankings.fill(rankings[free], 0, free);
}

/** The other links that a minimum sums over, when it takes `count` of them. */
export function members(minimum: Minimum, count: number): number[] {
  return Array.from({ length: count }, (_, k) => minimum.ranked(k + 1)!);
}
