import { meanOf } from "../../base/arithmetic.ts";
import { HIGHWAY, type HighwayParameters } from "../../scenarios/highway.ts";
import { override } from "../../scenarios/scenario.ts";
import type { SolverName } from "../../solvers/registry.ts";
import type { SolveOptions } from "../../solvers/solver.ts";
import type { Origin, Probe } from "../trials/probe.ts";
import { runProbe } from "../trials/run.ts";
import type { Check, Reading } from "./claim.ts";
import { type ClaimSolver, type ScoreRow, SCORES } from "./scores.ts";
import { AUTHORS, BEST_ITERATE, PRINTED, type Setting } from "./settings.ts";

/** One solver's results at one point of a figure: each list has an entry per instance. */
export type Run = { [Column in keyof ScoreRow]: ScoreRow[Column][] };

/** What differs from the paper's highway. */
export type Point = Partial<HighwayParameters>;

/** Runs solvers on the highway. Claims share many points, so each result is computed only once. */
export interface Runs {
  run(solver: ClaimSolver, point: Point, options?: SolveOptions): Promise<Run>;
  /** The rows of any other probe at a point. They are not kept. */
  probe<Settings, Row>(
    probe: Probe<Settings, Row>,
    point: Point,
    settings: Settings,
  ): Promise<(Origin & Row)[]>;
  /** Runs on `factor` times as many instances. */
  times(factor: number): Runs;
}

export const BASELINES: readonly SolverName[] = ["sc", "gt", "bm", "ea", "pd"];

/** The runs on the instances of a sweep with this seed. */
export function runsOn(trials: number, seed: number): Runs {
  const kept = new Map<string, Run>();
  const probe: Runs["probe"] = (which, point, settings) =>
    runProbe(which, { scenario: override(HIGHWAY, point), trials, seed }, settings);
  const run: Runs["run"] = async (solver, point, options = {}) => {
    const key = JSON.stringify([solver, { ...HIGHWAY.parameters, ...point }, options]);
    if (!kept.has(key)) {
      const rows = await probe(SCORES, point, { solver, options });
      const columns = Object.keys(rows[0]) as (keyof ScoreRow)[];
      kept.set(
        key,
        Object.fromEntries(columns.map((name) => [name, rows.map((row) => row[name])])) as Run,
      );
    }
    return kept.get(key)!;
  };
  return { run, probe, times: (factor) => runsOn(trials * factor, seed) };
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
