import type { Problem } from "../../model/problem.ts";
import { rankSmallest } from "../ranking.ts";
import type { Budget } from "./budget.ts";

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
 * Returns nothing if the budget runs out.
 */
export function marketOf(problem: Problem, budget: Budget): Market | undefined {
  const { rsuStart, linkVehicle, localCost, freeLoad, maxLoad } = problem;
  const levelStart = [0], load: number[] = [], atMost: number[] = [], bidStart = [0];
  const link: number[] = [], saving: number[] = [];
  // Per link of one RSU: what it saves at this load, and how much less that is than at the last.
  const saves = new Float64Array(problem.vehicles), harms = new Float64Array(problem.vehicles);
  const order = new Int32Array(problem.vehicles);
  for (let a = 0; a < problem.rsus; a++) {
    const first = rsuStart[a];
    let live = maxLoad[a] > 0 ? rsuStart[a + 1] - first : 0;
    for (let j = 0; j < live; j++) order[j] = j;
    for (let n = freeLoad[a]; n <= maxLoad[a]; n++) {
      budget.spend(4 * live);
      if (budget.expired()) return undefined;
      const isFree = n === freeLoad[a], costs = problem.costs(a, n);
      let kept = 0;
      for (let p = 0; p < live; p++) {
        const j = order[p], now = localCost[linkVehicle[first + j]] - costs[j];
        harms[j] = saves[j] - now;
        saves[j] = now;
        if (now > 0) order[kept++] = j;
      }
      live = kept;
      if (!isFree && live < n) break;
      let harm = 0;
      if (!isFree) {
        rankSmallest(harms, order, 0, live, n - 1);
        for (let p = 0; p < n - 1; p++) harm += harms[order[p]] * (1 - 1e-9);
      }
      const start = link.length;
      for (let p = 0; p < live; p++) {
        if (saves[order[p]] <= harm) continue;
        link.push(first + order[p]);
        saving.push(saves[order[p]]);
      }
      if (isFree || link.length - start >= n) {
        load.push(n);
        atMost.push(isFree ? 1 : 0);
        bidStart.push(link.length);
      } else link.length = saving.length = start;
    }
    levelStart.push(load.length);
  }
  const vehicle = new Int32Array(link.length);
  for (let b = 0; b < link.length; b++) vehicle[b] = linkVehicle[link[b]];
  return {
    vehicles: problem.vehicles,
    rsus: problem.rsus,
    levelStart: new Int32Array(levelStart),
    load: new Int32Array(load),
    atMost: new Uint8Array(atMost),
    bidStart: new Int32Array(bidStart),
    vehicle,
    saving: new Float64Array(saving),
    link: new Int32Array(link),
  };
}

/** What a search learnt. */
export interface Outcome {
  /** The best plan found, if it saves more than the floor. */
  plan?: Plan;
  /** No plan saves more. It equals the plan's saving, or else the floor, if the search finished. */
  bound: number;
}
