import type { Budget } from "./budget.ts";
import { bestPlan } from "./flow.ts";
import type { Market, Outcome, Plan } from "./market.ts";
import { allLive, cut, gather, Groups } from "./part.ts";

/** The largest share of a market's RSUs that is worth searching as a block. */
export const LARGEST_BLOCK = 0.7;

/** Searches a smaller market from a floor of 0. */
type Search = (market: Market, prices: Float64Array) => Outcome;

/**
 * A bound for a large market that is much tighter than its relaxation. Only the vehicles that
 * several blocks of RSUs bid for are priced, and each block is searched to the end by itself. If
 * the blocks agree on those vehicles, their plans together are optimal. Where they disagree they
 * are merged and searched again, for as long as that leaves something smaller than the market.
 *
 * Branching alone would multiply the trees of far-apart trouble spots; this adds them.
 */
export function searchBlocks(
  market: Market,
  prices: Float64Array,
  blocks: number[][],
  search: Search,
  budget: Budget,
): Outcome {
  const groups = new Groups(market.rsus);
  for (const block of blocks) for (const rsu of block) groups.join(rsu, block[0]);
  const level = new Int32Array(market.link.length), owner = new Int32Array(market.link.length);
  for (let a = 0; a < market.rsus; a++) {
    for (let l = market.levelStart[a]; l < market.levelStart[a + 1]; l++) {
      level.fill(l, market.bidStart[l], market.bidStart[l + 1]);
      owner.fill(a, market.bidStart[l], market.bidStart[l + 1]);
    }
  }
  // A block's plan then lists bids of this market, in place of links.
  const link = market.link.map((_, bid) => bid);
  const solved = new Map<string, Outcome>();
  const key = (block: number[]): string => `${block[0]} ${block.length}`;
  let best: Plan | undefined, least = Infinity;

  for (; blocks.at(-1)!.length <= LARGEST_BLOCK * market.rsus; blocks = groups.list()) {
    const firstOwner = new Int32Array(market.vehicles).fill(-1);
    const border = new Float64Array(market.vehicles);
    market.vehicle.forEach((i, bid) => {
      if (firstOwner[i] < 0) firstOwner[i] = owner[bid];
      if (groups.find(firstOwner[i]) === groups.find(owner[bid])) return;
      border[i] = prices[i];
    });
    const saving = market.saving.map((worth, bid) => worth - border[market.vehicle[bid]]);
    const inner = prices.map((price, i) => price - border[i]);
    const fresh = blocks.filter((block) => !solved.has(key(block)));
    budget.spend(6 * link.length);
    for (const [b, part] of cut({ ...market, saving, link }, allLive(market), fresh).entries()) {
      solved.set(key(fresh[b]), search(part.market, gather(inner, part.origin)));
      if (budget.expired()) return { plan: best, bound: least };
    }

    let bound = border.reduce((sum, price) => sum + price, 0);
    const buyers = new Int32Array(market.vehicles), levels = market.levelStart.slice(0, -1);
    for (const block of blocks) {
      const outcome = solved.get(key(block))!;
      bound += outcome.bound;
      for (const bid of outcome.plan?.links ?? []) {
        buyers[market.vehicle[bid]]++;
        levels[owner[bid]] = level[bid];
      }
    }
    least = Math.min(least, bound);
    const plan = bestPlan(market, levels, budget);
    if (plan.saving > (best?.saving ?? 0)) best = plan;
    const disputed = (i: number): boolean => buyers[i] > 1 || (buyers[i] === 0 && border[i] > 0);
    if (!buyers.some((_, i) => disputed(i))) break;
    market.vehicle.forEach((i, bid) => {
      if (disputed(i)) groups.join(firstOwner[i], owner[bid]);
    });
  }
  return { plan: best, bound: least };
}
