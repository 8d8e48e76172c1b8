import { localDelay } from "../../model/delay.ts";
import { formulas } from "../../model/formulas.ts";
import type { Instance } from "../../model/instance.ts";
import { secondsPerMiss } from "../../model/objective.ts";
import { type Choices, type Problem, totalCost } from "../../model/problem.ts";
import type { Budget } from "./budget.ts";
import type { Bounded } from "./minimiser.ts";
import { begin, finish, optimise } from "./optimise.ts";

/**
 * Minimises the objective `outage`, misses + delay / S, whose two scales lie too far apart for
 * subgradient steps. For any penalty M up to S it equals (delay + M × misses) / S, plus
 * (1 − M / S) × misses. So the bounds of those two easier problems add up to one for `outage`,
 * and choices that are optimal for both are optimal for it. M grows until some are.
 * Energy must have no price.
 */
export function optimiseOutage(instance: Instance, problem: Problem, budget: Budget): Bounded {
  const { vehicles } = instance;
  const misses = formulas(instance, (delay, deadline) => delay > deadline ? 1 : 0);
  const full = secondsPerMiss(instance);
  const meanLocal = vehicles.reduce((sum, one) => sum + localDelay(one), 0) /
    vehicles.length;
  let fewest: Bounded | undefined, start: Choices | undefined, choices: Choices | undefined;
  let lowerBound = 0;
  for (let penalty = Math.min(full, 1.5 * meanLocal), growth = 1.4;; growth *= 1.4) {
    const blend = formulas(instance, (delay, deadline) => delay + (delay > deadline ? penalty : 0));
    const begun = begin(blend, fewest ? budget : budget.half(), start);
    // The misses matter most, so their bound comes before the proof for the delay.
    fewest ??= optimise(misses, budget, begun.choices);
    const best = finish(begun, budget);
    start = best.choices;
    choices = [best.choices, fewest.choices, choices ?? best.choices].reduce((a, b) =>
      totalCost(problem, b) < totalCost(problem, a) ? b : a
    );
    const cost = totalCost(problem, choices);
    const hasFewest = penalty === full || totalCost(misses, best.choices) <= fewest.lowerBound;
    if (hasFewest && best.lowerBound === best.cost) return { choices, cost, lowerBound: cost };
    const bound = best.lowerBound / full + (1 - penalty / full) * fewest.lowerBound;
    lowerBound = Math.max(lowerBound, bound);
    if (budget.expired()) return { choices, cost, lowerBound: Math.min(cost, lowerBound) };
    penalty = Math.min(full, growth * penalty);
  }
}
