import type { WorkerFault } from "../../host/worker_client.ts";
import type { Outcome } from "../outcome.ts";
import type { PlannedSolver } from "../solvers.ts";
import type { Drawn, Result } from "../trial.ts";

/** A worker's first message. */
export interface Setup {
  /** The solvers that it runs, by their index in the sweep. */
  planned: Map<number, Exclude<PlannedSolver, { kind: "command" }>>;
  seed: number;
  /** Shared with the worker, and 1 once it is to stop. */
  stopped: Int32Array;
}

/** Trials for a worker to solve, from `from` up to, not including, `to`. */
export interface Batch {
  from: number;
  to: number;
  solvers: number[];
  /** The instances or episodes, or the built-in scenario to draw them from. */
  source: Drawn[] | { name: string; parameters: object };
  /** What to send back besides the outcomes. */
  detail: { instances: boolean; answers: boolean };
}

/** The reply to a batch: by trial, then by solver. */
export interface Solved {
  outcomes: Outcome[][];
  instances: Drawn[];
  /** A solution comes without its `delays`, which are quicker to score again than to send. */
  answers: Result[][];
}

/** The reply when something went wrong. */
export interface Fault extends WorkerFault {
  solver?: number;
  trial?: number;
}
