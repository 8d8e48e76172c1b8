import { type Problem, totalCost } from "../../model/problem.ts";
import type { Budget } from "./budget.ts";
import { type Bounded, cheapestCosts } from "./minimiser.ts";
import { optimise } from "./optimise.ts";

/** Up to this ratio of the local costs to the objective, their rounding is within a proof's precision. */
const WIDEST_RATIO = 1e4;

/**
 * Minimises a problem whose local costs may dwarf its optimum, as a penalty that forbids local
 * execution does. The search works in savings over the local costs, whose rounding would then hide
 * the differences between RSUs. So each local cost is lowered to a value that still rules it out,
 * being worse by itself than the best choices so far, and the search runs again.
 */
export function optimiseAnyScale(problem: Problem, budget: Budget): Bounded {
  let best = optimise(problem, budget), lowered = problem;
  while (sumOfSizes(lowered.localCost) > WIDEST_RATIO * Math.abs(best.cost)) {
    const cheapest = cheapestCosts(problem);
    const least = cheapest.reduce((sum, cost) => sum + cost, 0);
    if (best.cost <= least) break;
    const margin = 2 * (best.cost - least) + 1e-9 * sumOfSizes(cheapest);
    const localCost = lowered.localCost.map((cost, i) => Math.min(cost, cheapest[i] + margin));
    if (sumOfSizes(localCost) > sumOfSizes(lowered.localCost) / 2) break;
    lowered = { ...problem, localCost };
    const { choices, lowerBound } = optimise(lowered, budget, best.choices);
    best = { choices, lowerBound, cost: totalCost(problem, choices) };
  }
  return best;
}

function sumOfSizes(costs: Float64Array): number {
  return costs.reduce((sum, cost) => sum + Math.abs(cost), 0);
}
