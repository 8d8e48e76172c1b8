import type { Domain } from "../base/checks.ts";
import type { Assignment, Instance } from "../model/instance.ts";
import type { Objective } from "../model/objective.ts";
import type { Problem } from "../model/problem.ts";
import type { Random } from "../base/random.ts";

/** Options of a run. The first five go with any solver; a limit that it has no use for gets a warning. */
export interface SolveOptions {
  /** What to minimise and to score. Default `capped`. */
  objective?: Objective;
  /** With `trial`, fixes the solver's random stream. Default 1. */
  seed?: number;
  /** Default 0. */
  trial?: number;
  /** Iterations of `mp` and `mp-plus` (default 15) and of `pd` (default 30). */
  iterations?: number;
  /** Seconds after which `exact` stops with what it has. The result then depends on the machine. */
  timeLimit?: number;
  /** `exact`: the same limit, but in costs looked at, so that the result is repeatable. Default 4 × 10⁹. */
  workLimit?: number;
  /** `es`: the most assignments that it agrees to search. Default 10¹⁰. */
  searchLimit?: number;
  /** `sc`: the number of clusters. Default ⌊A/3⌋, and at least 1. */
  clusters?: number;
  /** `sc`: the most tasks per RSU. Default ⌊1.4 × mean CPUs⌋ + 2. */
  taskLimit?: number;
  /** `gt`: the most rounds of best responses. Default 100. */
  rounds?: number;
  /** `bm`: the tasks that an RSU holds per CPU. Default 1. */
  tasksPerCpu?: number;
  /** `ea`: individuals per generation. Default 40. */
  population?: number;
  /** `ea`: default 100. */
  generations?: number;
  /** `ea`: individuals per tournament. Default 5. */
  tournament?: number;
  /** `ea`: genes that mutate per child, on average. Default 2. */
  mutations?: number;
  /** `pd`: the first step of a price, in mean local costs per task of excess. Default 0.02. */
  step?: number;
  /** `pd`: the first step of a predicted load, in tasks per mean local cost. Default 4. */
  loadStep?: number;
}

/** What a solver is given besides the instance. */
export interface SolverContext extends SolveOptions {
  /** What to minimise. */
  objective: Objective;
  /** The solver's own random stream. Any other source makes results unrepeatable. */
  random: Random;
  /** Throws if the sweep has been stopped. A solver that can take long calls it now and then. */
  checkpoint?: () => void;
}

/** An assignment, with what the solver can say about how it got there. */
export interface Answer {
  /** Where each task runs. */
  assignment: Assignment;
  /** No assignment has a smaller objective. */
  lowerBound?: number;
  /** Whether the assignment is proven optimal. */
  proven?: boolean;
  /** Iterations run. */
  iterations?: number;
  /** Whether the solver had come to rest: no message moved, or no vehicle wanted to. */
  converged?: boolean;
  /** Vehicles moved to fit the capacities. */
  repaired?: number;
  /** The messages sent in all. `mp-plus` reports it. */
  messages?: number;
  /** The longest chain of messages that wait for each other. `mp-plus` reports it. */
  rounds?: number;
}

/** Maps an instance to an assignment. It never scores itself. */
export type Solver = (instance: Instance, context: SolverContext) => Assignment | Answer;

/** A solver that sees only costs, and so runs on any model. */
export type CostSolver = (problem: Problem, context: SolverContext) => Assignment | Answer;

/** A built-in solver, and the options that it uses. */
export interface BuiltIn {
  run: Solver;
  /** The same solver on a table of costs, unless it needs more than those. */
  onCosts?: CostSolver;
  options?: { readonly [Name in keyof SolveOptions]?: Domain };
}
