import type { Instance } from "../../model/instance.ts";
import { type Choices, toAssignment, toProblem, totalCost } from "../../model/problem.ts";
import { decide, repair } from "../../solvers/choose.ts";
import { initialMessages, iterate } from "../../solvers/mp/iterate.ts";
import type { Answer, SolverContext } from "../../solvers/solver.ts";

/**
 * A solver: MP as the first author's code runs it, which returns the best of 30 iterates where the
 * paper takes the 15th. The option `iterations` changes the 30.
 *
 * ```ts
 * import { ok } from "node:assert";
 * import { highway, sample, solve } from "offramp";
 * const instance = sample(highway());
 * ok(solve(instance, bestIterate).objective <= solve(instance, "mp").objective);
 * ```
 */
export function bestIterate(instance: Instance, context: SolverContext): Answer {
  const problem = toProblem(instance, context.objective);
  const messages = initialMessages(problem);
  let best: Choices = new Int32Array(), least = Infinity;
  for (let done = 0; done < (context.iterations ?? 30); done++) {
    const change = iterate(problem, messages);
    const choices = decide(problem, messages.alpha);
    repair(problem, choices, messages.alpha);
    const cost = totalCost(problem, choices);
    if (cost < least) [best, least] = [choices, cost];
    if (change === 0) break;
  }
  return { assignment: toAssignment(problem, best) };
}
