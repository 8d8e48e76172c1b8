import type { Choices, Problem } from "../../model/problem.ts";
import type { Budget } from "./budget.ts";
import { type Bounded, Minimiser } from "./minimiser.ts";

/** A `relativeGap` above this is the relaxation's own, and no descent would close it. */
const WIDE_GAP = 0.005;
/** The RSUs of the first blocks. A road's vehicle reaches about five. */
const FIRST_BLOCK = 8;
const MOST_CARE = 40;

/** Minimises a problem within a budget, from choices that are already known, if any. */
export function optimise(problem: Problem, budget: Budget, known?: Choices): Bounded {
  return finish(begin(problem, budget, known), budget);
}

/** The quick steps. They solve most problems, and find good choices for the others. */
export function begin(problem: Problem, budget: Budget, known?: Choices): Minimiser {
  const minimiser = new Minimiser(problem, budget, known);
  minimiser.search(budget.slice(firstShare(minimiser)), 1);
  if (hasWideGap(minimiser)) minimiser.refinePrices(budget);
  for (const size of [10, 13]) {
    if (hasWideGap(minimiser) && size < problem.rsus) minimiser.searchRegions(budget, size);
  }
  return minimiser;
}

/**
 * The slow steps, for a problem that is still open for one of two reasons.
 *
 * A wide gap, as tight deadlines make, needs a tree that grows exponentially with the RSUs. Ever
 * larger blocks give a bound meanwhile, and the search then gets a long run with a quick descent.
 *
 * With heavy ties, a quick descent never gets close enough and the tree grows without end. So each
 * search has a share of the budget, and the next starts again with more care and a larger share.
 */
export function finish(minimiser: Minimiser, budget: Budget): Bounded {
  let share = firstShare(minimiser);
  if (hasWideGap(minimiser)) {
    const { rsus } = minimiser.problem;
    for (let size = FIRST_BLOCK; 2 * size <= rsus; size = Math.ceil(1.25 * size)) {
      if (size > FIRST_BLOCK) minimiser.searchRegions(budget, size + 2);
      minimiser.searchBlocks(budget, size);
    }
    minimiser.search(budget.slice(share *= 200), 1);
  }
  for (let care = 2.5; minimiser.isOpen(budget); care = Math.min(MOST_CARE, 2.5 * care)) {
    minimiser.search(budget.slice(share *= 5), care);
  }
  return minimiser;
}

function firstShare({ savings }: Minimiser): number {
  return 1500 * ((savings?.link.length ?? 0) + 2000);
}

function hasWideGap(minimiser: Minimiser): boolean {
  return minimiser.relativeGap() > WIDE_GAP;
}
