import type { Graph } from "../../model/graph.ts";

/** Sets of RSUs that lie close together, judged by the vehicles that they share. */
export class Regions {
  /** For each RSU, how many vehicles it shares with each other one. */
  readonly #shared: Map<number, number>[];

  constructor({ rsus, links, linkRsu, linkVehicle, vehicleStart, vehicleLinks }: Graph) {
    this.#shared = Array.from({ length: rsus }, () => new Map());
    for (let link = 0; link < links; link++) {
      const i = linkVehicle[link], shared = this.#shared[linkRsu[link]];
      for (let p = vehicleStart[i]; p < vehicleStart[i + 1]; p++) {
        const other = linkRsu[vehicleLinks[p]];
        shared.set(other, (shared.get(other) ?? 0) + 1);
      }
    }
  }

  /** Regions of up to `size` RSUs that overlap, so that each RSU is in about three. */
  cover(size: number): number[][] {
    return this.partition(Math.ceil(size / 3)).map(([seed]) => this.#around(seed, size, new Set()));
  }

  /** Up to `size` RSUs around `seed`, none of them `taken`. The one that shares most joins next. */
  #around(seed: number, size: number, taken: ReadonlySet<number>): number[] {
    const region = new Set<number>(), pull = new Map([[seed, 1]]);
    while (region.size < size && pull.size > 0) {
      const [next] = [...pull].reduce((best, one) => one[1] > best[1] ? one : best);
      region.add(next);
      pull.delete(next);
      for (const [other, count] of this.#shared[next]) {
        if (!region.has(other) && !taken.has(other)) {
          pull.set(other, (pull.get(other) ?? 0) + count);
        }
      }
    }
    return [...region].sort((a, b) => a - b);
  }

  /** All the RSUs in regions of up to `size`, smallest first. A road is cut from one end on. */
  partition(size: number): number[][] {
    const taken = new Set<number>(), regions: number[][] = [];
    for (let rsu = 0; rsu < this.#shared.length; rsu++) {
      if (taken.has(rsu)) continue;
      const farthest = this.#outwardsFrom(rsu).at(-1)!;
      for (const seed of this.#outwardsFrom(farthest).reverse()) {
        if (taken.has(seed)) continue;
        const region = this.#around(seed, size, taken);
        for (const member of region) taken.add(member);
        regions.push(region);
      }
    }
    return regions.sort((a, b) => a.length - b.length);
  }

  /** The RSUs that are connected with this one, in breadth-first order. */
  #outwardsFrom(rsu: number): number[] {
    const reached = new Set([rsu]);
    for (const one of reached) for (const other of this.#shared[one].keys()) reached.add(other);
    return [...reached];
  }
}
