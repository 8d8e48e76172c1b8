import { checkProblem } from "../model/costs.ts";
import type { Assignment } from "../model/instance.ts";
import { checkObjective, type ObjectiveName } from "../model/objective.ts";
import type { Episode } from "../simulation/episode.ts";
import { floor, type FloorOptions } from "../simulation/floor/floor.ts";
import {
  type PolicyName,
  simulate,
  type SimulateOptions,
  warnIfNotCarried,
} from "../simulation/simulate.ts";
import { checkSolver } from "../solvers/solve.ts";
import { scoreEither, solveEither } from "../solvers/solve_costs.ts";
import type { SolveOptions } from "../solvers/solver.ts";
import { evaluate, points, SWEEP_KEYS } from "./evaluate.ts";
import { begin, close, place, reset, step } from "./runs.ts";
import { drawFrom, type Source, SOURCE_KEYS, withColumns } from "./values.ts";

/** A method, and the parameters that it takes. It checks their values itself. */
interface Method {
  keys: readonly string[];
  run(params: never): unknown;
}

/** The methods of docs/protocol.md. */
export const METHODS: Record<string, Method> = {
  sample: { keys: SOURCE_KEYS, run: (source: Source) => drawFrom(source) },
  solve: { keys: ["problem", "solver", "options"], run: solveProblem },
  score: { keys: ["problem", "assignment", "objective"], run: scoreProblem },
  simulate: { keys: ["episode", "policy", "options"], run: simulateEpisode },
  floor: {
    keys: ["episode", "options"],
    run: ({ episode, options }: { episode: Episode; options?: FloorOptions }) =>
      floor(episode, options),
  },
  begin: { keys: ["episode", "options"], run: begin },
  place: { keys: ["run", "assignment"], run: place },
  reset: { keys: [...SOURCE_KEYS, "episode", "objective", "actions"], run: reset },
  step: { keys: ["runs", "actions"], run: step },
  close: { keys: ["runs"], run: close },
  points: { keys: [...SWEEP_KEYS, "names"], run: points },
  evaluate: { keys: [...SWEEP_KEYS, "played", "notes"], run: evaluate },
};

function solveProblem(
  { problem, solver, options = {} }: { problem: unknown; solver: string; options?: SolveOptions },
): object {
  checkSolver(solver, options);
  return withColumns(solveEither(checkProblem(problem), solver, options));
}

function scoreProblem(
  { problem, assignment, objective }: {
    problem: unknown;
    assignment: Assignment;
    objective?: ObjectiveName;
  },
): object {
  checkObjective(objective ?? "capped");
  return withColumns(scoreEither(checkProblem(problem), assignment, objective));
}

function simulateEpisode(
  { episode, policy, options }: {
    episode: Episode;
    policy: PolicyName | Assignment;
    options?: SimulateOptions;
  },
): object {
  const run = simulate(episode, policy, options);
  warnIfNotCarried(run);
  return withColumns(run);
}
