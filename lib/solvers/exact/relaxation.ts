import { floats, ints } from "../../base/arrays.ts";
import type { Savings } from "./savings.ts";
import { allLive, type Live } from "./part.ts";

/**
 * The problem with "no vehicle is selected twice" replaced by a price per vehicle. Each RSU then
 * stands alone, and takes its best level and candidates. For any prices of at least 0, the
 * RSUs' net savings plus all the prices bound the saving from above (docs/exact.md).
 */
export class Relaxation {
  /** Each level's net saving, the sum of saving − price over its best candidates. −∞ once dropped. */
  readonly netSaving: Float64Array;
  /** Per level, the least net saving among the candidates that it takes, and the most among the others. */
  readonly lastIn: Float64Array;
  readonly #front: Float64Array;
  /** Each RSU's best level. */
  readonly best: Int32Array;
  /** The candidates that the last evaluation looked at. */
  work = 0;

  constructor(readonly savings: Savings) {
    this.netSaving = floats(savings.load.length);
    this.lastIn = floats(savings.load.length);
    this.#front = floats(savings.vehicles);
    this.best = ints(savings.rsus);
  }

  /** The bound at these prices. It leaves the candidates that each level takes at that level's front. */
  evaluate(prices: Float64Array): number {
    const { levelStart, candidateStart, rsus } = this.savings, { netSaving } = this;
    let bound = 0, work = 0;
    for (let i = 0; i < prices.length; i++) bound += prices[i];
    for (let a = 0; a < rsus; a++) {
      let most = -Infinity, best = 0;
      for (let l = levelStart[a]; l < levelStart[a + 1]; l++) {
        if (netSaving[l] === -Infinity) continue;
        this.#evaluateLevel(l, prices);
        work += candidateStart[l + 1] - candidateStart[l];
        if (netSaving[l] > most) {
          most = netSaving[l];
          best = l;
        }
      }
      this.best[a] = best;
      bound += most;
    }
    this.work = work;
    return bound;
  }

  /**
   * Drops for good each level whose use would lower the last bound by more than `slack`. Later bounds
   * then hold only for the selections that save at least that bound less `slack`.
   */
  dropLevels(slack: number): void {
    const { levelStart, rsus } = this.savings, { netSaving, best } = this;
    for (let a = 0; a < rsus; a++) {
      const least = netSaving[best[a]] - Math.max(0, slack);
      for (let l = levelStart[a]; l < levelStart[a + 1]; l++) {
        if (netSaving[l] < least) netSaving[l] = -Infinity;
      }
    }
  }

