import { createContext, Script } from "node:vm";
import { InputError } from "../../base/errors.ts";
import { load } from "../../host/modules.ts";
import type { Episode } from "../../simulation/episode.ts";
import { floorChecked } from "../../simulation/floor/floor.ts";
import { refusePromise } from "../../simulation/policies/slot.ts";
import { type Policy, simulateChecked } from "../../simulation/simulate.ts";
import { checkReports } from "../../solvers/reports.ts";
import { solveChecked } from "../../solvers/solve.ts";
import type { Solver } from "../../solvers/solver.ts";
import type { ModuleSolver } from "../options.ts";
import { isFloor, type PlannedSolver } from "../solvers.ts";
import { type Drawn, isEpisode, type Result } from "../trial.ts";

/** Solves and scores the instance of a trial, or simulates its episode, in this thread. */
export type Attempt = (drawn: Drawn, trial: number) => Result;

/** Makes a solver ready to run in this thread. Long solves call `checkpoint`, which may throw. */
export async function prepare(
  planned: Exclude<PlannedSolver, { kind: "command" }>,
  seed: number,
  checkpoint?: () => void,
): Promise<Attempt> {
  const common = { objective: planned.objective, seed, checkpoint };
  const simulate = (episode: Episode, policy: string | Policy, options: object): Result =>
    simulateChecked(episode, policy, { ...options, slot: planned.slot });
  if (planned.kind === "built-in") {
    return (drawn, trial) => {
      const options = { ...planned.options, ...common, trial };
      if (!isEpisode(drawn)) return solveChecked(drawn, planned.solver, options);
      return isFloor(planned)
        ? floorChecked(drawn, options)
        : simulate(drawn, planned.solver, options);
    };
  }
  const run = planned.kind === "module"
    ? await load<ModuleSolver>(planned.located, "function")
    : planned.run;
  return (drawn, trial) => {
    const options = { ...common, trial };
    const settings = planned.kind === "module" ? structuredClone(planned.settings) : {};
    const decide: Solver = (instance, context) => refusePromise(run(instance, context, settings));
    if (isEpisode(drawn)) return within(planned.timeout, () => simulate(drawn, decide, options));
    const solver: Solver = (...given) => within(planned.timeout, () => decide(...given));
    return checkReports(solveChecked(drawn, solver, options));
  };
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
