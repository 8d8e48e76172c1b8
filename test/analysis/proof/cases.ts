// @ts-nocheck Tests carry no types.
/** Instances small enough to work by hand, and MP by enumeration, which shares no code with lib/. */
import { ok } from "node:assert";
import type { Assignment, Instance } from "../../../lib/model/instance.ts";

export function close(found: ArrayLike<number>, expected: number[], within = 1e-9): void {
  const same = found.length === expected.length &&
    expected.every((x, k) => Math.abs(x - found[k]) <= within);
  ok(same, `expected ${expected}, found ${Array.from(found)}`);
}

/**
 * Tasks of the given gigacycles, 1 s each locally and 0.2 s on an RSU, with no binding deadline.
 * `uplinks[rsu][vehicle]` is null out of range, so links come in the order of a problem.
 */
export function network(
  gigacycles: number[],
  uplinks: (number | null)[][],
  rsu: { cpus?: number; capacity?: number } = {},
): Instance {
  return {
    format: "instance/1",
    vehicles: gigacycles.map((g) => ({ cycles: g * 1e9, localHz: 1e9, deadline: 9 })),
    rsus: uplinks.map(() => ({ cpus: 1, cpuHz: 5e9, capacity: gigacycles.length, ...rsu })),
    links: uplinks.flatMap((row, rsu) =>
      row.flatMap((uplink, vehicle) => uplink === null ? [] : [{ vehicle, rsu, uplink }])
    ),
  };
}

/** Two vehicles, and two RSUs with one place each. Link costs: 0.3, 0.6 at RSU 0; 0.5, 0.4 at RSU 1. */
export const SQUARE = network([1, 1], [[0.1, 0.4], [0.3, 0.2]], { capacity: 1 });

/** The same with all four costs 0.3, so that two optima tie. */
export const TIED_SQUARE = network([1, 1], [[0.1, 0.1], [0.1, 0.1]], { capacity: 1 });

/** The tasks leave in rounds of `cpus`; this is the mean round. */
export function cost({ vehicles, rsus, links }: Instance, link: number, load: number): number {
  const vehicle = vehicles[links[link].vehicle], rsu = rsus[links[link].rsu];
  let rounds = 0;
  for (let place = 1; place <= load; place++) rounds += Math.ceil(place / rsu.cpus) / load;
  return Math.min(links[link].uplink + rounds * vehicle.cycles / rsu.cpuHz, vehicle.deadline);
}

export const localCost = ({ vehicles }: Instance, i: number): number =>
  Math.min(vehicles[i].cycles / vehicles[i].localHz, vehicles[i].deadline);

/** The best set of other links at a link's RSU, with the link (`own` = 1) or without it. */
export function bestSet(instance: Instance, rho: ArrayLike<number>, link: number, own: 0 | 1) {
  const { rsu } = instance.links[link];
  const others = instance.links.flatMap((each, e) => each.rsu === rsu && e !== link ? [e] : []);
  let best = { value: Infinity, load: 0, others };
  for (let mask = 0; mask < 2 ** others.length; mask++) {
    const set = others.filter((_, k) => mask >> k & 1), load = set.length + own;
    if (load > instance.rsus[rsu].capacity) continue;
    const start = own ? cost(instance, link, load) : 0;
    const value = set.reduce((sum, e) => sum + cost(instance, e, load) + rho[e], start);
    if (value < best.value) best = { value, load, others };
  }
  return best;
}

export const directAlpha = (instance: Instance, rho: ArrayLike<number>): number[] =>
  instance.links.map((_, e) =>
    bestSet(instance, rho, e, 1).value - bestSet(instance, rho, e, 0).value
  );

export const directRho = (instance: Instance, alpha: ArrayLike<number>): number[] =>
  instance.links.map(({ vehicle }, e) =>
    -Math.min(
      localCost(instance, vehicle),
      ...instance.links.flatMap((each, k) => each.vehicle === vehicle && k !== e ? [alpha[k]] : []),
    )
  );

export const directMap = (instance: Instance, form: string, y: ArrayLike<number>): number[] =>
  form === "rho"
    ? directRho(instance, directAlpha(instance, y))
    : directAlpha(instance, directRho(instance, y));

export const apart = (y: ArrayLike<number>, z: ArrayLike<number>): number =>
  Math.max(...Array.from(y, (x, e) => Math.abs(x - z[e])));

/** Every feasible assignment with its cost, cheapest first. */
export function allAssignments(instance: Instance): { assignment: Assignment; total: number }[] {
  const { vehicles, rsus, links } = instance;
  let picks: number[][] = [[]];
  vehicles.forEach((_, i) => {
    const options = [-1, ...links.flatMap((link, e) => link.vehicle === i ? [e] : [])];
    picks = picks.flatMap((sofar) => options.map((e) => [...sofar, e]));
  });
  return picks.flatMap((pick) => {
    const assignment = pick.map((e) => e < 0 ? null : links[e].rsu);
    const loads = rsus.map((_, a) => assignment.filter((rsu) => rsu === a).length);
    if (loads.some((load, a) => load > rsus[a].capacity)) return [];
    const costs = pick.map((e, i) =>
      e < 0 ? localCost(instance, i) : cost(instance, e, loads[links[e].rsu])
    );
    return [{ assignment, total: costs.reduce((a, b) => a + b) }];
  }).sort((a, b) => a.total - b.total);
}

/** A crowded instance with no ties, whose links are in the order of a problem. */
export function crowded(random: () => number, length = 6): Instance {
  const instance = network(
    Array.from({ length }, () => 0.5 + 2 * random()),
    [0, 1].map(() => Array.from({ length }, () => random() < 0.9 ? 0.3 * random() : null)),
  );
  for (const rsu of instance.rsus) {
    rsu.cpus = 1 + Math.floor(3 * random());
    rsu.capacity = 2 + Math.floor(4 * random());
  }
  return instance;
}
