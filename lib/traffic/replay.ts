import { checkList, checkOptions } from "../base/checks.ts";
import { inForce, isCloud } from "../model/extensions.ts";
import { gapOrNull } from "../model/gap.ts";
import { countOverloaded, loadClass } from "../model/load.ts";
import type { Objective } from "../model/objective.ts";
import type { SolverName } from "../solvers/registry.ts";
import { solve } from "../solvers/solve.ts";
import type { Solver } from "../solvers/solver.ts";
import { eachStep, type Traffic, vehicleKeys } from "./traffic.ts";

/** The options of {@link replay}. */
export interface ReplayOptions {
  /** Built-in ones, or named functions of your own. */
  solvers: readonly (SolverName | Solver)[];
  /** Default `capped`. */
  objective?: Objective;
  /** Of the solvers' random streams. Default 1. */
  seed?: number;
}

/** One solver at one time step. */
export interface ReplayRow {
  /** In seconds. */
  time: number;
  /** Its name. */
  solver: string;
  /** Vehicles at this step. */
  vehicles: number;
  /** The weighted sum of the tasks' costs. */
  objective: number;
  /** In seconds. */
  meanDelay: number;
  /** The share of tasks that miss their deadline. */
  outage: number;
  /** RSUs with more tasks than CPUs. */
  overloaded: number;
  /** RSUs with fewer tasks than CPUs, with up to 1.5 times as many, and with more. */
  light: number;
  /** See `light`. */
  moderate: number;
  /** See `light`. */
  busy: number;
  /** Vehicles that use one RSU now and used another a step ago. Null at the first step. */
  handovers: number | null;
  /** Those of them that have left the other one's coverage. */
  forced: number | null;
  /** Above the optimum or, where that is not proven, its bound. Null without `exact`. */
  gap: number | null;
  /** Whether that optimum is proven. */
  proven: boolean | null;
}

/**
 * Solves each step with each solver, from scratch. A step without vehicles has no row.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { city, drive } from "offramp";
 * const rows = await replay(drive(city(), { seconds: 2 }), { solvers: ["mp", "exact"] });
 * strictEqual(rows.length, 6);
 * ```
 */
export async function replay(traffic: Traffic, options: ReplayOptions): Promise<ReplayRow[]> {
  checkOptions("replay", options, ["solvers", "objective", "seed"]);
  const { solvers, ...settings } = options;
  checkList("solvers", solvers);
  const rows: ReplayRow[] = [];
  let before: Map<string | number, number | null>[] | undefined;
  await eachStep("Replay", traffic, (step, trial) => {
    const { time, vehicles, rsus, links } = step, keys = vehicleKeys(step);
    const linked = new Set(links.map(({ vehicle, rsu }) => vehicle * rsus.length + rsu));
    const solutions = solvers.map((solver) => solve(step, solver, { ...settings, trial }));
    const best = solutions[solvers.indexOf("exact")];
    for (const [s, solution] of vehicles.length > 0 ? solutions.entries() : []) {
      const { solver, objective, meanDelay, outage, loads, assignment } = solution;
      const classes = rsus.map(({ cpus }, a) => isCloud(step, a) ? "" : loadClass(loads[a], cpus));
      const count = (kind: string): number => classes.filter((one) => one === kind).length;
      const left = before && assignment.flatMap((now, i) => {
        const then = before![s].get(keys[i]) ?? null;
        return now === null || then === null || now === then ? [] : [i * rsus.length + then];
      });
      rows.push({
        ...{ time, solver, vehicles: vehicles.length, objective, meanDelay, outage },
        overloaded: countOverloaded(inForce(step).rsus, loads),
        light: count("light"),
        moderate: count("moderate"),
        busy: count("busy"),
        handovers: left?.length ?? null,
        forced: left?.filter((link) => !linked.has(link)).length ?? null,
        gap: best ? gapOrNull(objective, best) : null,
        proven: best?.proven ?? null,
      });
    }
    before = solutions.map(({ assignment }) => new Map(keys.map((key, i) => [key, assignment[i]])));
  });
  return rows;
}
