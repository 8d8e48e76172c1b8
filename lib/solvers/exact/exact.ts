import { priceOf } from "../../model/cost.ts";
import { inForce } from "../../model/extensions.ts";
import type { Instance } from "../../model/instance.ts";
import { type Problem, toAssignment, toProblem } from "../../model/problem.ts";
import type { Answer, SolverContext } from "../solver.ts";
import { Budget } from "./budget.ts";
import type { Bounded } from "./minimiser.ts";
import { optimiseOutage } from "./outage.ts";
import { optimiseAnyScale } from "./scale.ts";

/** The default limit on work when there is none on time: some tens of seconds. */
const WORK_LIMIT = 4e9;

/** The optimum, with a lower bound that proves it unless a limit ends the search (docs/exact.md). */
export function exact(instance: Instance, context: SolverContext): Answer {
  const budget = budgetOf(context), problem = toProblem(instance, context.objective);
  // Priced energy lies between the two scales of `outage`, and the plain search is then quicker.
  if (context.objective !== "outage" || inForce(instance).vehicles.some(priceOf)) {
    return answer(problem, optimiseAnyScale, budget);
  }
  return answer(problem, () => optimiseOutage(inForce(instance), problem, budget), budget);
}

/** The same for a problem of which only the costs are known. */
export function exactOnCosts(problem: Problem, context: SolverContext): Answer {
  return answer(problem, optimiseAnyScale, budgetOf(context));
}

function budgetOf(context: SolverContext): Budget {
  const { timeLimit = Infinity, workLimit = timeLimit < Infinity ? Infinity : WORK_LIMIT } =
    context;
  const budget = new Budget(workLimit, timeLimit);
  budget.checkpoint = context.checkpoint;
  return budget;
}

function answer(
  problem: Problem,
  minimise: (problem: Problem, budget: Budget) => Bounded,
  budget: Budget,
): Answer {
  if (problem.vehicles === 0) return { assignment: [], lowerBound: 0, proven: true };
  const { choices, cost, lowerBound } = minimise(problem, budget);
  return { assignment: toAssignment(problem, choices), lowerBound, proven: lowerBound === cost };
}
