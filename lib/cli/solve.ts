import { InputError } from "../base/errors.ts";
import { percent } from "../base/format.ts";
import { STANDARD_INPUT } from "../io/bytes.ts";
import { readInstances } from "../io/instances.ts";
import { OBJECTIVE_NAMES, type ObjectiveName } from "../model/objective.ts";
import { SOLVER_NAMES } from "../solvers/registry.ts";
import { checkSolver, type Solution, solveChecked } from "../solvers/solve.ts";
import { numberFlag, parseArguments, printLine, userPath } from "./command.ts";

export const HELP = `Usage: deno task solve FILE --solver NAME [options]

Solves each instance in a JSON or JSON Lines file, or in standard input if FILE is "-".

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
  const [file] = files;
  const instances = file === "-"
    ? readInstances(STANDARD_INPUT, "standard input")
    : readInstances(userPath(file), file);
  for await (const { instance, place } of instances) {
    let solution: Solution;
    try {
      solution = solveChecked(instance, solver, options);
    } catch (error) {
      throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
    }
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
  const { assignment, proven, lowerBound, converged, iterations, repaired } = solution;
  const offloaded = assignment.filter((choice) => choice !== null).length;
  return `${place}: ` + [
    `${solution.solver} objective ${solution.objective.toFixed(6)}`,
    proven !== undefined &&
    (proven ? "proven optimal" : `not proven, lower bound ${lowerBound?.toFixed(6)}`),
    `mean delay ${solution.meanDelay.toFixed(4)} s`,
    `outage ${percent(solution.outage)}`,
    `${offloaded} of ${assignment.length} offloaded`,
    converged !== undefined && `${converged ? "" : "not "}converged in ${iterations} iterations`,
    repaired && `${repaired} moved by repair`,
    `${(1000 * solution.seconds).toFixed(1)} ms`,
  ].filter(Boolean).join(", ");
}
