import { type Problem, toAssignment } from "../../model/problem.ts";
import { decide, repair } from "../choose.ts";
import type { Answer, SolverContext } from "../solver.ts";
import { converge, initialMessages } from "./iterate.ts";

/** The message iteration count of the paper's table. */
export const ITERATIONS = 15;

/** The paper's algorithm (`algo0`), followed by capacity repair. */
export function mp(problem: Problem, context: SolverContext): Answer {
  const messages = initialMessages(problem);
  const run = converge(problem, messages, context.iterations ?? ITERATIONS, context.checkpoint);
  return { ...run, ...decode(problem, messages.alpha) };
}

/** The feasible assignment that α stands for, and how many vehicles repair moved to get it. */
export function decode(
  problem: Problem,
  alpha: Float64Array,
): Required<Pick<Answer, "assignment" | "repaired">> {
  const choices = decide(problem, alpha);
  const repaired = repair(problem, choices, alpha);
  return { assignment: toAssignment(problem, choices), repaired };
}
