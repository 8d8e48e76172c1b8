import { localCost, offloadCost, type Pricing, pricingOf, type Server } from "./cost.ts";
import { congestionAt, sameCongestion } from "./delay.ts";
import { inForce } from "./extensions.ts";
import { type Graph, toGraph } from "./graph.ts";
import type { Assignment, Instance, Rsu } from "./instance.ts";
import type { Objective } from "./objective.ts";
import { tabulated } from "./rows.ts";

/**
 * What the optimisers see: a local cost per vehicle, and a cost per link and load that never falls
 * as the load grows.
 */
export interface Problem extends Graph {
  readonly localCost: Float64Array;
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

/**
 * Prepares an instance for the optimisers.
 *
 * @throws {InputError} If a cost of the user's own falls with the load, on any link.
 */
export function toProblem(given: Instance, objective: Objective = "capped"): Problem {
  const instance = inForce(given), price = pricingOf(instance, objective);
  if (typeof objective !== "function") return pricedProblem(instance, price);
  const { problem, rowAt } = formulas(instance, price);
  const checked = tabulated(problem, { ...problem, rowAt });
  // Costs that stay level by chance, as those of a step do, must not change where PD starts.
  const freeLoad = checked.freeLoad.map((load, a) => Math.min(load, problem.freeLoad[a]));
  return { ...checked, freeLoad };
}

/**
 * The problem of a pricing that sees the load only in the delay and the energy, and never falls as
 * they grow. Costs are computed when first asked for, and kept.
 */
export function pricedProblem(instance: Instance, price: Pricing): Problem {
  return formulas(instance, price).problem;
}

function formulas(
  { vehicles, rsus, links }: Instance,
  price: Pricing,
): { problem: Problem; rowAt(rsu: number, load: number): number[] } {
  const graph = toGraph(vehicles.length, rsus.length, links);
  const { rsuStart, linkVehicle, linkRsu, linkSource } = graph;
  const maxLoad = new Int32Array(
    rsus.map((rsu, a) => Math.min(rsu.capacity, rsuStart[a + 1] - rsuStart[a])),
  );
  const freeLoad = maxLoad.map((most, a) => uncongestedLoad(rsus[a], most));
  const servers: Server[][] = rsus.map(() => []), rows: number[][][] = rsus.map(() => []);

  function serverAt(index: number, load: number): Server {
    const rsu = rsus[index];
    return servers[index][load] ??= { rsu, index, load, congestion: congestionAt(rsu, load) };
  }

  function costAt(link: number, server: Server): number {
    const i = linkVehicle[link];
    return offloadCost(price, vehicles[i], i, links[linkSource[link]].uplink, server);
  }

  function rowAt(rsu: number, load: number): number[] {
    const first = rsuStart[rsu], server = serverAt(rsu, load);
    const row = new Array<number>(rsuStart[rsu + 1] - first);
    for (let j = 0; j < row.length; j++) row[j] = costAt(first + j, server);
    return row;
  }

  const problem: Problem = {
    vehicles: graph.vehicles,
    rsus: graph.rsus,
    links: graph.links,
    rsuStart,
    vehicleStart: graph.vehicleStart,
    vehicleLinks: graph.vehicleLinks,
    linkVehicle,
    linkRsu,
    linkSource,
    localCost: new Float64Array(vehicles.map((vehicle, i) => localCost(price, vehicle, i))),
    maxLoad,
    freeLoad,
    cost: (link, load) => costAt(link, serverAt(linkRsu[link], Math.max(1, load))),
    costs(rsu, load) {
      const queued = Math.max(0, load - freeLoad[rsu]);
      return rows[rsu][queued] ??= rowAt(rsu, Math.max(1, load));
    },
  };
  return { problem, rowAt };
}

/** The highest load, up to `most`, at which a task fares as it does alone. */
function uncongestedLoad(rsu: Rsu, most: number): number {
  const alone = congestionAt(rsu, 1);
  let load = Math.min(1, most);
  while (load < most && sameCongestion(congestionAt(rsu, load + 1), alone)) load++;
  return load;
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
