import { LOCAL, type Problem, toAssignment } from "../../model/problem.ts";
import { shuffled } from "../../base/random.ts";
import { usefulLinks } from "../choose.ts";
import type { Answer, SolverContext } from "../solver.ts";

/**
 * GT, the game: from all local, one vehicle at a time takes the option that costs itself least,
 * until none wants to move. A fixed order of turns can cycle in such a game, so each round draws
 * a new one. `converged` says that the result is a Nash equilibrium.
 */
export function gt(problem: Problem, { random, rounds = 100 }: SolverContext): Answer {
  const { linkRsu, localCost, maxLoad } = problem;
  const options = usefulLinks(problem);
  const choices = new Int32Array(problem.vehicles).fill(LOCAL);
  const loads = new Int32Array(problem.rsus);
  let iterations = 0, converged = false;
  for (; iterations < rounds && !converged; iterations++) {
    converged = true;
    for (const i of shuffled(random, problem.vehicles)) {
      const current = choices[i];
      if (current !== LOCAL) loads[linkRsu[current]]--;
      let best = LOCAL, least = localCost[i];
      for (const link of options[i]) {
        const load = loads[linkRsu[link]] + 1;
        if (load > maxLoad[linkRsu[link]]) continue;
        const cost = problem.cost(link, load);
        if (cost < least || (cost === least && link === current && best !== LOCAL)) {
          best = link;
          least = cost;
        }
      }
      if (best !== LOCAL) loads[linkRsu[best]]++;
      if (best !== current) converged = false;
      choices[i] = best;
    }
  }
  return { assignment: toAssignment(problem, choices), iterations, converged };
}
