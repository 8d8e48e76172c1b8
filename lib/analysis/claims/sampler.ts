import { AUTHORS, type AuthorsParameters } from "../../scenarios/authors.ts";
import { HIGHWAY, type HighwayParameters } from "../../scenarios/highway.ts";
import { override, sample, type Scenario } from "../../scenarios/scenario.ts";
import { type Measuring, rowsOf } from "../trials/measuring.ts";
import type { Origin, Probe } from "../trials/probe.ts";
import type { TrialPlan } from "../trials/source.ts";
import { type ClaimSolver, SCORES, type Scores } from "./scores.ts";

/** The names of the readings that differ only in their instances. */
export const PAPERS_TABLE = "The paper's table";
export const AUTHORS_GENERATOR = "The authors' generator, with new hardware in each trial";

/** One solver's results at one point: each list has an entry per instance. */
export type Run = { [Column in keyof Scores]: Scores[Column][] };

/**
 * Plans the instances that claims are measured on, and keeps the results, which claims share. A
 * `factor` multiplies the trials. The instances are those of a notebook with as many.
 */
export class Sampler {
  readonly #kept = new Map<string, unknown>();

  constructor(readonly trials: number, readonly seed: number) {}

  /** Any scenario, with a point for each set of changes. */
  on<P extends object>(scenario: Scenario<P>, changes: Partial<P>[], factor = 1): TrialPlan {
    const points = changes.map((each) => ({ scenario: override(scenario, each), seed: this.seed }));
    return { points, trials: this.#times(factor) };
  }

  /** The paper's highway. */
  highway(changes: Partial<HighwayParameters>[], factor = 1): TrialPlan {
    return this.on(HIGHWAY, changes, factor);
  }

  /** The authors' generator, with new hardware in each trial. */
  authors(changes: Partial<AuthorsParameters>[], factor = 1): TrialPlan {
    return this.on(override(AUTHORS, { hardwareDraw: "per trial" }), changes, factor);
  }

  /**
   * The authors' generator, with a point for each of `drawFactor` times as many hardware draws as
   * trials. Each is an independent run of their script: its number is also the seed of its vehicles.
   */
  draws(changes: Partial<AuthorsParameters>, factor: number, drawFactor = 0.5): TrialPlan {
    const count = this.#times(drawFactor);
    const points = Array.from({ length: count }, (_, n) => {
      const seed = this.seed * count + n;
      return { scenario: override(AUTHORS, { ...changes, hardwareDraw: seed }), seed };
    });
    return { points, trials: this.#times(factor) };
  }

  /** A probe's rows at each point. */
  *rows<Settings, Row>(
    probe: Probe<Settings, Row>,
    plan: TrialPlan,
    settings: Settings,
  ): Measuring<(Origin & Row)[][]> {
    const key = JSON.stringify([probe.name, plan, settings]);
    if (!this.#kept.has(key)) this.#kept.set(key, yield* rowsOf(probe, plan, settings));
    return this.#kept.get(key) as (Origin & Row)[][];
  }

  /** Each solver's results at each point. */
  *scores<Name extends ClaimSolver>(
    solvers: readonly Name[],
    plan: TrialPlan,
  ): Measuring<Record<Name, Run>[]> {
    type Point = TrialPlan["points"][number];
    const key = (point: Point, solver: Name) => JSON.stringify([point, plan.trials, solver]);
    const lacking = (point: Point) => solvers.filter((one) => !this.#kept.has(key(point, one)));
    for (const points of Map.groupBy(plan.points, (point) => lacking(point).join()).values()) {
      const wanted = lacking(points[0]);
      if (wanted.length === 0) continue;
      const found = yield* rowsOf(SCORES, { ...plan, points }, wanted);
      for (const [at, point] of points.entries()) {
        for (const solver of wanted) {
          this.#kept.set(
            key(point, solver),
            toRun(found[at].filter((row) => row.solver === solver)),
          );
        }
      }
    }
    return plan.points.map((point) => {
      const runs = solvers.map((solver) => [solver, this.#kept.get(key(point, solver))]);
      return Object.fromEntries(runs);
    });
  }

  #times(factor: number): number {
    return Math.ceil(this.trials * factor);
  }
}

/** A point for each value of one parameter. */
export function each<Name extends string>(name: Name, values: number[]): Record<Name, number>[] {
  return values.map((value) => ({ [name]: value }) as Record<Name, number>);
}

/** Instances of the paper's highway with seed 1, whatever the seed and the trials of the claims. */
export function examples(cases: readonly Origin[]): TrialPlan {
  const points = cases.map(({ vehicles, trial }) => {
    const generate = () => sample(override(HIGHWAY, { vehicles }), { seed: 1, trial });
    return { scenario: { name: "example", parameters: { vehicles, trial }, generate }, seed: 1 };
  });
  return { points, trials: 1, workers: 1 };
}

function toRun(rows: Scores[]): Run {
  const columns = Object.keys(rows[0]) as (keyof Scores)[];
  return Object.fromEntries(columns.map((name) => [name, rows.map((row) => row[name])])) as Run;
}
