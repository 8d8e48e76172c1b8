import { localDelay, offloadDelay } from "./delay.ts";
import type { Assignment, Instance } from "./instance.ts";
import { type Objective, taskCost } from "./objective.ts";

/**
 * An instance as the optimisers see it: a local cost per vehicle, and a cost per link and load
 * that never falls as the load grows. Links are numbered by RSU, then by vehicle.
 */
export interface Problem {
  readonly vehicles: number;
  readonly rsus: number;
  readonly links: number;
  readonly localCost: Float64Array;
  /** RSU a has the links from `rsuStart[a]` up to, not including, `rsuStart[a + 1]`. */
  readonly rsuStart: Int32Array;
  /** Vehicle i has the links in `vehicleLinks` from `vehicleStart[i]` up to `vehicleStart[i + 1]`. */
  readonly vehicleStart: Int32Array;
  readonly vehicleLinks: Int32Array;
  readonly linkVehicle: Int32Array;
  readonly linkRsu: Int32Array;
  /** Each link's index in the instance's `links`. */
  readonly linkSource: Int32Array;
  /** The highest load of each RSU: its capacity or its number of links, whichever is less. */
  readonly maxLoad: Int32Array;
  /** Loads up to this one all cost the same. In the paper's model it is the RSU's CPUs. */
  readonly freeLoad: Int32Array;
  /** The cost of a link when its RSU serves `load` tasks. */
  cost(link: number, load: number): number;
  /** The costs of all an RSU's links at `load`, counted from its first link. Do not change them. */
  costs(rsu: number, load: number): readonly number[];
}

/** For each vehicle, the link of the {@link Problem} that it uses, or {@link LOCAL}. */
export type Choices = Int32Array;

export const LOCAL = -1;

/** Costs closer than this count as equal, so that rounding never decides a tie. */
export const TIE = 1e-12;

/** Prepares an instance for the optimisers. Costs are computed when first asked for, and kept. */
export function toProblem(instance: Instance, objective: Objective = "capped"): Problem {
  const { vehicles, rsus, links } = instance;
  const price = taskCost(objective, instance);
  const byVehicle = group(vehicles.length, links.length, (e) => links[e].vehicle);
  const byRsu = group(rsus.length, links.length, (e) => links[byVehicle.order[e]].rsu);
  const rsuStart = byRsu.start;
  const linkSource = new Int32Array(links.length);
  const linkVehicle = new Int32Array(links.length);
  const linkRsu = new Int32Array(links.length);
  for (let e = 0; e < links.length; e++) {
    linkSource[e] = byVehicle.order[byRsu.order[e]];
    linkVehicle[e] = links[linkSource[e]].vehicle;
    linkRsu[e] = links[linkSource[e]].rsu;
  }
  const delayAt = (e: number, load: number): number =>
    offloadDelay(vehicles[linkVehicle[e]], rsus[linkRsu[e]], links[linkSource[e]].uplink, load);
  const costAt = (e: number, load: number): number => {
    const { weight = 1, deadline } = vehicles[linkVehicle[e]];
    return weight * price(delayAt(e, load), deadline);
  };
  const maxLoad = new Int32Array(
    rsus.map((rsu, a) => Math.min(rsu.capacity, rsuStart[a + 1] - rsuStart[a])),
  );
  // Read off the delays, so that it stays true whatever their formula. They never fall with load.
  const freeLoad = maxLoad.map((most, a) => {
    let free = most;
    for (let e = rsuStart[a]; e < rsuStart[a + 1]; e++) {
      const alone = delayAt(e, 1);
      while (free > 1 && delayAt(e, free) !== alone) free--;
    }
    return free;
  });
  const rows: number[][][] = rsus.map(() => []);

  function computeRow(rsu: number, load: number): number[] {
    const first = rsuStart[rsu];
    const row = new Array<number>(rsuStart[rsu + 1] - first);
    for (let j = 0; j < row.length; j++) row[j] = costAt(first + j, load);
    return row;
  }

  return {
    vehicles: vehicles.length,
    rsus: rsus.length,
    links: links.length,
    localCost: new Float64Array(
      vehicles.map((v) => (v.weight ?? 1) * price(localDelay(v), v.deadline)),
    ),
    rsuStart,
    vehicleStart: byVehicle.start,
    vehicleLinks: group(vehicles.length, links.length, (e) => linkVehicle[e]).order,
    linkVehicle,
    linkRsu,
    linkSource,
    maxLoad,
    freeLoad,
    cost: costAt,
    costs(rsu, load) {
      const queued = Math.max(0, load - freeLoad[rsu]);
      return rows[rsu][queued] ??= computeRow(rsu, Math.max(1, load));
    },
  };
}

/** A stable counting sort of the items 0..count − 1 by their key, with where each key starts. */
export function group(
  keys: number,
  count: number,
  keyOf: (item: number) => number,
): { start: Int32Array; order: Int32Array } {
  const start = new Int32Array(keys + 1);
  for (let item = 0; item < count; item++) start[keyOf(item) + 1]++;
  for (let key = 0; key < keys; key++) start[key + 1] += start[key];
  const next = start.slice();
  const order = new Int32Array(count);
  for (let item = 0; item < count; item++) order[next[keyOf(item)]++] = item;
  return { start, order };
}

/** Tasks per RSU. */
export function loadsOf(problem: Problem, choices: Choices): Int32Array {
  const loads = new Int32Array(problem.rsus);
  for (const link of choices) if (link !== LOCAL) loads[problem.linkRsu[link]]++;
  return loads;
}

/** The objective of feasible choices, for a solver to compare its own candidates. */
export function totalCost(problem: Problem, choices: Choices): number {
  const loads = loadsOf(problem, choices);
  let total = 0;
  for (let i = 0; i < choices.length; i++) {
    const link = choices[i];
    total += link === LOCAL
      ? problem.localCost[i]
      : problem.cost(link, loads[problem.linkRsu[link]]);
  }
  return total;
}

/** Choices as an assignment. */
export function toAssignment(problem: Problem, choices: Choices): Assignment {
  const assignment: Assignment = [];
  for (const link of choices) assignment.push(link === LOCAL ? null : problem.linkRsu[link]);
  return assignment;
}
