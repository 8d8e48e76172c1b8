import { floats } from "../base/arrays.ts";
import { type BaseCost, fullCost, priceOf, weightOf } from "./cost.ts";
import {
  type Congestion,
  congestionAt,
  delayUnder,
  executionTime,
  localDelay,
  sameCongestion,
  uploadTime,
} from "./delay.ts";
import { localEnergy, powerOf, transmitEnergy } from "./energy.ts";
import { type Graph, toGraph } from "./graph.ts";
import type { Instance, Rsu } from "./instance.ts";
import type { Problem } from "./problem.ts";
import { once } from "./sharing.ts";

/** Each link's numbers lie side by side in one array, which is twice as fast to read as objects. */
const enum Term {
  UPLINK,
  EXECUTION,
  DEADLINE,
  WEIGHT,
  POWER,
  PRICE,
  COUNT,
}

/** A problem whose costs come from the model's formulas. */
export interface Formulas extends Problem {
  /** The costs of all an RSU's links, computed anew for exactly this load. */
  rowAt(rsu: number, load: number): number[];
}

/**
 * The problem of an instance as it is in force.
 * Costs are computed when first asked for, and kept. They are those of a {@link Problem} only if
 * `base` depends on the delay alone and never falls with it. Any other must go through `tabulated`.
 */
export function formulas(instance: Instance, base: BaseCost): Formulas {
  const { vehicles, rsus } = instance;
  const { graph, terms } = once(instance, "links", () => linkTerms(instance));
  const { rsuStart, linkVehicle, linkRsu, linkSource } = graph;
  const localCost = floats(vehicles.length);
  vehicles.forEach((vehicle, i) => {
    const energy = localEnergy(vehicle);
    const cost = base(localDelay(vehicle), vehicle.deadline, energy, i, null, 0);
    localCost[i] = fullCost(weightOf(vehicle), cost, priceOf(vehicle), energy);
  });
  const maxLoad = new Int32Array(
    rsus.map((rsu, a) => Math.min(rsu.capacity, rsuStart[a + 1] - rsuStart[a])),
  );
  const freeLoad = maxLoad.map((most, a) => uncongestedLoad(rsus[a], most));
  const rows: number[][][] = rsus.map(() => []);

  function costAt(link: number, rsu: number, load: number, congestion: Congestion): number {
    const at = Term.COUNT * link, uplink = terms[at + Term.UPLINK];
    const delay = delayUnder(congestion, uplink, terms[at + Term.EXECUTION]);
    const energy = transmitEnergy(terms[at + Term.POWER], uploadTime(congestion, uplink));
    const cost = base(delay, terms[at + Term.DEADLINE], energy, linkVehicle[link], rsu, load);
    return fullCost(terms[at + Term.WEIGHT], cost, terms[at + Term.PRICE], energy);
  }

  function rowAt(rsu: number, load: number): number[] {
    const first = rsuStart[rsu], congestion = congestionAt(rsus[rsu], load);
    const row = new Array<number>(rsuStart[rsu + 1] - first);
    for (let j = 0; j < row.length; j++) row[j] = costAt(first + j, rsu, load, congestion);
    return row;
  }

  function cost(link: number, load: number): number {
    const rsu = linkRsu[link], row = rows[rsu][Math.max(0, load - freeLoad[rsu])];
    if (row) return row[link - rsuStart[rsu]];
    return costAt(link, rsu, load, congestionAt(rsus[rsu], Math.max(1, load)));
  }

  function costs(rsu: number, load: number): readonly number[] {
    const queued = Math.max(0, load - freeLoad[rsu]);
    return rows[rsu][queued] ??= rowAt(rsu, Math.max(1, load));
  }

  return {
    vehicles: graph.vehicles,
    rsus: graph.rsus,
    links: graph.links,
    rsuStart,
    vehicleStart: graph.vehicleStart,
    vehicleLinks: graph.vehicleLinks,
    linkVehicle,
    linkRsu,
    linkSource,
    localCost,
    maxLoad,
    freeLoad,
    cost,
    costs,
    rowAt,
  };
}

/** The links in order, with the numbers of each that no objective changes. */
function linkTerms({ vehicles, rsus, links }: Instance): { graph: Graph; terms: Float64Array } {
  const graph = toGraph(vehicles.length, rsus.length, links);
  const { linkVehicle, linkRsu, linkSource } = graph;
  const terms = new Float64Array(Term.COUNT * links.length);
  for (let e = 0, at = 0; e < links.length; e++, at += Term.COUNT) {
    const vehicle = vehicles[linkVehicle[e]];
    terms[at + Term.UPLINK] = links[linkSource[e]].uplink;
    terms[at + Term.EXECUTION] = executionTime(vehicle, rsus[linkRsu[e]]);
    terms[at + Term.DEADLINE] = vehicle.deadline;
    terms[at + Term.WEIGHT] = weightOf(vehicle);
    terms[at + Term.POWER] = powerOf(vehicle);
    terms[at + Term.PRICE] = priceOf(vehicle);
  }
  return { graph, terms };
}

/** The highest load, up to `most`, at which a task fares as it does alone. */
function uncongestedLoad(rsu: Rsu, most: number): number {
  const alone = congestionAt(rsu, 1);
  let load = Math.min(1, most);
  while (load < most && sameCongestion(congestionAt(rsu, load + 1), alone)) load++;
  return load;
}
