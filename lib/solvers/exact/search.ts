import { searchBlocks } from "./blocks.ts";
import type { Budget } from "./budget.ts";
import { type Split, SubgradientDescent } from "./subgradient.ts";
import { bestSelection } from "./flow.ts";
import type { Outcome, Savings, Selection } from "./savings.ts";
import { allLive, components, cut, gather, type Live, liveCandidates } from "./part.ts";
import { Relaxation } from "./relaxation.ts";

/** What holds for a whole search. */
export interface SearchSettings {
  budget: Budget;
  /** How hard each descent tries, from 1 up. */
  care: number;
  /** The work of the flows that only looked for a better selection. */
  guesses: { work: number };
  /** A selection must be better by this much per vehicle to be worth finding. It absorbs rounding. */
  tolerance: number;
  /** Whether every saving is a whole number, so that a better selection is better by at least 1. */
  integral: boolean;
  /** The most RSUs of a problem that may be searched in blocks. A larger one has been already. */
  blocksUpTo: number;
}

/** Work that a node costs besides its candidates, mostly in allocation. */
const NODE_WORK = 3000;
/** A round of descent has stalled if it leaves this share of the gap. */
const STALLED = 0.75;
/** A problem is copied without its dropped candidates once fewer than this share are left. */
const SHRUNK = 0.6;
/** The flows that look for a better selection may take this share of the work, and this much more. */
const GUESSING = 0.12, FREE_GUESSES = 30_000;
/** Below this many RSUs, branching is quicker than blocks. */
const FEWEST_FOR_BLOCKS = 40;
/** A block is worth searching up to this share of a problem's RSUs, and up to this many. */
const LARGEST_SHARE = 0.7, LARGEST_BLOCK = 100;

/**
 * Looks for the best selection that saves more than `cutoff`, by branch and bound. A node lowers its
 * bound, turns the levels that it favours into a selection, and drops what cannot beat that selection. It
 * goes on with what is left, or, when that stalls, with each half of one RSU's levels.
 */
export function search(
  savings: Savings,
  prices: Float64Array,
  cutoff: number,
  settings: SearchSettings,
): Outcome {
  const { budget } = settings;
  const margin = settings.integral ? 0.999 : settings.tolerance * savings.vehicles;
  budget.spend(NODE_WORK);
  let selection: Selection | undefined, tried: Int32Array | undefined;
  const offer = (found: Selection | undefined): void => {
    if (found && found.saving > cutoff) cutoff = (selection = found).saving;
  };
  const tryLevels = (levels: Int32Array): void => {
    if (tried?.every((level, a) => level === levels[a])) return;
    offer(bestSelection(savings, tried = levels, budget));
  };
  const guess = (levels: Int32Array): void => {
    const before = budget.spent;
    tryLevels(levels);
    settings.guesses.work += budget.spent - before;
  };
  const outcome = (bound: number): Outcome => ({
    selection,
    bound: bound <= cutoff + margin ? cutoff : bound,
  });

  // With one RSU, or one level each, the flow is the whole answer.
  if (savings.rsus === 1 || savings.load.length === savings.rsus) {
    const relaxation = new Relaxation(savings);
    const bound = relaxation.evaluate(savings.rsus === 1 ? prices.fill(0) : prices);
    tryLevels(relaxation.best);
    return outcome(budget.expired() ? bound : cutoff);
  }

  const descent = new SubgradientDescent(savings, prices, settings.care);
  for (let before: number | undefined;; before = descent.bound - cutoff) {
    descent.round(settings.integral ? cutoff + 0.8 : cutoff, cutoff + margin, budget);
    const { bound } = descent;
    before ??= descent.firstBound - cutoff;
    const mayGuess = cutoff === 0 || settings.guesses.work < GUESSING * budget.spent + FREE_GUESSES;
    if (bound > cutoff + margin && mayGuess) guess(descent.likeliestLevels());
    const stalled = bound - cutoff >= STALLED * before;
    if (bound > cutoff + margin && mayGuess && stalled) guess(descent.meanLevels());
    if (bound <= cutoff + margin || budget.expired()) return outcome(bound);

    descent.relaxation.evaluate(prices);
    const live = descent.relaxation.fixByReducedCost(prices, bound - cutoff - margin);
    budget.spend(4 * savings.link.length);
    if (!live) return outcome(cutoff);
    const shrunk = liveCandidates(savings, live) < SHRUNK * savings.link.length ||
      components(savings, live).length > 1;
    if (!shrunk && !stalled) continue;

    let ceiling = bound;
    if (!shrunk && savings.rsus >= FEWEST_FOR_BLOCKS && savings.rsus <= settings.blocksUpTo) {
      settings = { ...settings, blocksUpTo: LARGEST_SHARE * savings.rsus };
      const found = searchInBlocks(descent, bound - cutoff, settings);
      offer(found.selection);
      ceiling = Math.min(bound, found.bound);
      if (ceiling <= cutoff + margin) return outcome(ceiling);
    }

    const split = shrunk ? undefined : descent.split(live);
    let open = -Infinity;
    for (const side of split ? halves(savings, live, split) : [live]) {
      const found = budget.expired()
        ? { bound }
        : searchApart(savings, side, prices, cutoff, settings);
      offer(found.selection);
      open = Math.max(open, found.bound);
    }
    return outcome(Math.min(ceiling, open));
  }
}

