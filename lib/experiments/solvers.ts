import { basename } from "node:path";
import { checkNames, checkNumber, firstRepeated, isRecord } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import { fileName, type FromModule, locate, type Located } from "../host/modules.ts";
import { checkObjective, type Objective } from "../model/objective.ts";
import { checkFloorOptions } from "../simulation/floor/floor.ts";
import {
  checkPolicy,
  POLICY_NAMES,
  policyLabel,
  type SimulateOptions,
} from "../simulation/simulate.ts";
import { SOLVER_NAMES } from "../solvers/registry.ts";
import { checkSolver } from "../solvers/solve.ts";
import type { SolveOptions, Solver } from "../solvers/solver.ts";
import { FLOOR } from "./trial.ts";

/** A solver of a sweep, checked, and in one form for each place where it can run. */
export type PlannedSolver =
  & { name: string; objective: Objective; slot?: number }
  & (
    | { kind: "built-in"; solver: string; options: SolveOptions }
    | { kind: "function"; run: Solver; timeout: number }
    | { kind: "module"; located: Located; settings: object; timeout: number }
    | { kind: "command"; command: string[]; cwd: string; settings: object; timeout: number }
  );

/** A file that holds a program's source, by its ending. */
export const SCRIPT = /\.(py|m|jl|r|[cm]?[jt]s|sh|rb|pl|lua|jar|java|go|exe)$/i;

const TIMEOUT = 60;
const OWN = ["name", "objective", "timeout"];

/** What a sweep's solvers have in common. Paths start from the folder `base`. */
interface Common {
  objective: Objective;
  base: string;
  overTime: boolean;
}

/** Checks a sweep's list of solvers. */
export function planSolvers(list: unknown, common: Common): PlannedSolver[] {
  if (!Array.isArray(list) || list.length === 0) {
    throw new InputError(`solvers: expected a list such as ["mp", "gt"], found ${show(list)}.`);
  }
  const solvers = Array.from(list, (given, index) => {
    try {
      const spelledOut = isRecord(given) ? given : { solver: given };
      return common.overTime ? planPolicy(spelledOut, common) : planSolver(spelledOut, common);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`solvers[${index}]: ${error.message}`);
    }
  });
  const names = solvers.map(({ name }) => name);
  const twice = firstRepeated(names);
  if (twice === undefined) return solvers;
  throw new InputError(`solvers: two are named ${show(twice)}. Give one another "name".`);
}

/** A solver in a sweep of episodes: the floor, or a policy, which may have a slot of its own. */
function planPolicy({ slot, ...given }: Record<string, unknown>, common: Common): PlannedSolver {
  const planned = planSolver(given, common);
  checkPolicy("local", { objective: planned.objective, slot } as SimulateOptions);
  if (isFloor(planned) && (slot !== undefined || "objective" in given)) {
    throw new InputError("The floor holds for every slot and objective, and so takes neither.");
  }
  if (planned.name === FLOOR && !isFloor(planned)) {
    throw new InputError(`name: "${FLOOR}" is kept for the floor.`);
  }
  return { ...planned, name: policyLabel(planned.name), slot: slot as number | undefined };
}

function planSolver(given: Record<string, unknown>, common: Common): PlannedSolver {
  const { base, overTime } = common;
  const objective = checkObjective((given.objective ?? common.objective) as Objective);
  const named = (otherwise: string) => ({ name: checkName(given.name ?? otherwise), objective });
  if (typeof given.solver === "string") {
    const { solver, name: _name, objective: _objective, ...options } = given;
    checkBuiltIn(solver, options, overTime);
    return { kind: "built-in", ...named(solver), solver, options };
  }
  const timeout = checkNumber("timeout", given.timeout ?? TIMEOUT, "positive");
  if (typeof given.solver === "function") {
    checkNames("option", given, ["solver", ...OWN]);
    const run = given.solver as Solver;
    return { kind: "function", ...named(run.name.replace(/^solver$/, "") || "own"), run, timeout };
  }
  const settings = checkSettings(given.settings ?? {});
  if ("module" in given) {
    checkNames("option", given, ["module", "export", "settings", ...OWN]);
    const located = locate(given as unknown as FromModule, base);
    const name = located.export === "default" ? stem(fileName(located)) : located.export;
    return { kind: "module", ...named(name), located, settings, timeout };
  }
  if ("command" in given) {
    checkNames("option", given, ["command", "settings", ...OWN]);
    const command = checkCommand(given.command);
    const name = stem(basename(command.find((word) => SCRIPT.test(word)) ?? command[0]));
    return { kind: "command", ...named(name), command, cwd: base, settings, timeout };
  }
  if (!("solver" in given)) checkNames("key", given, ["solver", "module", "command", ...OWN]);
  throw new InputError(
    `expected a name, a function, or an object with "solver", "module" or "command", found ${
      show("solver" in given ? given.solver : given)
    }.`,
  );
}

function checkBuiltIn(solver: string, options: Record<string, unknown>, overTime: boolean): void {
  if (options.timeLimit !== undefined) {
    throw new InputError(
      'timeLimit would make the results depend on the machine. Give "exact" a workLimit instead.',
    );
  }
  for (const name of ["seed", "trial", "warmUp"]) {
    if (name in options) {
      throw new InputError(`${name} is set by the sweep, for all solvers alike.`);
    }
  }
  if (overTime) return solver === FLOOR ? checkFloorOptions(options) : checkPolicy(solver, options);
  if ([FLOOR, ...POLICY_NAMES].includes(solver) && !SOLVER_NAMES.some((name) => name === solver)) {
    throw new InputError(
      `${show(solver)} needs tasks over time: a scenario such as overTime(highway()), ` +
        'or "highway-over-time" in a sweep file.',
    );
  }
  checkSolver(solver, options);
}

function checkName(name: unknown): string {
  if (typeof name === "string" && name.trim() !== "") return name;
  throw new InputError(`name: expected some text, found ${show(name)}.`);
}

function checkCommand(command: unknown): string[] {
  if (Array.isArray(command) && command[0] && command.every((word) => typeof word === "string")) {
    return [...command];
  }
  throw new InputError(
    `command: expected a list of words, such as ["python3", "mine.py"], found ${show(command)}.`,
  );
}

function checkSettings(settings: unknown): object {
  if (!isRecord(settings)) {
    throw new InputError(`settings: expected an object, found ${show(settings)}.`);
  }
  return JSON.parse(JSON.stringify(settings, (key, value) => {
    const plain = typeof value === "number"
      ? Number.isFinite(value)
      : !["function", "bigint", "symbol"].includes(typeof value);
    if (plain) return value;
    throw new InputError(`settings: JSON cannot hold ${key}, which is ${show(value)}.`);
  }));
}

function stem(file: string): string {
  return file.replace(/(?<=.)\.[^.]*$/, "");
}

/** Whether it is the floor of an episode, and no policy. */
export function isFloor(planned: PlannedSolver): boolean {
  return planned.kind === "built-in" && planned.solver === FLOOR;
}

/** Whether a worker can run it. A function cannot leave the thread that it was made in. */
export function isPortable({ kind, objective }: PlannedSolver): boolean {
  return (kind === "built-in" || kind === "module") && typeof objective === "string";
}

/** What the results call an objective. */
export function objectiveName(objective: Objective): string {
  if (typeof objective === "string") return objective;
  return objective.name && objective.name !== "objective" ? `own: ${objective.name}` : "own";
}
