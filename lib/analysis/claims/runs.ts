import type { Instance } from "../../model/instance.ts";
import { HIGHWAY, type HighwayParameters } from "../../scenarios/highway.ts";
import { override, sample } from "../../scenarios/scenario.ts";
import type { SolverName } from "../../solvers/registry.ts";
import { solveChecked } from "../../solvers/solve.ts";
import type { SolveOptions, Solver } from "../../solvers/solver.ts";
import { meanOf } from "../practice/study.ts";
import type { Check, Reading } from "./claim.ts";
import { AUTHORS, BEST_ITERATE, PRINTED, type Setting } from "./settings.ts";

/** One solver's results at one point of a figure: each list has an entry per instance. */
export interface Run {
  objective: number[];
  meanDelay: number[];
  outage: number[];
  overloadRatio: number[];
  /** The share of tasks that run on an RSU. */
  offloaded: number[];
  /** The delay of every task. */
  delays: number[][];
}

/** What differs from the paper's highway. */
export type Point = Partial<HighwayParameters>;

/** Runs solvers on the highway. Claims share many points, so each result is computed only once. */
export interface Runs {
  run(solver: SolverName | Solver, point: Point, options?: SolveOptions): Promise<Run>;
  /** Any other measurement of a point's instances. It is not kept. */
  each<Value>(
    point: Point,
    measure: (instance: Instance, trial: number) => Value,
  ): Promise<Value[]>;
  /** Runs on `factor` times as many instances. */
  times(factor: number): Runs;
}

export const BASELINES: readonly SolverName[] = ["sc", "gt", "bm", "ea", "pd"];

/** The runs on the instances of a sweep with this seed. `pause` is awaited after each instance. */
export function runsOn(trials: number, seed: number, pause?: () => Promise<void>): Runs {
  const kept = new Map<SolverName | Solver, Map<string, Run>>();
  const keyOf = (point: Point): string => JSON.stringify({ ...HIGHWAY.parameters, ...point });
  let latest = { key: "", instances: [] as Instance[] };

  const each = async <Value>(
    point: Point,
    measure: (instance: Instance, trial: number) => Value,
  ): Promise<Value[]> => {
    if (latest.key !== keyOf(point)) latest = { key: keyOf(point), instances: [] };
    const { instances } = latest, scenario = override(HIGHWAY, point), values: Value[] = [];
    for (let trial = 0; trial < trials; trial++) {
      values.push(measure(instances[trial] ??= sample(scenario, { seed, trial }), trial));
      await pause?.();
    }
    return values;
  };

  const run: Runs["run"] = async (solver, point, options = {}) => {
    const key = keyOf(point) + JSON.stringify(options);
    const own = kept.get(solver) ?? new Map<string, Run>();
    kept.set(solver, own);
    if (own.has(key)) return own.get(key)!;
    const result: Run = {
      objective: [],
      meanDelay: [],
      outage: [],
      overloadRatio: [],
      offloaded: [],
      delays: [],
    };
    await each(point, (instance, trial) => {
      const solution = solveChecked(instance, solver, { ...options, seed, trial });
      if (solution.proven === false) {
        throw new Error(`No proven optimum in trial ${trial} of ${key}.`);
      }
      for (const metric of ["objective", "meanDelay", "outage", "overloadRatio"] as const) {
        result[metric].push(solution[metric]);
      }
      result.offloaded.push(meanOf(solution.assignment, (rsu) => Number(rsu !== null)));
      result.delays.push(solution.delays.map((delay) => delay.total));
    });
    own.set(key, result);
    return result;
  };

  return { run, each, times: (factor) => runsOn(trials * factor, seed, pause) };
}

/** A solver's results in one setting, where `mp` means that setting's way to run it. */
export type RunIn = (solver: SolverName, point: Point, options?: SolveOptions) => Promise<Run>;

/** Makes a claim's checks in one setting. */
export type Checks = (run: RunIn) => Promise<Check[]>;

/** The checks in one setting, as a reading. */
export async function reading(
  runs: Runs,
  { name, parameters, mp }: Setting,
  checks: Checks,
): Promise<Reading> {
  const run: RunIn = (solver, point, options) =>
    runs.run(solver === "mp" ? mp : solver, { ...parameters, ...point }, options);
  return { name, checks: await checks(run) };
}

/** The checks as printed, then in the settings that may suit the paper better. */
export function readings(
  runs: Runs,
  checks: Checks,
  settings: readonly Setting[] = [PRINTED, BEST_ITERATE, AUTHORS],
): Promise<Reading[]> {
  return inTurn(settings, (setting) => reading(runs, setting, checks));
}

/** Maps a list with an asynchronous function, one item after another. */
export async function inTurn<Item, Value>(
  items: readonly Item[],
  map: (item: Item) => Promise<Value>,
): Promise<Value[]> {
  const values: Value[] = [];
  for (const item of items) values.push(await map(item));
  return values;
}

/** The solver among `rivals` with the lowest mean of a metric at a point, and its values. */
export async function strongest(
  run: RunIn,
  point: Point,
  metric: "meanDelay" | "overloadRatio",
  rivals: readonly SolverName[] = BASELINES,
): Promise<{ name: string; values: number[] }> {
  const all = await inTurn(rivals, async (solver) => (
    { name: solver.toUpperCase(), values: (await run(solver, point))[metric] }
  ));
  return all.sort((a, b) => meanOf(a.values, Number) - meanOf(b.values, Number))[0];
}
