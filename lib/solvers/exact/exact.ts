import type { Instance } from "../../model/instance.ts";
import { toAssignment, toProblem } from "../../model/problem.ts";
import type { Answer, SolverContext } from "../solver.ts";
import { Budget } from "./budget.ts";
import { optimise } from "./optimise.ts";
import { optimiseOutage } from "./outage.ts";

/** The default limit on work when there is none on time: some tens of seconds. */
const WORK_LIMIT = 4e9;

/** The optimum, with a lower bound that proves it unless a limit ends the search (docs/exact.md). */
export function exact(instance: Instance, context: SolverContext): Answer {
  const { timeLimit = Infinity, workLimit = timeLimit < Infinity ? Infinity : WORK_LIMIT } =
    context;
  const budget = new Budget(workLimit, timeLimit);
  budget.checkpoint = context.checkpoint;
  if (instance.vehicles.length === 0) return { assignment: [], lowerBound: 0, proven: true };
  const problem = toProblem(instance, context.objective);
  const { choices, cost, lowerBound } = context.objective === "outage"
    ? optimiseOutage(instance, budget)
    : optimise(problem, budget);
  return { assignment: toAssignment(problem, choices), lowerBound, proven: lowerBound === cost };
}
