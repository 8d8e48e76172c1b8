import { InputError } from "../base/errors.ts";
import { OBJECTIVE_NAMES, type ObjectiveName } from "../model/objective.ts";
import { SOLVER_NAMES } from "../solvers/registry.ts";
import { checkSolver } from "../solvers/solve.ts";
import { type CostSolution, solveEither } from "../solvers/solve_costs.ts";
import { numberFlag, parseArguments, printLine } from "./command.ts";
import {
  type AnyScore,
  atPlace,
  describeKinds,
  describeObjective,
  describeScore,
  readProblems,
} from "./problems.ts";

type Solution = CostSolution & AnyScore;

export const HELP = `Usage: deno task solve FILE --solver NAME [options]

Solves each instance in a JSON or JSON Lines file, or in standard input if FILE is "-".
The formats are instance/1, instance/2 and costs/1. A table of costs takes neither bm nor sc.

  --solver NAME         ${SOLVER_NAMES.join(", ")}
  --json                Print each solution as a line of JSON, with its assignment
  --objective NAME      ${OBJECTIVE_NAMES.join(", ")} (default: capped)
  --iterations N        For mp and mp-plus (default: 15) and pd (default: 30)
  --time-limit SECONDS  For exact, per instance
  --seed N              For the solvers that draw at random (default: 1)`;

export async function main(argv: string[]): Promise<void> {
  const args = parseArguments(argv, {
    values: ["solver", "objective", "iterations", "time-limit", "seed"],
    switches: ["json"],
  });
  const { positionals: files, values: { solver } } = args;
  if (files.length !== 1) {
    throw new InputError(`solve needs one FILE, and got ${files.length}. See --help.`);
  }
  if (solver === undefined) {
    throw new InputError(`solve needs --solver, one of: ${SOLVER_NAMES.join(", ")}.`);
  }
  const options = {
    objective: args.values.objective as ObjectiveName | undefined,
    iterations: numberFlag(args, "iterations", "positiveCount"),
    timeLimit: numberFlag(args, "time-limit", "nonNegative"),
    seed: numberFlag(args, "seed", "count"),
  };
  checkSolver(solver, options);
  for await (const { value, place } of readProblems(files[0])) {
    const solution = atPlace(place, () => solveEither(value, solver, options));
    await printLine(args.switches.has("json") ? toJson(solution) : summary(solution, place));
  }
}

function toJson(solution: Solution): string {
  const { solver, assignment, objective, meanDelay, outage, overloadRatio, seconds } = solution;
  const { loads: _loads, delays: _delays, energies: _energies, ...rest } = solution;
  const first = { solver, assignment, objective, meanDelay, outage, overloadRatio, seconds };
  return JSON.stringify({ ...first, ...rest });
}

function summary(solution: Solution, place: string): string {
  const { proven, lowerBound = -Infinity, converged, iterations, repaired } = solution;
  return `${place}: ` + [
    `${solution.solver} objective ${describeObjective(solution.objective)}`,
    proven !== undefined &&
    (proven ? "proven optimal" : `not proven, lower bound ${describeObjective(lowerBound)}`),
    ...describeScore(solution),
    converged !== undefined && `${converged ? "" : "not "}converged in ${iterations} iterations`,
    repaired && `${repaired} moved by repair`,
    `${(1000 * solution.seconds).toFixed(1)} ms`,
  ].filter(Boolean).join(", ") + describeKinds(solution);
}
