import { streams } from "../../base/random.ts";
import type { Instance } from "../../model/instance.ts";
import {
  type Choices,
  type Problem,
  toAssignment,
  toProblem,
  totalCost,
} from "../../model/problem.ts";
import type { TableParameters } from "../../scenarios/table.ts";
import { decide, repair } from "../../solvers/choose.ts";
import { initialMessages, iterate } from "../../solvers/mp/iterate.ts";
import type { Answer, Solver, SolverContext } from "../../solvers/solver.ts";
import { checkChannel, type ControlChannel, exchange } from "../practice/channel.ts";
import type { ClaimSolver } from "./scores.ts";

/** Where the first author's published code departs from the paper's table. */
export const AUTHORS_CODE: Pick<TableParameters, "fading" | "cycles" | "deadline"> = {
  fading: [0.9, 1.1],
  cycles: [1.08e9, 1.32e9],
  deadline: 2,
};

/** That code returns the best of this many iterates of MP, where the paper takes the 15th. */
const AUTHORS_ITERATIONS = 30;

/** Parameters of the highway, and a way to run MP on it. */
export interface Setting {
  name: string;
  parameters: Partial<TableParameters>;
  mp: ClaimSolver;
}

export const PRINTED: Setting = { name: "As printed", parameters: {}, mp: "mp" };
export const BEST_ITERATE: Setting = {
  name: "Best iterate of 30",
  parameters: {},
  mp: { bestIterateOver: null },
};
export const AUTHORS: Setting = {
  name: "Settings of the authors' code",
  parameters: AUTHORS_CODE,
  mp: { bestIterateOver: null },
};

/** MP as the authors' code runs it: the best of its repaired iterates. */
export function bestIterate(instance: Instance, context: SolverContext): Answer {
  const problem = toProblem(instance, context.objective);
  const messages = initialMessages(problem);
  return bestOf(problem, (offer) => {
    for (let done = 0; done < (context.iterations ?? AUTHORS_ITERATIONS); done++) {
      const change = iterate(problem, messages);
      offer(messages.alpha);
      if (change === 0) break;
    }
  });
}

/** {@link bestIterate} with its messages sent over a channel. */
export function bestIterateOver(channel: ControlChannel): Solver {
  const checked = checkChannel({ iterations: AUTHORS_ITERATIONS, ...channel });
  return (instance, { objective, seed = 1, trial }) => {
    const problem = toProblem(instance, objective);
    return bestOf(problem, (offer) => exchange(problem, checked, streams(seed, trial), offer));
  };
}

function bestOf(problem: Problem, run: (offer: (alpha: Float64Array) => void) => void): Answer {
  let best: Choices = new Int32Array(), least = Infinity;
  run((alpha) => {
    const choices = decide(problem, alpha);
    repair(problem, choices, alpha);
    const cost = totalCost(problem, choices);
    if (cost < least) [best, least] = [choices, cost];
  });
  return { assignment: toAssignment(problem, best) };
}
