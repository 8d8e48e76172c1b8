import type { Problem } from "../../model/problem.ts";

/**
 * What the exact solver searches: each RSU picks one of its *levels*, and at that level buys
 * vehicles from a list of *bids*, each worth what the vehicle saves over running locally. The
 * aim is the largest total saving with no vehicle bought twice.
 *
 * A level is one load above the number of CPUs, which takes exactly that many bids, or all the
 * loads without a queue together, which takes at most that many.
 */
export interface Market {
  readonly vehicles: number;
  readonly rsus: number;
  /** RSU a has the levels from `levelStart[a]` up to `levelStart[a + 1]`, in order of load. */
  readonly levelStart: Int32Array;
  /** The bids that a level takes. */
  readonly load: Int32Array;
  /** 1 where a level may take fewer. */
  readonly atMost: Uint8Array;
  /** Level l has the bids from `bidStart[l]` up to `bidStart[l + 1]`, in an order that changes. */
  readonly bidStart: Int32Array;
  readonly vehicle: Int32Array;
  readonly saving: Float64Array;
  /** The bid's link in the {@link Problem}. */
  readonly link: Int32Array;
}

/** Links that can be used together, and a saving that they reach at least. */
export interface Plan {
  saving: number;
  links: number[];
}

/**
 * The market of a problem. Take the optimum that offloads fewest tasks: each of them saves more
 * than it costs the others in its queue, or it would run locally. So a bid is left out unless it
 * saves more than the least that it can cost them, and a level unless enough bids remain.
 */
export function marketOf(problem: Problem, expired: () => boolean): Market | undefined {
  const { rsuStart, linkVehicle, localCost, freeLoad, maxLoad } = problem;
  const levelStart = [0], load: number[] = [], atMost: number[] = [], bidStart = [0];
  const link: number[] = [], saving: number[] = [];
  for (let a = 0; a < problem.rsus; a++) {
    const first = rsuStart[a];
    let live = Array.from({ length: rsuStart[a + 1] - first }, (_, j) => first + j);
    let before: number[] = [];
    for (let n = freeLoad[a]; n <= maxLoad[a]; n++) {
      if (expired()) return undefined;
      const isFree = n === freeLoad[a];
      const savings: number[] = [], harms: number[] = [];
      live = live.filter((e, j) => {
        const saves = localCost[linkVehicle[e]] - problem.cost(e, n);
        if (!(saves > 0) || n === 0) return false;
        savings.push(saves);
        if (!isFree) harms.push(before[j] - saves);
        return true;
      });
      if (!isFree && live.length < n) break;
      before = savings;
      const harm = isFree ? 0 : sumOfSmallest(harms, n - 1) * (1 - 1e-9);
      const start = link.length;
      for (let j = 0; j < live.length; j++) {
        if (savings[j] <= harm) continue;
        link.push(live[j]);
        saving.push(savings[j]);
      }
      if (!isFree && link.length - start < n) {
        link.length = saving.length = start;
        continue;
      }
      load.push(n);
      atMost.push(isFree ? 1 : 0);
      bidStart.push(link.length);
    }
    levelStart.push(load.length);
  }
  const links = new Int32Array(link);
  return {
    vehicles: problem.vehicles,
    rsus: problem.rsus,
    levelStart: new Int32Array(levelStart),
    load: new Int32Array(load),
    atMost: new Uint8Array(atMost),
    bidStart: new Int32Array(bidStart),
    vehicle: links.map((e) => linkVehicle[e]),
    saving: new Float64Array(saving),
    link: links,
  };
}

function sumOfSmallest(values: number[], count: number): number {
  const sorted = new Float64Array(values).sort();
  let sum = 0;
  for (let p = 0; p < count; p++) sum += sorted[p];
  return sum;
}
