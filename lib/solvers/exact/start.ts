import { floats, ints } from "../../base/arrays.ts";
import type { Problem } from "../../model/problem.ts";
import { rankSmallest } from "../ranking.ts";
import type { Budget } from "./budget.ts";
import { minCostFlow } from "./flow.ts";
import type { Savings, Selection } from "./savings.ts";

/**
 * A selection and prices to start from. Suppose that queueing cost every vehicle at an RSU the same:
 * then each further position in its queue has a marginal cost, and one flow settles loads and vehicles together. That
 * is a guess in general, but exact when the tasks are alike, where ties would stall the descent.
 */
export function initialSolution(
  problem: Problem,
  savings: Savings,
  budget: Budget,
): { selection: Selection; prices: Float64Array } {
  const { levelStart, candidateStart, load, vehicle, saving, link } = savings;
  const start = ints(savings.rsus + 1), marginalCosts: number[] = [];
  const loss = floats(savings.vehicles), order = ints(savings.vehicles);
  for (let a = 0; a < savings.rsus; a++) {
    const free = levelStart[a],
      first = candidateStart[free],
      candidates = candidateStart[free + 1] - first;
    const most = Math.min(candidates, load[levelStart[a + 1] - 1]);
    for (let j = 0; j < candidates; j++) loss[order[j] = j] = -saving[first + j];
    rankSmallest(loss, order, 0, candidates, most);
    // What queueing costs at each load is measured on the vehicles that save most.
    for (let n = 1, before = 0, marginalCost = 0; n <= most; n++) {
      const queued = problem.costs(a, n), alone = problem.costs(a, 0);
      let total = 0;
      for (let p = 0; p < n; p++) {
        const j = link[first + order[p]] - problem.rsuStart[a];
        total += queued[j] - alone[j];
      }
      marginalCosts.push(marginalCost = Math.max(marginalCost, total - before));
      before = total;
    }
    start[a + 1] = marginalCosts.length;
  }
  const { selection, potential } = minCostFlow(savings, levelStart, {
    start,
    marginalCost: new Float64Array(marginalCosts),
  }, budget);
  const prices = floats(savings.vehicles);
  for (let a = 0; a < savings.rsus; a++) {
    for (let b = candidateStart[levelStart[a]]; b < candidateStart[levelStart[a] + 1]; b++) {
      prices[vehicle[b]] = Math.max(prices[vehicle[b]], saving[b] - potential[a]);
    }
  }
  return { selection, prices };
}
