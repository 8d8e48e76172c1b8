import { LARGEST_BLOCK, searchBlocks } from "./blocks.ts";
import type { Budget } from "./budget.ts";
import { Descent, type Effort, type Split } from "./descent.ts";
import { bestPlan } from "./flow.ts";
import type { Market, Outcome, Plan } from "./market.ts";
import { allLive, cut, gather, type Live, liveBids, rivals } from "./part.ts";
import { Relaxation } from "./relaxation.ts";

/** What holds for a whole search. */
export interface Terms {
  budget: Budget;
  effort: Effort;
  /** A plan must be better by this much per vehicle to be worth finding. It absorbs rounding. */
  tolerance: number;
  /** Whether every saving is a whole number, so that a better plan is better by at least 1. */
  whole: boolean;
  /** The most RSUs of a market that may be searched in blocks. A larger one has been already. */
  blocksUpTo: number;
}

/** Work that a node costs besides its bids, mostly in allocation. */
const NODE_WORK = 3000;
/** A round of descent has stalled if it leaves this share of the gap. */
const STALLED = 0.8;
/** A market is copied without its dropped bids once fewer than this share are left. */
const SHRUNK = 0.6;
/** Below this many RSUs, branching is quicker than blocks. */
const FEWEST_FOR_BLOCKS = 40;

/**
 * Looks for the best plan that saves more than `floor`, by branch and bound. A node lowers its
 * bound, turns the levels that it favours into a plan, and drops what cannot beat that plan. It
 * goes on with what is left, or, when that stalls, with each half of one RSU's levels.
 */
export function search(market: Market, prices: Float64Array, floor: number, terms: Terms): Outcome {
  const { budget } = terms;
  const margin = terms.whole ? 0.999 : terms.tolerance * market.vehicles;
  budget.spend(NODE_WORK);
  let plan: Plan | undefined, tried: Int32Array | undefined;
  const offer = (found: Plan | undefined): void => {
    if (found && found.saving > floor) floor = (plan = found).saving;
  };
  const tryLevels = (levels: Int32Array): void => {
    if (tried?.every((level, a) => level === levels[a])) return;
    offer(bestPlan(market, tried = levels, budget));
  };
  const outcome = (bound: number): Outcome => ({
    plan,
    bound: bound <= floor + margin ? floor : bound,
  });

  // With one RSU, or one level each, the flow is the whole answer.
  if (market.rsus === 1 || market.load.length === market.rsus) {
    const relaxation = new Relaxation(market);
    const bound = relaxation.evaluate(market.rsus === 1 ? prices.fill(0) : prices);
    tryLevels(relaxation.best);
    return outcome(budget.expired() ? bound : floor);
  }

  const descent = new Descent(market, prices, terms.effort);
  for (let before = descent.relaxation.evaluate(prices) - floor;; before = descent.bound - floor) {
    descent.round(terms.whole ? floor + 0.5 : floor, floor + margin, budget);
    const { bound } = descent;
    if (bound > floor + margin) tryLevels(descent.favourites());
    const stalled = bound - floor >= STALLED * before;
    if (bound > floor + margin && stalled) tryLevels(descent.averages());
    if (bound <= floor + margin || budget.expired()) return outcome(bound);

    descent.relaxation.evaluate(prices);
    const live = descent.relaxation.survivors(prices, bound - floor - margin);
    budget.spend(4 * market.link.length);
    if (!live) return outcome(floor);
    const shrunk = liveBids(market, live) < SHRUNK * market.link.length ||
      rivals(market, live).length > 1;
    if (!shrunk && !stalled) continue;

    let ceiling = bound;
    if (!shrunk && market.rsus >= FEWEST_FOR_BLOCKS && market.rsus <= terms.blocksUpTo) {
      terms = { ...terms, blocksUpTo: LARGEST_BLOCK * market.rsus };
      const found = searchInBlocks(descent, bound - floor, terms);
      offer(found.plan);
      ceiling = Math.min(bound, found.bound);
      if (ceiling <= floor + margin) return outcome(ceiling);
    }

    const split = shrunk ? undefined : descent.split(live);
    let open = -Infinity;
    for (const side of split ? halves(market, live, split) : [live]) {
      const found = budget.expired() ? { bound } : searchApart(market, side, prices, floor, terms);
      offer(found.plan);
      open = Math.max(open, found.bound);
    }
    return outcome(Math.min(ceiling, open));
  }
}

/** The two sides of a split, the more promising first. */
function halves({ levelStart }: Market, { levels, bids }: Live, split: Split): Live[] {
  const low = { levels: levels.slice().fill(0, split.level, levelStart[split.rsu + 1]), bids };
  const high = { levels: levels.slice().fill(0, levelStart[split.rsu], split.level), bids };
  return split.lowFirst ? [low, high] : [high, low];
}

/** Blocks start as the rivals that would be left if the gap were only that of a few RSUs. */
function searchInBlocks(
  { market, prices, relaxation }: Descent,
  gap: number,
  terms: Terms,
): Outcome {
  let near: Live | undefined;
  for (let rsus = 30; !near; rsus *= 2) {
    near = relaxation.survivors(prices, gap * Math.min(1, rsus / market.rsus));
    if (rsus > market.rsus) near ??= allLive(market);
  }
  const priced = { ...terms, whole: false };
  const searchBlock = (block: Market, own: Float64Array): Outcome => search(block, own, 0, priced);
  return searchBlocks(market, prices, rivals(market, near), searchBlock, terms.budget);
}

/**
 * Searches the live part of a market, one group of rival RSUs at a time. To beat the floor
 * together, each group must beat what is left of it when all the others reach their bounds.
 */
function searchApart(
  market: Market,
  live: Live,
  prices: Float64Array,
  floor: number,
  terms: Terms,
): Outcome {
  const parts = cut(market, live, rivals(market, live)).map(({ market, origin }) => {
    const own = gather(prices, origin);
    const bound = new Relaxation(market).evaluate(own);
    return { market, prices: own, bound: terms.whole ? Math.floor(bound + 1e-6) : bound };
  });
  terms.budget.spend(4 * market.link.length);
  let bound = parts.reduce((sum, part) => sum + part.bound, 0);
  const plan: Plan = { saving: 0, links: [] };
  for (const part of parts) {
    if (terms.budget.expired()) break;
    const others = bound - part.bound, needed = floor - others;
    // Offloading nothing saves 0, so a group that needs less has a plan already.
    const found = search(part.market, part.prices, Math.max(needed, 0), terms);
    if (!found.plan && found.bound <= needed) return { bound: floor };
    bound = others + found.bound;
    plan.saving += found.plan?.saving ?? 0;
    for (const link of found.plan?.links ?? []) plan.links.push(link);
  }
  return { plan, bound };
}
