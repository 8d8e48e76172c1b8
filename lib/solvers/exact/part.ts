import { bytes, floats, ints } from "../../base/arrays.ts";
import type { Savings } from "./savings.ts";

/** A piece of a problem, with the index that each of its vehicles has in the whole. */
export interface Part {
  savings: Savings;
  origin: Int32Array;
}

/** Which levels and candidates of a problem are still in play: 1 for yes. */
export interface Live {
  levels: Uint8Array;
  candidates: Uint8Array;
}

/** All of a problem. */
export function allLive(savings: Savings): Live {
  return {
    levels: bytes(savings.load.length).fill(1),
    candidates: bytes(savings.link.length).fill(1),
  };
}

/** The live part of a problem, cut into one piece per group of RSUs. */
export function cut(savings: Savings, live: Live, groups: readonly (readonly number[])[]): Part[] {
  const { candidateStart: from, vehicle: vehicles, saving: values, link: links } = savings;
  const isLive = live.candidates, renamed = ints(savings.vehicles).fill(-1);
  return groups.map((rsus): Part => {
    let levels = 0, candidates = 0;
    for (const a of rsus) {
      for (let l = savings.levelStart[a]; l < savings.levelStart[a + 1]; l++) {
        if (!live.levels[l]) continue;
        levels++;
        for (let b = from[l], end = from[l + 1]; b < end; b++) candidates += isLive[b];
      }
    }
    const levelStart = ints(rsus.length + 1), candidateStart = ints(levels + 1);
    const load = ints(levels), atMost = bytes(levels);
    const vehicle = ints(candidates), link = ints(candidates);
    const saving = floats(candidates);
    const origin = ints(Math.min(candidates, savings.vehicles));
    let count = 0;
    levels = candidates = 0;
    for (let r = 0; r < rsus.length; r++) {
      for (let l = savings.levelStart[rsus[r]]; l < savings.levelStart[rsus[r] + 1]; l++) {
        if (!live.levels[l]) continue;
        for (let b = from[l], end = from[l + 1]; b < end; b++) {
          if (!isLive[b]) continue;
          const i = vehicles[b];
          if (renamed[i] < 0) origin[renamed[i] = count++] = i;
          vehicle[candidates] = renamed[i];
          link[candidates] = links[b];
          saving[candidates++] = values[b];
        }
        load[levels] = savings.load[l];
        atMost[levels] = savings.atMost[l];
        candidateStart[++levels] = candidates;
      }
      levelStart[r + 1] = levels;
    }
    for (let p = 0; p < count; p++) renamed[origin[p]] = -1;
    return {
      savings: {
        vehicles: count,
        rsus: rsus.length,
        levelStart,
        load,
        atMost,
        candidateStart,
        vehicle,
        saving,
        link,
      },
      origin: origin.subarray(0, count),
    };
  });
}

/** Disjoint sets of the numbers 0..count − 1. */
export class Groups {
  #parent: Int32Array;

  constructor(count: number) {
    this.#parent = ints(count);
    for (let item = 0; item < count; item++) this.#parent[item] = item;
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
export function components(savings: Savings, live: Live): number[][] {
  const { rsus, levelStart, candidateStart, vehicle } = savings, { levels, candidates } = live;
  const groups = new Groups(rsus);
  const lastRsu = ints(savings.vehicles).fill(-1), lastJoined = ints(rsus).fill(-1);
  for (let a = 0; a < rsus; a++) {
    for (let l = levelStart[a]; l < levelStart[a + 1]; l++) {
      if (!levels[l]) continue;
      for (let b = candidateStart[l], end = candidateStart[l + 1]; b < end; b++) {
        const other = lastRsu[vehicle[b]];
        if (other === a || !candidates[b]) continue;
        lastRsu[vehicle[b]] = a;
        if (other < 0 || lastJoined[other] === a) continue;
        lastJoined[other] = a;
        groups.join(other, a);
      }
    }
  }
  return groups.list();
}

/** The values at the given indices. */
export function gather(values: Float64Array, indices: Int32Array): Float64Array {
  const picked = floats(indices.length);
  for (let p = 0; p < indices.length; p++) picked[p] = values[indices[p]];
  return picked;
}

/** How many candidates are live, at a live level. */
export function liveCandidates({ candidateStart }: Savings, live: Live): number {
  let count = 0;
  for (let l = 0; l < live.levels.length; l++) {
    if (!live.levels[l]) continue;
    for (let b = candidateStart[l]; b < candidateStart[l + 1]; b++) count += live.candidates[b];
  }
  return count;
}
