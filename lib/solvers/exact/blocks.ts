import type { Budget } from "./budget.ts";
import { bestSelection } from "./flow.ts";
import type { Outcome, Savings, Selection } from "./savings.ts";
import { allLive, cut, gather, Groups } from "./part.ts";

/** Searches a smaller problem from a cutoff of 0. */
type Search = (savings: Savings, prices: Float64Array) => Outcome;

/**
 * A bound for a large problem that is much tighter than its relaxation. Only the vehicles that
 * several blocks of RSUs share are priced, and each block is searched to the end by itself. If
 * the blocks agree on those vehicles, their selections together are optimal. Where they disagree they
 * are merged and searched again, for as long as none has more RSUs than `largest`. The smallest comes first in `blocks`.
 *
 * Branching alone would multiply the trees of far-apart trouble spots; this adds them.
 */
export function searchBlocks(
  savings: Savings,
  prices: Float64Array,
  blocks: number[][],
  largest: number,
  search: Search,
  budget: Budget,
): Outcome {
  const groups = new Groups(savings.rsus);
  for (const block of blocks) for (const rsu of block) groups.join(rsu, block[0]);
  const level = new Int32Array(savings.link.length), owner = new Int32Array(savings.link.length);
  for (let a = 0; a < savings.rsus; a++) {
    for (let l = savings.levelStart[a]; l < savings.levelStart[a + 1]; l++) {
      level.fill(l, savings.candidateStart[l], savings.candidateStart[l + 1]);
      owner.fill(a, savings.candidateStart[l], savings.candidateStart[l + 1]);
    }
  }
  // A block's selection then lists candidates of this problem, in place of links.
  const link = savings.link.map((_, candidate) => candidate);
  const solved = new Map<string, Outcome>();
  const key = (block: number[]): string => `${block[0]} ${block.length}`;
  let best: Selection | undefined, least = Infinity;

  for (; blocks.at(-1)!.length <= largest; blocks = groups.list()) {
    const firstOwner = new Int32Array(savings.vehicles).fill(-1);
    const border = new Float64Array(savings.vehicles);
    savings.vehicle.forEach((i, candidate) => {
      if (firstOwner[i] < 0) firstOwner[i] = owner[candidate];
      if (groups.find(firstOwner[i]) === groups.find(owner[candidate])) return;
      border[i] = prices[i];
    });
    const saving = savings.saving.map((worth, candidate) =>
      worth - border[savings.vehicle[candidate]]
    );
    const inner = prices.map((price, i) => price - border[i]);
    const fresh = blocks.filter((block) => !solved.has(key(block)));
    budget.spend(6 * link.length);
    for (const [b, part] of cut({ ...savings, saving, link }, allLive(savings), fresh).entries()) {
      solved.set(key(fresh[b]), search(part.savings, gather(inner, part.origin)));
      if (budget.expired()) return { selection: best, bound: least };
    }

    let bound = border.reduce((sum, price) => sum + price, 0);
    const takers = new Int32Array(savings.vehicles), levels = savings.levelStart.slice(0, -1);
    for (const block of blocks) {
      const outcome = solved.get(key(block))!;
      bound += outcome.bound;
      for (const candidate of outcome.selection?.links ?? []) {
        takers[savings.vehicle[candidate]]++;
        levels[owner[candidate]] = level[candidate];
      }
    }
    least = Math.min(least, bound);
    const selection = bestSelection(savings, levels, budget);
    if (selection.saving > (best?.saving ?? 0)) best = selection;
    const disputed = (i: number): boolean => takers[i] > 1 || (takers[i] === 0 && border[i] > 0);
    if (!takers.some((_, i) => disputed(i))) break;
    savings.vehicle.forEach((i, candidate) => {
      if (disputed(i)) groups.join(firstOwner[i], owner[candidate]);
    });
  }
  return { selection: best, bound: least };
}
