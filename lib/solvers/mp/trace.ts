import { checkNumber, checkOptions } from "../../base/checks.ts";
import { type Assignment, checkInstance, type Instance } from "../../model/instance.ts";
import { toProblem } from "../../model/problem.ts";
import { score } from "../../model/score.ts";
import type { SolveOptions } from "../solver.ts";
import { initialMessages, iterate } from "./iterate.ts";
import { decode, ITERATIONS } from "./mp.ts";

/** MP after one iteration. */
export interface MpStep {
  /** Counted from 1. */
  iteration: number;
  /** The RSUs' messages, in the order of the instance's `links`. */
  alpha: number[];
  /** The vehicles' answers to them, in the same order. */
  rho: number[];
  /** The largest move of a ρ in this iteration. */
  change: number;
  /** What `mp` would return if it stopped here. */
  assignment: Assignment;
  /** Vehicles moved to fit the capacities. */
  repaired: number;
  /** Vehicles whose choice differs from the iteration before; before the first, all are local. */
  switched: number;
  /** The objective of `assignment`. */
  objective: number;
}

/** Runs MP for all of `iterations` (default 15), converged or not, and records each one. */
export function traceMp(
  instance: Instance,
  options: Pick<SolveOptions, "iterations" | "objective"> = {},
): MpStep[] {
  checkOptions("traceMp", options, ["iterations", "objective"]);
  const length = checkNumber("iterations", options.iterations ?? ITERATIONS, "positiveCount");
  const problem = toProblem(checkInstance(instance), options.objective);
  const messages = initialMessages(problem);
  const asGiven = (values: Float64Array): number[] => {
    const list = new Array<number>(values.length);
    for (let e = 0; e < values.length; e++) list[problem.linkSource[e]] = values[e];
    return list;
  };
  let before: Assignment = instance.vehicles.map(() => null);
  return Array.from({ length }, (_, done): MpStep => {
    const change = iterate(problem, messages);
    const { assignment, repaired } = decode(problem, messages.alpha);
    const switched = assignment.filter((choice, i) => choice !== before[i]).length;
    before = assignment;
    return {
      iteration: done + 1,
      alpha: asGiven(messages.alpha),
      rho: asGiven(messages.rho),
      change,
      assignment,
      repaired,
      switched,
      objective: score(instance, assignment, options.objective).objective,
    };
  });
}
