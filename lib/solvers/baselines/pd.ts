import { loadsOf, LOCAL, type Problem, toAssignment, totalCost } from "../../model/problem.ts";
import { decide, preferLocal, repair } from "../choose.ts";
import type { Answer, SolverContext } from "../solver.ts";

/**
 * PD, the primal-dual relaxation. Each RSU predicts a real-valued load and sets a price on the
 * constraint that the vehicles choosing it number no more than that. Vehicles choose by their
 * cost at the predicted load, plus the price. Then the RSU takes a subgradient step in each: the
 * price follows the excess of demand, and the prediction follows the price, less what one more
 * task would cost those present. Every iterate is repaired, and the best is kept.
 */
export function pd(problem: Problem, context: SolverContext): Answer {
  const { iterations = 30, step = 0.02 } = context;
  const { rsuStart, linkVehicle, maxLoad, freeLoad } = problem;
  const predicted = Float64Array.from(freeLoad);
  const prices = new Float64Array(problem.rsus);
  const offers = new Float64Array(problem.links);
  const slopes = new Float64Array(problem.links);
  // Prices are counted in mean local costs, so that the steps suit any objective.
  const unit = problem.localCost.reduce((sum, cost) => sum + cost, 0) / problem.vehicles || 1;
  let best: Int32Array = new Int32Array(problem.vehicles).fill(LOCAL);
  let least = totalCost(problem, best);
  for (let iteration = 1; iteration <= iterations; iteration++) {
    context.checkpoint?.();
    for (let a = 0; a < problem.rsus; a++) {
      const whole = Math.max(0, Math.min(Math.floor(predicted[a]), maxLoad[a] - 1));
      const low = problem.costs(a, whole), high = problem.costs(a, whole + 1);
      for (let j = 0, link = rsuStart[a]; j < low.length; j++, link++) {
        slopes[link] = high[j] - low[j];
        offers[link] = maxLoad[a] === 0
          ? Infinity
          : low[j] + (predicted[a] - whole) * slopes[link] + prices[a] * unit;
      }
    }
    const choices = decide(problem, offers);
    const demand = loadsOf(problem, choices);
    const size = 1 / Math.sqrt(iteration);
    for (let a = 0; a < problem.rsus; a++) {
      let crowding = 0;
      for (let link = rsuStart[a]; link < rsuStart[a + 1]; link++) {
        if (choices[linkVehicle[link]] === link) crowding += slopes[link] / unit;
      }
      prices[a] = Math.max(0, prices[a] + size * step * (demand[a] - predicted[a]));
      const pull = size * (context.loadStep ?? 4) * (prices[a] - crowding);
      predicted[a] = Math.max(freeLoad[a], Math.min(maxLoad[a], predicted[a] + pull));
    }
    repair(problem, choices, offers);
    const cost = totalCost(problem, preferLocal(problem, choices));
    if (cost < least) [best, least] = [choices, cost];
  }
  return { assignment: toAssignment(problem, best), iterations };
}