  /** Prices move little between calls, so the front seldom changes and one pass usually does. */
  #evaluateLevel(l: number, prices: Float64Array): void {
    const { candidateStart, vehicle, saving, link, load, atMost } = this.savings,
      front = this.#front;
    const first = candidateStart[l], end = candidateStart[l + 1];
    const size = Math.min(end - first, load[l]), least = atMost[l] ? 0 : -Infinity;
    let sum = 0, lastIn = Infinity, weakest = 0;
    for (let f = 0; f < size; f++) {
      let netSaving = saving[first + f] - prices[vehicle[first + f]];
      if (netSaving < least) netSaving = least;
      sum += front[f] = netSaving;
      if (netSaving < lastIn) {
        lastIn = netSaving;
        weakest = f;
      }
    }
    for (let b = first + size; b < end; b++) {
      const netSaving = saving[b] - prices[vehicle[b]];
      if (netSaving <= lastIn) continue;
      const i = vehicle[b], s = saving[b], e = link[b], out = first + weakest;
      vehicle[b] = vehicle[out], saving[b] = saving[out], link[b] = link[out];
      vehicle[out] = i, saving[out] = s, link[out] = e;
      front[weakest] = lastIn = netSaving;
      sum = 0;
      for (let f = 0; f < size; f++) {
        sum += front[f];
        if (front[f] < lastIn) {
          lastIn = front[f];
          weakest = f;
        }
      }
    }
    this.lastIn[l] = size < load[l] ? 0 : lastIn;
    this.netSaving[l] = sum;
  }

  /** Writes how the bound changes with each price: 1 − the RSUs that take the vehicle. */
  subgradient(prices: Float64Array, slope: Float64Array): void {
    const { candidateStart, load, atMost, vehicle, saving } = this.savings;
    slope.fill(1);
    for (let a = 0; a < this.best.length; a++) {
      const l = this.best[a], split = Math.min(candidateStart[l + 1], candidateStart[l] + load[l]);
      for (let b = candidateStart[l]; b < split; b++) {
        if (!atMost[l] || saving[b] > prices[vehicle[b]]) slope[vehicle[b]]--;
      }
    }
  }

  /**
   * What is left when every level and candidate is dropped whose use would lower the bound, as last
   * evaluated at `prices`, by `slack` or more. Using a candidate costs its own RSU some net saving, and costs
   * every other RSU that wanted the vehicle some too. Returns nothing if an RSU keeps no level.
   */
  fixByReducedCost(prices: Float64Array, slack: number): Live | undefined {
    const { savings, netSaving, lastIn, best } = this;
    const { levelStart, candidateStart, load, atMost, vehicle, saving } = savings;
    const live = allLive(savings);
    const missed = floats(savings.vehicles);
    const own = floats(savings.vehicles);
    const seen = ints(savings.vehicles).fill(-1);
    const frontOf = (l: number): number =>
      Math.min(candidateStart[l + 1], candidateStart[l] + load[l]);
    // Writes to `own` what RSU a loses without each vehicle at the front of its best level.
    const lossesOf = (a: number): void => {
      const top = best[a], from = candidateStart[top], to = frontOf(top);
      for (let b = from; b < to; b++) own[vehicle[b]] = slack;
      for (let l = levelStart[a]; l < levelStart[a + 1]; l++) {
        const behind = netSaving[top] - netSaving[l];
        if (behind >= slack) continue;
        let firstOut = atMost[l] ? 0 : -Infinity;
        for (let b = frontOf(l); b < candidateStart[l + 1]; b++) {
          const netSaving = saving[b] - prices[vehicle[b]];
          if (netSaving > firstOut) firstOut = netSaving;
        }
        for (let b = candidateStart[l], split = frontOf(l); b < split; b++) {
          const i = vehicle[b];
          seen[i] = l;
          own[i] = Math.min(own[i], behind + Math.max(0, saving[b] - prices[i] - firstOut));
        }
        for (let b = from; b < to; b++) {
          if (seen[vehicle[b]] !== l) own[vehicle[b]] = Math.min(own[vehicle[b]], behind);
        }
      }
    };
    const losses: number[] = [];
    for (let a = 0; a < savings.rsus; a++) {
      lossesOf(a);
      for (let b = candidateStart[best[a]], to = frontOf(best[a]); b < to; b++) {
        losses.push(own[vehicle[b]]);
        missed[vehicle[b]] += own[vehicle[b]];
        own[vehicle[b]] = 0;
      }
    }
    for (let a = 0, next = 0; a < savings.rsus; a++) {
      const from = candidateStart[best[a]], to = frontOf(best[a]);
      for (let b = from; b < to; b++) own[vehicle[b]] = losses[next++];
      let levels = 0;
      for (let l = levelStart[a]; l < levelStart[a + 1]; l++) {
        const room = slack - (netSaving[best[a]] - netSaving[l]);
        let candidates = 0;
        for (let b = candidateStart[l]; b < candidateStart[l + 1] && room > 0; b++) {
          const i = vehicle[b];
          const loss = Math.max(0, lastIn[l] - (saving[b] - prices[i])) + (missed[i] - own[i]);
          candidates += live.candidates[b] = loss < room ? 1 : 0;
        }
        levels += live.levels[l] = room > 0 && (atMost[l] || candidates >= load[l]) ? 1 : 0;
      }
      if (levels === 0) return undefined;
      for (let b = from; b < to; b++) own[vehicle[b]] = 0;
    }
    return live;
  }
}
