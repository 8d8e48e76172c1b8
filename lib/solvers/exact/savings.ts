import { floats, ints } from "../../base/arrays.ts";
import type { Problem } from "../../model/problem.ts";
import { rankSmallest } from "../ranking.ts";
import type { Budget } from "./budget.ts";

/**
 * The problem as the exact solver searches it, in savings over local execution. Each RSU picks one
 * of its load *levels*, and selects vehicles from that level's *candidates*: the vehicles that could
 * be served there at that load, each with its saving. The aim is the largest total saving with no
 * vehicle selected twice.
 *
 * A level is one load with a queue, which takes exactly that many candidates, or all the loads
 * without a queue together, which takes at most that many.
 */
export interface Savings {
  readonly vehicles: number;
  readonly rsus: number;
  /** RSU a has the levels from `levelStart[a]` up to `levelStart[a + 1]`, in order of load. */
  readonly levelStart: Int32Array;
  /** The candidates that a level takes. */
  readonly load: Int32Array;
  /** 1 where a level may take fewer. */
  readonly atMost: Uint8Array;
  /** Level l has the candidates from `candidateStart[l]` up to `candidateStart[l + 1]`, in an order that changes. */
  readonly candidateStart: Int32Array;
  readonly vehicle: Int32Array;
  readonly saving: Float64Array;
  /** The candidate's link in the {@link Problem}. */
  readonly link: Int32Array;
}

/** Links that can be used together, and a saving that they reach at least. */
export interface Selection {
  saving: number;
  links: number[];
}

/**
 * A problem in savings. Take the optimum that offloads fewest tasks: each of them saves more
 * than it costs the others in its queue, or it would run locally. So a candidate is left out unless it
 * saves more than the least that it can cost them, and a level unless enough candidates remain.
 * Returns nothing if the budget runs out.
 */
export function toSavings(problem: Problem, budget: Budget): Savings | undefined {
  const { rsuStart, linkVehicle, localCost, freeLoad, maxLoad } = problem;
  const levelStart = [0], load: number[] = [], atMost: number[] = [], candidateStart = [0];
  let link = ints(4 * problem.links), saving = floats(4 * problem.links), count = 0;
  // Per link of one RSU: what it saves at this load, and how much less that is than at the last.
  const saves = floats(problem.vehicles),
    externalities = floats(problem.vehicles);
  const order = ints(problem.vehicles);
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
        externalities[j] = saves[j] - now;
        saves[j] = now;
        if (now > 0) order[kept++] = j;
      }
      live = kept;
      if (!isFree && live < n) break;
      let externality = 0;
      if (!isFree) {
        rankSmallest(externalities, order, 0, live, n - 1);
        for (let p = 0; p < n - 1; p++) externality += externalities[order[p]] * (1 - 1e-9);
      }
      if (count + live > link.length) {
        link = withRoom(link, ints);
        saving = withRoom(saving, floats);
      }
      const start = count;
      for (let p = 0; p < live; p++) {
        const j = order[p];
        if (saves[j] <= externality) continue;
        link[count] = first + j;
        saving[count++] = saves[j];
      }
      if (isFree || count - start >= n) {
        load.push(n);
        atMost.push(isFree ? 1 : 0);
        candidateStart.push(count);
      } else count = start;
    }
    levelStart.push(load.length);
  }
  const vehicle = ints(count);
  for (let b = 0; b < count; b++) vehicle[b] = linkVehicle[link[b]];
  return {
    vehicles: problem.vehicles,
    rsus: problem.rsus,
    levelStart: new Int32Array(levelStart),
    load: new Int32Array(load),
    atMost: new Uint8Array(atMost),
    candidateStart: new Int32Array(candidateStart),
    vehicle,
    saving: saving.subarray(0, count),
    link: link.subarray(0, count),
  };
}

/** A copy of twice the length. */
function withRoom<T extends Int32Array | Float64Array>(values: T, make: (length: number) => T): T {
  const larger = make(2 * values.length);
  larger.set(values);
  return larger;
}

/** What a search learnt. */
export interface Outcome {
  /** The best selection found, if it saves more than the cutoff. */
  selection?: Selection;
  /** No selection saves more. It equals the selection's saving, or else the cutoff, if the search finished. */
  bound: number;
}
