import { InputError } from "../base/errors.ts";
import type { Graph } from "./graph.ts";
import type { Problem } from "./problem.ts";

/** A fall by less than this share of a cost is the rounding of the function that computed it. */
const ROUNDING = 4 * Number.EPSILON;

/** Costs about which nothing is known in advance. */
export interface GivenCosts extends Pick<Problem, "localCost" | "maxLoad"> {
  /** The costs of all an RSU's links at a load from 1 to its highest. */
  rowAt(rsu: number, load: number): number[];
}

/**
 * A problem from costs that the user gave. Each is computed once, and compared with the one for
 * the load before, so a solver sees exactly the costs that were checked.
 *
 * @throws {InputError} If any falls as the load grows.
 */
export function tabulated(graph: Graph, { localCost, maxLoad, rowAt }: GivenCosts): Problem {
  const { rsuStart, linkRsu } = graph;
  const freeLoad = new Int32Array(graph.rsus);
  const rows = Array.from(maxLoad, (most, rsu) => {
    const own: number[][] = [];
    for (let load = 1; load <= most; load++) {
      const row = rowAt(rsu, load), before = own.at(-1);
      own.push(before && !rises(graph, rsu, load, before, row) ? before : row);
      if (own.at(-1) === own[0]) freeLoad[rsu] = load;
    }
    // Solvers look at the first row of an RSU that takes no task, and never use it.
    return most > 0 ? own : [new Array<number>(rsuStart[rsu + 1] - rsuStart[rsu]).fill(0)];
  });
  const costs = (rsu: number, load: number): readonly number[] =>
    rows[rsu][Math.max(0, Math.min(load, maxLoad[rsu]) - 1)];
  const cost = (link: number, load: number): number =>
    costs(linkRsu[link], load)[link - rsuStart[linkRsu[link]]];
  return { ...graph, localCost, maxLoad, freeLoad, cost, costs };
}

/** Whether any cost in `row` is above the one `before`. One that is below by rounding is raised. */
function rises(graph: Graph, rsu: number, load: number, before: number[], row: number[]): boolean {
  let risen = false;
  for (let j = 0; j < row.length; j++) {
    if (row[j] > before[j]) risen = true;
    else if (before[j] - row[j] <= ROUNDING * Math.abs(before[j])) row[j] = before[j];
    else {
      const link = graph.rsuStart[rsu] + j, vehicle = graph.linkVehicle[link];
      const fault = fallingCost({ vehicle, rsu }, load, before[j], row[j]);
      throw new InputError(`objective: on links[${graph.linkSource[link]}], ${fault}`);
    }
  }
  return risen;
}

/** Says that the cost of a link falls on reaching `load`. */
export function fallingCost(
  { vehicle, rsu }: { vehicle: number; rsu: number },
  load: number,
  before: number,
  after: number,
): string {
  return `the cost of vehicle ${vehicle} at RSU ${rsu} falls from ${before} at load ${load - 1} ` +
    `to ${after} at load ${load}. A cost must never fall as the load grows.`;
}
