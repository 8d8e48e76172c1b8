import { ints } from "../base/arrays.ts";
import { baseCost } from "./cost.ts";
import { inForce } from "./extensions.ts";
import { formulas } from "./formulas.ts";
import type { Graph } from "./graph.ts";
import type { Assignment, Instance } from "./instance.ts";
import type { Objective } from "./objective.ts";
import { tabulated } from "./rows.ts";
import { once } from "./sharing.ts";

/**
 * What the optimisers see: a local cost per vehicle, and a cost per link and load that never falls
 * as the load grows.
 */
export interface Problem extends Graph {
  readonly localCost: Float64Array;
  /** The highest load of each RSU: its capacity or its number of links, whichever is less. */
  readonly maxLoad: Int32Array;
  /** Loads up to this one all cost the same. In the paper's model it is the RSU's CPUs. */
  readonly freeLoad: Int32Array;
  /** The cost of a link when its RSU serves `load` tasks. */
  cost(link: number, load: number): number;
  /** The costs of all an RSU's links at `load`, counted from its first link. Do not change them. */
  costs(rsu: number, load: number): readonly number[];
}

/** For each vehicle, the link of the {@link Problem} that it uses, or {@link LOCAL}. */
export type Choices = Int32Array;

export const LOCAL = -1;

/** Costs closer than this count as equal, so that rounding never decides a tie. */
export const TIE = 1e-12;

/**
 * Prepares an instance for the optimisers.
 *
 * @throws {InputError} If a cost of the user's own falls with the load, on any link.
 */
export function toProblem(given: Instance, objective: Objective = "capped"): Problem {
  const instance = inForce(given), base = baseCost(objective, instance);
  if (typeof objective !== "function") {
    return once(instance, objective, () => formulas(instance, base));
  }
  const problem = formulas(instance, base), checked = tabulated(problem, problem);
  // Costs that stay level by chance, as those of a step do, must not change where PD starts.
  const freeLoad = checked.freeLoad.map((load, a) => Math.min(load, problem.freeLoad[a]));
  return { ...checked, freeLoad };
}

/** Tasks per RSU. */
export function loadsOf(problem: Problem, choices: Choices): Int32Array {
  const loads = ints(problem.rsus), { linkRsu } = problem;
  for (let i = 0; i < choices.length; i++) if (choices[i] !== LOCAL) loads[linkRsu[choices[i]]]++;
  return loads;
}

/** The objective of feasible choices, for a solver to compare its own candidates. */
export function totalCost(problem: Problem, choices: Choices): number {
  const loads = loadsOf(problem, choices);
  let total = 0;
  for (let i = 0; i < choices.length; i++) {
    const link = choices[i];
    total += link === LOCAL
      ? problem.localCost[i]
      : problem.cost(link, loads[problem.linkRsu[link]]);
  }
  return total;
}

/** Choices as an assignment. */
export function toAssignment(problem: Problem, choices: Choices): Assignment {
  const assignment: Assignment = [];
  for (const link of choices) assignment.push(link === LOCAL ? null : problem.linkRsu[link]);
  return assignment;
}
