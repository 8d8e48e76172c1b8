import { createContext, Script } from "node:vm";
import { checkNumber } from "../../model/domain.ts";
import { InputError, show } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { type Solution, solveChecked } from "../../solvers/solve.ts";
import type { Solver } from "../../solvers/solver.ts";
import type { Entrant } from "../entrants.ts";
import { load } from "../modules.ts";
import type { ModuleSolver } from "../options.ts";

/** Solves and scores the instance of a trial, in this thread. */
export type Attempt = (instance: Instance, trial: number) => Solution;

/** Makes a solver ready to run in this thread. Long solves call `checkpoint`, which may throw. */
export async function prepare(
  entrant: Exclude<Entrant, { kind: "command" }>,
  seed: number,
  checkpoint?: () => void,
): Promise<Attempt> {
  const common = { objective: entrant.objective, seed, checkpoint };
  if (entrant.kind === "built-in") {
    const options = { ...entrant.options, ...common };
    return (instance, trial) => solveChecked(instance, entrant.solver, { ...options, trial });
  }
  const run = entrant.kind === "module"
    ? await load<ModuleSolver>(entrant.located, "function")
    : entrant.run;
  const solver: Solver = (instance, context) => {
    const settings = entrant.kind === "module" ? structuredClone(entrant.settings) : {};
    const answer = within(entrant.timeout, () => run(instance, context, settings));
    if (!(answer instanceof Promise)) return answer;
    answer.catch(() => {});
    throw new InputError("it returned a promise. A solver must not be async.");
  };
  return (instance, trial) => checkReports(solveChecked(instance, solver, { ...common, trial }));
}

/** The error for a solver that hangs. */
export function tooSlow(seconds: number): InputError {
  return new InputError(
    `it gave no answer within ${seconds} s. If it is slow, raise its "timeout".`,
  );
}

let guard: { script: Script; context: { task?: () => unknown } } | undefined;

/** Calls `task`, and ends it after `seconds`. Nothing but `node:vm` can end a busy loop. */
function within<T>(seconds: number, task: () => T): T {
  guard ??= { script: new Script("task()"), context: createContext({}) };
  guard.context.task = task;
  try {
    const timeout = Math.min(Math.ceil(1000 * seconds), 2 ** 31 - 1);
    return guard.script.runInContext(guard.context, { timeout });
  } catch (error) {
    const late = (error as { code?: string } | null)?.code === "ERR_SCRIPT_EXECUTION_TIMEOUT";
    throw late ? tooSlow(seconds) : error;
  }
}

/** Checks what a solver of the user's says about its own run, since that goes into typed columns. */
export function checkReports(solution: Solution): Solution {
  for (const name of ["proven", "converged"] as const) {
    if (typeof (solution[name] ?? false) === "boolean") continue;
    throw new InputError(`${name}: expected true or false, found ${show(solution[name])}.`);
  }
  checkNumber("lowerBound", solution.lowerBound ?? 0, "number");
  for (const name of ["iterations", "repaired"] as const) {
    if (checkNumber(name, solution[name] ?? 0, "count") < 2 ** 31) continue;
    throw new InputError(`${name}: expected less than 2^31, found ${solution[name]}.`);
  }
  return solution;
}