/** The two sides of a split, the more promising first. */
function halves({ levelStart }: Savings, { levels, candidates }: Live, split: Split): Live[] {
  const low = {
    levels: levels.slice().fill(0, split.level, levelStart[split.rsu + 1]),
    candidates,
  };
  const high = { levels: levels.slice().fill(0, levelStart[split.rsu], split.level), candidates };
  return split.lowFirst ? [low, high] : [high, low];
}

/** Blocks start as the components that would be left if the gap were only that of a few RSUs. */
function searchInBlocks(
  { savings, prices, relaxation }: SubgradientDescent,
  gap: number,
  settings: SearchSettings,
): Outcome {
  let near: Live | undefined;
  for (let rsus = 30; !near; rsus *= 2) {
    near = relaxation.fixByReducedCost(prices, gap * Math.min(1, rsus / savings.rsus));
    if (rsus > savings.rsus) near ??= allLive(savings);
  }
  const priced = { ...settings, integral: false };
  const searchBlock = (block: Savings, own: Float64Array): Outcome => search(block, own, 0, priced);
  const largest = Math.min(LARGEST_SHARE * savings.rsus, LARGEST_BLOCK);
  return searchBlocks(
    savings,
    prices,
    components(savings, near),
    largest,
    searchBlock,
    settings.budget,
  );
}

/**
 * Searches the live part of a problem, one group of connected RSUs at a time. To beat the cutoff
 * together, each group must beat what is left of it when all the others reach their bounds.
 */
function searchApart(
  savings: Savings,
  live: Live,
  prices: Float64Array,
  cutoff: number,
  settings: SearchSettings,
): Outcome {
  const groups = components(savings, live);
  const parts = cut(savings, live, groups).map(({ savings, origin }) => {
    const own = gather(prices, origin);
    // A lone part's bound would only be added and taken off again.
    const bound = groups.length > 1 ? new Relaxation(savings).evaluate(own) : 0;
    return { savings, prices: own, bound: settings.integral ? Math.floor(bound + 1e-6) : bound };
  });
  settings.budget.spend(4 * savings.link.length);
  let bound = parts.reduce((sum, part) => sum + part.bound, 0);
  const selection: Selection = { saving: 0, links: [] };
  for (const part of parts) {
    if (parts.length > 1 && settings.budget.expired()) break;
    const others = bound - part.bound, needed = cutoff - others;
    // Offloading nothing saves 0, so a group that needs less has a selection already.
    const found = search(part.savings, part.prices, Math.max(needed, 0), settings);
    if (!found.selection && found.bound <= needed) return { bound: cutoff };
    bound = others + found.bound;
    selection.saving += found.selection?.saving ?? 0;
    for (const link of found.selection?.links ?? []) selection.links.push(link);
  }
  return { selection, bound };
}
