import type { Instance } from "../../model/instance.ts";
import { LOCAL, toAssignment, toProblem, totalCost } from "../../model/problem.ts";
import { preferLocal } from "../choose.ts";
import type { Answer, SolverContext } from "../solver.ts";
import { Budget } from "./budget.ts";
import { bestPlan } from "./flow.ts";
import { marketOf } from "./market.ts";
import { search } from "./search.ts";

export function exact(instance: Instance, context: SolverContext): Answer {
  const { timeLimit = Infinity, workLimit = timeLimit < Infinity ? Infinity : 2e8 } = context;
  const budget = new Budget(workLimit, timeLimit);
  const problem = toProblem(instance, context.objective);
  const market = marketOf(problem, () => false)!;
  const allLocal = problem.localCost.reduce((sum, cost) => sum + cost, 0);
  const first = bestPlan(market, market.levelStart, budget.spend);
  const tolerance = 1e-11 * allLocal / (problem.vehicles || 1);
  const found = search(market, new Float64Array(problem.vehicles), first.saving, {
    budget,
    tolerance,
  });
  const choices = new Int32Array(problem.vehicles).fill(LOCAL);
  for (const link of (found.plan ?? first).links) choices[problem.linkVehicle[link]] = link;
  const objective = totalCost(problem, preferLocal(problem, choices));
  const proven = allLocal - found.bound >= objective - 1e-10 * allLocal;
  return {
    assignment: toAssignment(problem, choices),
    lowerBound: proven ? objective : allLocal - found.bound,
    proven,
  };
}
