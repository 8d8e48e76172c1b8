import type { Market } from "./market.ts";
import { allLive, type Live } from "./part.ts";

/**
 * The market with "no vehicle is bought twice" replaced by a price per vehicle. Each RSU then
 * stands alone, and takes its most profitable level and bids. For any prices of at least 0, the
 * RSUs' profits plus all the prices bound the saving from above (docs/exact.md).
 */
export class Relaxation {
  /** Each level's profit, the sum of saving − price over its best bids. */
  readonly profit: Float64Array;
  /** Per level, the least profit among the bids that it takes, and the most among the others. */
  readonly lastIn: Float64Array;
  readonly firstOut: Float64Array;
  /** Each RSU's most profitable level. */
  readonly best: Int32Array;

  constructor(readonly market: Market) {
    this.profit = new Float64Array(market.load.length);
    this.lastIn = new Float64Array(market.load.length);
    this.firstOut = new Float64Array(market.load.length);
    this.best = new Int32Array(market.rsus);
  }

  /** The bound at these prices. It leaves the bids that each level takes at that level's front. */
  evaluate(prices: Float64Array): number {
    const { levelStart, rsus } = this.market;
    let bound = 0;
    for (let i = 0; i < prices.length; i++) bound += prices[i];
    for (let a = 0; a < rsus; a++) {
      let most = -Infinity;
      for (let l = levelStart[a]; l < levelStart[a + 1]; l++) {
        const profit = this.evaluateLevel(l, prices);
        if (profit > most) {
          most = profit;
          this.best[a] = l;
        }
      }
      bound += most;
    }
    return bound;
  }

  /** Prices move little between calls, so the front seldom changes and one pass usually does. */
  evaluateLevel(l: number, prices: Float64Array): number {
    const { bidStart, vehicle, saving, link } = this.market;
    const first = bidStart[l], end = bidStart[l + 1];
    const split = Math.min(end, first + this.market.load[l]);
    const least = this.market.atMost[l] ? 0 : -Infinity;
    let sum = 0, lastIn = Infinity, weakest = first, firstOut = least;
    for (let b = split - 1;; b++) {
      if (b >= split) {
        if (b === end) break;
        const profit = saving[b] - prices[vehicle[b]];
        if (profit <= lastIn) {
          if (profit > firstOut) firstOut = profit;
          continue;
        }
        if (lastIn > firstOut) firstOut = lastIn;
        const i = vehicle[b], s = saving[b], e = link[b];
        vehicle[b] = vehicle[weakest], saving[b] = saving[weakest], link[b] = link[weakest];
        vehicle[weakest] = i, saving[weakest] = s, link[weakest] = e;
      }
      sum = 0, lastIn = Infinity;
      for (let f = first; f < split; f++) {
        let profit = saving[f] - prices[vehicle[f]];
        if (profit < least) profit = least;
        sum += profit;
        if (profit < lastIn) {
          lastIn = profit;
          weakest = f;
        }
      }
    }
    this.lastIn[l] = split - first < this.market.load[l] ? 0 : lastIn;
    this.firstOut[l] = firstOut;
    return this.profit[l] = sum;
  }

  /** Writes how the bound changes with each price: 1 − the RSUs that take the vehicle. */
  subgradient(prices: Float64Array, slope: Float64Array): void {
    const { bidStart, load, atMost, vehicle, saving } = this.market;
    slope.fill(1);
    for (let a = 0; a < this.best.length; a++) {
      const l = this.best[a], split = Math.min(bidStart[l + 1], bidStart[l] + load[l]);
      for (let b = bidStart[l]; b < split; b++) {
        if (!atMost[l] || saving[b] > prices[vehicle[b]]) slope[vehicle[b]]--;
      }
    }
  }

  /**
   * What is left when every level and bid is dropped whose use would lower the bound, as last
   * evaluated at `prices`, by `slack` or more. Using a bid costs its own RSU some profit, and costs
   * every other RSU that wanted the vehicle some too. Returns nothing if an RSU keeps no level.
   */
  survivors(prices: Float64Array, slack: number): Live | undefined {
    const { market, profit, lastIn, firstOut, best } = this;
    const { levelStart, bidStart, load, atMost, vehicle, saving } = market;
    const live = allLive(market);
    const missed = new Float64Array(market.vehicles);
    const own = new Float64Array(market.vehicles);
    const seen = new Int32Array(market.vehicles).fill(-1);
    const frontOf = (l: number): number => Math.min(bidStart[l + 1], bidStart[l] + load[l]);
    // Writes to `own` what RSU a loses without each vehicle at the front of its best level.
    const lossesOf = (a: number): void => {
      const top = best[a], from = bidStart[top], to = frontOf(top);
      for (let b = from; b < to; b++) own[vehicle[b]] = slack;
      for (let l = levelStart[a]; l < levelStart[a + 1]; l++) {
        const behind = profit[top] - profit[l];
        if (behind >= slack) continue;
        for (let b = bidStart[l], split = frontOf(l); b < split; b++) {
          const i = vehicle[b];
          seen[i] = l;
          own[i] = Math.min(own[i], behind + Math.max(0, saving[b] - prices[i] - firstOut[l]));
        }
        for (let b = from; b < to; b++) {
          if (seen[vehicle[b]] !== l) own[vehicle[b]] = Math.min(own[vehicle[b]], behind);
        }
      }
    };
    const losses: number[] = [];
    for (let a = 0; a < market.rsus; a++) {
      lossesOf(a);
      for (let b = bidStart[best[a]], to = frontOf(best[a]); b < to; b++) {
        losses.push(own[vehicle[b]]);
        missed[vehicle[b]] += own[vehicle[b]];
        own[vehicle[b]] = 0;
      }
    }
    for (let a = 0, next = 0; a < market.rsus; a++) {
      const from = bidStart[best[a]], to = frontOf(best[a]);
      for (let b = from; b < to; b++) own[vehicle[b]] = losses[next++];
      let levels = 0;
      for (let l = levelStart[a]; l < levelStart[a + 1]; l++) {
        const room = slack - (profit[best[a]] - profit[l]);
        let bids = 0;
        for (let b = bidStart[l]; b < bidStart[l + 1] && room > 0; b++) {
          const i = vehicle[b];
          const loss = Math.max(0, lastIn[l] - (saving[b] - prices[i])) + (missed[i] - own[i]);
          bids += live.bids[b] = loss < room ? 1 : 0;
        }
        levels += live.levels[l] = room > 0 && (atMost[l] || bids >= load[l]) ? 1 : 0;
      }
      if (levels === 0) return undefined;
      for (let b = from; b < to; b++) own[vehicle[b]] = 0;
    }
    return live;
  }
}
