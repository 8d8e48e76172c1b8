import type { Problem } from "../../model/problem.ts";
import { rankSmallest } from "../ranking.ts";
import type { Budget } from "./budget.ts";
import { fill } from "./flow.ts";
import type { Market } from "./market.ts";

/**
 * Links and prices to start from. Suppose that queueing cost every vehicle at an RSU the same:
 * then each further seat there has a fee, and one flow settles loads and vehicles together. That
 * is a guess in general, but exact when the tasks are alike, where ties would stall the descent.
 */
export function firstGuess(
  problem: Problem,
  market: Market,
  budget: Budget,
): { links: number[]; prices: Float64Array } {
  const { levelStart, bidStart, load, vehicle, saving, link } = market;
  const start = new Int32Array(market.rsus + 1), fees: number[] = [];
  const loss = new Float64Array(market.vehicles), order = new Int32Array(market.vehicles);
  for (let a = 0; a < market.rsus; a++) {
    const free = levelStart[a], first = bidStart[free], bids = bidStart[free + 1] - first;
    const most = Math.min(bids, load[levelStart[a + 1] - 1]);
    for (let j = 0; j < bids; j++) loss[order[j] = j] = -saving[first + j];
    rankSmallest(loss, order, 0, bids, most);
    // What queueing costs at each load is measured on the vehicles that save most.
    for (let n = 1, before = 0, fee = 0; n <= most; n++) {
      const queued = problem.costs(a, n), alone = problem.costs(a, 0);
      let total = 0;
      for (let p = 0; p < n; p++) {
        const j = link[first + order[p]] - problem.rsuStart[a];
        total += queued[j] - alone[j];
      }
      fees.push(fee = Math.max(fee, total - before));
      before = total;
    }
    start[a + 1] = fees.length;
  }
  const { plan, toll } = fill(market, levelStart, { start, fee: new Float64Array(fees) }, budget);
  const prices = new Float64Array(market.vehicles);
  for (let a = 0; a < market.rsus; a++) {
    for (let b = bidStart[levelStart[a]]; b < bidStart[levelStart[a] + 1]; b++) {
      prices[vehicle[b]] = Math.max(prices[vehicle[b]], saving[b] - toll[a]);
    }
  }
  return { links: plan.links, prices };
}
