import { type Choices, LOCAL, type Problem, totalCost } from "../../model/problem.ts";
import { preferLocal } from "../choose.ts";
import type { Budget } from "./budget.ts";
import { toSavings } from "./savings.ts";
import { search } from "./search.ts";
import { initialSolution } from "./start.ts";

/** Feasible choices, and a cost that no choices get below. The two are equal only when proven. */
export interface Bounded {
  choices: Choices;
  cost: number;
  lowerBound: number;
}

/** A proof holds up to this share of the objective, which covers the rounding of the bound. */
const PRECISION = 1e-10;

/**
 * Minimises a problem within a budget, from choices that are already known, if any.
 *
 * Most problems yield to a quick, rough descent at each node. One with heavy ties does not, and
 * its tree grows without end; so each attempt has a share of the budget, and the next starts
 * again from the best selection and prices, with a more careful descent and a larger share.
 */
export function optimise(problem: Problem, budget: Budget, known?: Choices): Bounded {
  const allLocal = problem.localCost.reduce((sum, cost) => sum + cost, 0);
  // No vehicle does better than at its best RSU without a queue.
  let lowerBound = cheapestCosts(problem).reduce((sum, cost) => sum + cost, 0);
  let choices = known ?? new Int32Array(problem.vehicles).fill(LOCAL);
  let cost = totalCost(problem, choices);
  const adopt = (links: readonly number[]): void => {
    const found = new Int32Array(problem.vehicles).fill(LOCAL);
    for (const link of links) found[problem.linkVehicle[link]] = link;
    const total = totalCost(problem, preferLocal(problem, found));
    if (total < cost) [choices, cost] = [found, total];
  };

  const savings = lowerBound < cost ? toSavings(problem, budget) : undefined;
  if (!savings) return { choices, cost, lowerBound: Math.min(cost, lowerBound) };
  const { links, prices } = initialSolution(problem, savings, budget);
  adopt(links);
  const slack = Math.max(PRECISION * Math.abs(lowerBound), 1e-14 * Math.abs(allLocal));
  const tolerance = slack / (2 * problem.vehicles);
  const integral = allLocal < 1e6 && problem.localCost.every(Number.isInteger) &&
    savings.saving.every(Number.isInteger);
  for (let attempt = 0; lowerBound < cost - slack && !budget.expired(); attempt++) {
    const care = Math.min(attempt, 4);
    const effort = { steps: Math.ceil(20 * 2.5 ** care), momentum: 1 - 0.35 * 0.75 ** care };
    const share = budget.slice(600 * 5 ** attempt * (savings.link.length + 2000));
    const cutoff = allLocal - cost;
    const settings = { budget: share, effort, tolerance, integral, blocksUpTo: Infinity };
    const { selection, bound } = search(savings, prices, cutoff, settings);
    if (selection) adopt(selection.links);
    if (bound === (selection?.saving ?? cutoff)) lowerBound = cost;
    else {lowerBound = Math.max(
        lowerBound,
        allLocal - (integral ? Math.floor(bound + 1e-6) : bound),
      );}
  }
  return { choices, cost, lowerBound: lowerBound < cost - slack ? lowerBound : cost };
}

/** Each vehicle's least cost, wherever it runs. */
export function cheapestCosts(problem: Problem): Float64Array {
  const cheapest = problem.localCost.slice();
  for (let link = 0; link < problem.links; link++) {
    const i = problem.linkVehicle[link];
    if (problem.maxLoad[problem.linkRsu[link]] > 0) {
      cheapest[i] = Math.min(cheapest[i], problem.cost(link, 1));
    }
  }
  return cheapest;
}
