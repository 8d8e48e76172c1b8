import type { FromModule } from "../host/modules.ts";
import type { Assignment, Instance } from "../model/instance.ts";
import type { Objective } from "../model/objective.ts";
import type { Scenario } from "../scenarios/scenario.ts";
import type { Episode } from "../simulation/episode.ts";
import type { EpisodeRun, Policy } from "../simulation/simulate.ts";
import type { SolverName } from "../solvers/registry.ts";
import type { Solution } from "../solvers/solve.ts";
import type { Answer, SolveOptions, SolverContext } from "../solvers/solver.ts";
import type { Cell } from "../tables/cells.ts";

/** Any text, since a list of names in a variable is typed so. An unknown one is refused at once. */
export type AnySolverName = SolverName | (string & Record<never, never>);

/** What every solver of your own may be given. */
export interface OwnSolverOptions {
  /** Its name in the results. Default: that of the function, the export or the file. */
  name?: string;
  /** What it minimises and is scored on. Default: the sweep's. */
  objective?: Objective;
  /** Seconds for one instance or episode, after which the sweep fails. Default 60. */
  timeout?: number;
  /** In a sweep of episodes, its own slot length in seconds. Default: the scenario's. */
  slot?: number;
}

/**
 * A solver in a sweep: a built-in one, a function, a module (run in the workers) or a program (one
 * process per worker). A module or a program is handed its `settings`, which are JSON.
 */
export type SweepSolver =
  | AnySolverName
  | Policy
  | (
    & { solver: AnySolverName; name?: string; slot?: number }
    & Omit<SolveOptions, "seed" | "trial" | "timeLimit">
  )
  | ({ solver: Policy } & OwnSolverOptions)
  | (FromModule & { settings?: object } & OwnSolverOptions)
  | ({ command: readonly string[]; settings?: object } & OwnSolverOptions);

/** A solver as a module exports it. */
export type ModuleSolver = (
  instance: Instance,
  context: SolverContext,
  settings: object,
) => Assignment | Answer;

/**
 * A column of your own. Null or NaN leaves a cell empty. In a sweep of episodes it is given what
 * `simulate` returns and the episode, and the floor has an empty cell.
 */
export type Metric = (
  solution: Solution & Partial<Pick<EpisodeRun, "finish" | "placed">>,
  instance: Instance & Partial<Pick<Episode, "tasks">>,
) => Cell;

/** An experiment. */
export interface SweepOptions {
  /** A scenario, the name of a built-in one, or a module that exports one. */
  scenario: Scenario | string | FromModule;
  /** Changes to the scenario that hold at every point. */
  parameters?: Readonly<Record<string, unknown>>;
  /** Values by parameter, in SI units or as text with a unit. Each combination is a point. */
  vary?: Readonly<Record<string, readonly unknown[]>>;
  /** Each runs on the same instances. */
  solvers: readonly SweepSolver[];
  /** Instances per point. */
  trials: number;
  /** Default 1. */
  seed?: number;
  /** What solvers minimise and are scored on, unless they have their own. Default `capped`, or `delay` for episodes. */
  objective?: Objective;
  /** More columns, by name. */
  metrics?: Readonly<Record<string, Metric | FromModule>>;
  /** Default: OFFRAMP_WORKERS, or one per core. It never changes a result. */
  workers?: number;
}
