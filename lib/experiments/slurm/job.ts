import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { checkNumber, checkOptions, isRecord } from "../../base/checks.ts";
import { InputError, show } from "../../base/errors.ts";
import type { TrialRange } from "../../host/batches.ts";
import type { FromModule, Located } from "../../host/modules.ts";
import type { SweepOptions, SweepSolver } from "../options.ts";
import type { Plan } from "../plan.ts";
import type { PlannedSolver } from "../solvers.ts";
import { largestArray } from "./client.ts";

/** How a study runs on Slurm. What is left out is the cluster's default. */
export interface SlurmOptions {
  /** Passed to `sbatch`. */
  partition?: string;
  /** Passed to `sbatch`. */
  account?: string;
  /** The time limit of each task, as `sbatch` takes it: minutes, or such as "2:00:00". */
  time?: string | number;
  /** Tasks to cut the study into. Default: one per 20 instances, and at most 100. */
  tasks?: number;
  /** How often to resubmit failed tasks before giving up. Default 0. */
  retries?: number;
}

export const JOB_FORMAT = "job/1";

/** All that a task needs to know. */
export interface Job {
  format: typeof JOB_FORMAT;
  options: SweepOptions;
  /** The folder that programs run in. */
  base: string;
  /** The solvers' keys when the job was submitted. */
  keys: readonly string[];
  tasks: number;
}

/** Throws unless the options are sound, the plan can leave this process, and Slurm answers. */
export async function checkSlurm(plan: Plan, options: SlurmOptions): Promise<void> {
  if (!isRecord(options)) {
    throw new InputError(`slurm: expected an object such as {}, found ${show(options)}.`);
  }
  checkOptions("slurm", options, ["partition", "account", "time", "tasks", "retries"]);
  checkNumber("tasks", options.tasks ?? 1, "positiveCount");
  checkNumber("retries", options.retries ?? 0, "count");
  for (const name of ["partition", "account"] as const) {
    const value = options[name];
    if (value === undefined || (typeof value === "string" && /^\P{Cc}+$/u.test(value))) continue;
    throw new InputError(`${name}: expected a name, found ${show(value)}.`);
  }
  if (!/^((\d+-)?\d+(:\d+){0,2}|infinite|unlimited)$/i.test(String(options.time ?? 1))) {
    throw new InputError(
      `time: expected minutes, or a time such as 2:00:00 or 1-12, found ${show(options.time)}.`,
    );
  }
  toJob(plan, [], 1);
  await largestArray();
}

/** A plan as JSON. Code goes by the path of its file, so a function from a cell cannot go at all. */
export function toJob(plan: Plan, keys: readonly string[], tasks: number): Job {
  const { trials, seed, vary, workers } = plan;
  const options: SweepOptions = {
    scenario: plan.builtIn?.name ?? byPath(`scenario ${show(plan.scenario.name)}`, plan.located),
    parameters: { ...plan.scenario.parameters },
    vary,
    solvers: plan.solvers.map(toSolver),
    trials,
    seed,
    objective: typeof plan.objective === "string" ? plan.objective : refuseObjective(),
    metrics: Object.fromEntries(
      plan.metrics.map(({ name, located }) => [name, byPath(`metric ${show(name)}`, located)]),
    ),
    workers,
  };
  const base = plan.solvers.find((one) => one.kind === "command")?.cwd ?? Deno.cwd();
  return { format: JOB_FORMAT, options, base, keys, tasks };
}

function toSolver(planned: PlannedSolver): SweepSolver {
  const { name, objective } = planned;
  if (typeof objective !== "string") refuseObjective();
  if (planned.kind === "built-in") {
    return { solver: planned.solver, name, objective, ...planned.options } as SweepSolver;
  }
  if (planned.kind === "function") return byPath(`solver ${show(name)}`);
  const own = { name, objective, settings: planned.settings, timeout: planned.timeout };
  return planned.kind === "command"
    ? { command: planned.command, ...own }
    : { ...byPath(name, planned.located), ...own };
}

function byPath(what: string, located?: Located): FromModule {
  if (located) return { module: located.url, export: located.export };
  throw new InputError(
    `Slurm cannot run the ${what} from here. Put it in a file: { module: PATH }.`,
  );
}

function refuseObjective(): never {
  throw new InputError("Slurm cannot run an objective that is a function.");
}

/** The trials of one task: an equal share of the instances, in the order of the results. */
export function* shareOf(plan: Plan, tasks: number, task: number): Generator<TrialRange> {
  const { trials, points } = plan;
  const [first, end] = [task, task + 1].map((n) => Math.floor(n * points.length * trials / tasks));
  for (let point = Math.floor(first / trials); point * trials < end; point++) {
    const before = point * trials;
    yield { point, from: Math.max(0, first - before), to: Math.min(trials, end - before) };
  }
}

/**
 * The batch script of the job in `folder`. It opens the log itself, because `--output` would
 * take a % in the path for a pattern.
 */
export function scriptFor(folder: string): string {
  const config = projectConfig();
  const task = fileURLToPath(new URL("./task.ts", import.meta.url));
  const words = [Deno.execPath(), "run", "-A", ...config ? ["--config", config] : [], task, folder];
  return [
    "#!/bin/sh",
    `exec >>${quote(folder)}/"task-$SLURM_ARRAY_TASK_ID.log" 2>&1`,
    "export NO_COLOR=1 DENO_NO_UPDATE_CHECK=1",
    `exec ${words.map(quote).join(" ")} "$SLURM_ARRAY_TASK_ID"\n`,
  ].join("\n");
}

/** The deno.json of the user's project, whose imports their modules may need. */
function projectConfig(): string | undefined {
  for (let folder = Deno.cwd(); folder !== dirname(folder); folder = dirname(folder)) {
    const file = ["deno.json", "deno.jsonc"].map((name) => join(folder, name)).find(existsSync);
    if (file) return readFileSync(file, "utf8").includes("offramp") ? file : undefined;
  }
}

function quote(word: string): string {
  return `'${word.replaceAll("'", `'\\''`)}'`;
}
