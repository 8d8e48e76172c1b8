import type { Assignment, Instance } from "../../model/instance.ts";
import { LOCAL, toAssignment, toProblem } from "../../model/problem.ts";
import { usefulLinks } from "../choose.ts";
import type { SolverContext } from "../solver.ts";

/**
 * BM, balanced matching by deferred acceptance. A vehicle proposes to the RSUs that beat its own
 * CPU, cheapest first. An RSU holds at most min(N_a, k_a) proposals, those that gain most over
 * local execution, and the others try their next RSU.
 */
export function bm(instance: Instance, { objective, tasksPerCpu = 1 }: SolverContext): Assignment {
  const problem = toProblem(instance, objective);
  const { linkRsu, linkVehicle, localCost } = problem;
  const quota = instance.rsus.map(({ cpus }, a) =>
    Math.min(problem.maxLoad[a], Math.floor(cpus * tasksPerCpu))
  );
  const gain = (link: number): number =>
    localCost[linkVehicle[link]] - problem.cost(link, quota[linkRsu[link]]);
  const untried = usefulLinks(problem).map((links) =>
    links.filter((link) => gain(link) > 0).sort((a, b) => gain(a) - gain(b) || b - a)
  );
  const held = quota.map((): number[] => []);
  const unmatched = untried.map((_, i) => i).reverse();
  for (let i = unmatched.pop(); i !== undefined; i = unmatched.pop()) {
    const link = untried[i].pop();
    if (link === undefined) continue;
    const list = held[linkRsu[link]];
    list.splice(list.findLastIndex((other) => gain(other) >= gain(link)) + 1, 0, link);
    if (list.length > quota[linkRsu[link]]) unmatched.push(linkVehicle[list.pop()!]);
  }
  const choices = new Int32Array(problem.vehicles).fill(LOCAL);
  for (const link of held.flat()) choices[linkVehicle[link]] = link;
  return toAssignment(problem, choices);
}
