import { InputError } from "../../base/errors.ts";
import type { Assignment } from "../../model/instance.ts";
import { LOCAL, type Problem, toAssignment } from "../../model/problem.ts";
import { preferLocal, usefulLinks } from "../choose.ts";
import type { SolverContext } from "../solver.ts";

/**
 * ES, exhaustive search. Costs never fall with load, so a partial assignment is abandoned once
 * its cost, with every later vehicle at its cheapest, reaches the best found.
 */
export function es(problem: Problem, context: SolverContext): Assignment {
  const { linkRsu, localCost, maxLoad } = problem;
  const options = usefulLinks(problem);
  checkSize(options, context.searchLimit ?? 1e10);
  const free = options.flatMap((links, i) => links.length > 0 ? [i] : []);
  const cheapestFrom = new Float64Array(free.length + 1);
  for (let depth = free.length - 1; depth >= 0; depth--) {
    const links = options[free[depth]].sort((a, b) => problem.cost(a, 1) - problem.cost(b, 1));
    cheapestFrom[depth] = cheapestFrom[depth + 1] + problem.cost(links[0], 1);
  }
  const served = Array.from({ length: problem.rsus }, (): number[] => []);
  const choices = new Int32Array(problem.vehicles).fill(LOCAL);
  let best = choices.slice(), least = Infinity, visits = 0;

  function visit(depth: number, cost: number): void {
    if (++visits % 4096 === 0) context.checkpoint?.();
    if (cost + cheapestFrom[depth] >= least) return;
    if (depth === free.length) {
      [best, least] = [choices.slice(), cost];
      return;
    }
    const i = free[depth];
    for (const link of options[i]) {
      const a = linkRsu[link];
      if (served[a].length === maxLoad[a]) continue;
      const before = rsuCost(problem, a, served[a]);
      served[a].push(choices[i] = link);
      visit(depth + 1, cost + (rsuCost(problem, a, served[a]) - before));
      served[a].pop();
    }
    choices[i] = LOCAL;
    visit(depth + 1, cost + localCost[i]);
  }

  visit(0, 0);
  return toAssignment(problem, preferLocal(problem, best));
}

function rsuCost(problem: Problem, rsu: number, links: readonly number[]): number {
  const costs = problem.costs(rsu, links.length);
  let total = 0;
  for (const link of links) total += costs[link - problem.rsuStart[rsu]];
  return total;
}

function checkSize(options: readonly number[][], limit: number): void {
  const digits = options.reduce((sum, links) => sum + Math.log10(links.length + 1), 0);
  if (digits <= Math.log10(limit)) return;
  const size = `${(10 ** (digits % 1)).toFixed(1)}e${Math.floor(digits)}`;
  throw new InputError(
    `es would search ${size} assignments, too many for its limit of ${limit.toExponential()}. ` +
      `The solver "exact" finds the same optimum at any size.`,
  );
}
