import { createContext, Script } from "node:vm";
import { InputError } from "../../base/errors.ts";
import { load } from "../../host/modules.ts";
import type { Instance } from "../../model/instance.ts";
import { checkReports } from "../../solvers/reports.ts";
import { type Solution, solveChecked } from "../../solvers/solve.ts";
import type { Solver } from "../../solvers/solver.ts";
import type { ModuleSolver } from "../options.ts";
import type { PlannedSolver } from "../solvers.ts";

/** Solves and scores the instance of a trial, in this thread. */
export type Attempt = (instance: Instance, trial: number) => Solution;

/** Makes a solver ready to run in this thread. Long solves call `checkpoint`, which may throw. */
export async function prepare(
  planned: Exclude<PlannedSolver, { kind: "command" }>,
  seed: number,
  checkpoint?: () => void,
): Promise<Attempt> {
  const common = { objective: planned.objective, seed, checkpoint };
  if (planned.kind === "built-in") {
    const options = { ...planned.options, ...common };
    return (instance, trial) => solveChecked(instance, planned.solver, { ...options, trial });
  }
  const run = planned.kind === "module"
    ? await load<ModuleSolver>(planned.located, "function")
    : planned.run;
  const solver: Solver = (instance, context) => {
    const settings = planned.kind === "module" ? structuredClone(planned.settings) : {};
    const answer = within(planned.timeout, () => run(instance, context, settings));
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
