import type { Market } from "./market.ts";

/** A piece of a market, with the index that each of its vehicles has in the whole. */
export interface Part {
  market: Market;
  origin: Int32Array;
}

/** Which levels and bids of a market are still in play: 1 for yes. */
export interface Live {
  levels: Uint8Array;
  bids: Uint8Array;
}

/** All of a market. */
export function allLive(market: Market): Live {
  return {
    levels: new Uint8Array(market.load.length).fill(1),
    bids: new Uint8Array(market.link.length).fill(1),
  };
}

/** The live part of a market, cut into one piece per group of RSUs. */
export function cut(market: Market, live: Live, groups: readonly (readonly number[])[]): Part[] {
  const renamed = new Int32Array(market.vehicles).fill(-1);
  return groups.map((rsus): Part => {
    let levels = 0, bids = 0;
    for (const a of rsus) {
      for (let l = market.levelStart[a]; l < market.levelStart[a + 1]; l++) {
        if (!live.levels[l]) continue;
        levels++;
        for (let b = market.bidStart[l]; b < market.bidStart[l + 1]; b++) bids += live.bids[b];
      }
    }
    const levelStart = new Int32Array(rsus.length + 1), bidStart = new Int32Array(levels + 1);
    const load = new Int32Array(levels), atMost = new Uint8Array(levels);
    const vehicle = new Int32Array(bids), link = new Int32Array(bids);
    const saving = new Float64Array(bids);
    const origin: number[] = [];
    levels = bids = 0;
    for (let r = 0; r < rsus.length; r++) {
      for (let l = market.levelStart[rsus[r]]; l < market.levelStart[rsus[r] + 1]; l++) {
        if (!live.levels[l]) continue;
        for (let b = market.bidStart[l]; b < market.bidStart[l + 1]; b++) {
          if (!live.bids[b]) continue;
          const i = market.vehicle[b];
          if (renamed[i] < 0) renamed[i] = origin.push(i) - 1;
          vehicle[bids] = renamed[i];
          link[bids] = market.link[b];
          saving[bids++] = market.saving[b];
        }
        load[levels] = market.load[l];
        atMost[levels] = market.atMost[l];
        bidStart[++levels] = bids;
      }
      levelStart[r + 1] = levels;
    }
    for (const i of origin) renamed[i] = -1;
    const sizes = { vehicles: origin.length, rsus: rsus.length };
    return {
      market: { ...sizes, levelStart, load, atMost, bidStart, vehicle, saving, link },
      origin: new Int32Array(origin),
    };
  });
}

/** Disjoint sets of the numbers 0..count − 1. */
export class Groups {
  #parent: Int32Array;

  constructor(count: number) {
    this.#parent = new Int32Array(count).map((_, item) => item);
  }

  find(item: number): number {
    const parent = this.#parent;
    while (parent[item] !== item) item = parent[item] = parent[parent[item]];
    return item;
  }

  join(a: number, b: number): void {
    this.#parent[this.find(a)] = this.find(b);
  }

  /** The sets, smallest first. */
  list(): number[][] {
    const sets: number[][] = [];
    for (let item = 0; item < this.#parent.length; item++) {
      (sets[this.find(item)] ??= []).push(item);
    }
    return sets.filter(Boolean).sort((a, b) => a.length - b.length);
  }
}

/** The groups of RSUs that compete, directly or through others, for a vehicle. */
export function rivals(market: Market, live: Live): number[][] {
  const groups = new Groups(market.rsus);
  const bidder = new Int32Array(market.vehicles).fill(-1);
  for (let a = 0; a < market.rsus; a++) {
    for (let l = market.levelStart[a]; l < market.levelStart[a + 1]; l++) {
      if (!live.levels[l]) continue;
      for (let b = market.bidStart[l]; b < market.bidStart[l + 1]; b++) {
        const i = market.vehicle[b];
        if (!live.bids[b] || bidder[i] === a) continue;
        if (bidder[i] >= 0) groups.join(bidder[i], a);
        bidder[i] = a;
      }
    }
  }
  return groups.list();
}

/** The values at the given indices. */
export function gather(values: Float64Array, indices: Int32Array): Float64Array {
  const picked = new Float64Array(indices.length);
  for (let p = 0; p < indices.length; p++) picked[p] = values[indices[p]];
  return picked;
}

/** How many bids are live, at a live level. */
export function liveBids({ bidStart }: Market, live: Live): number {
  let count = 0;
  for (let l = 0; l < live.levels.length; l++) {
    if (!live.levels[l]) continue;
    for (let b = bidStart[l]; b < bidStart[l + 1]; b++) count += live.bids[b];
  }
  return count;
}
