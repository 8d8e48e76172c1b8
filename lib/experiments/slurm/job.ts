import { isDeepStrictEqual } from "node:util";
import { InputError, show } from "../../base/errors.ts";
import type { TrialRange } from "../../host/batches.ts";
import type { FromModule, Located } from "../../host/modules.ts";
import type { SweepOptions, SweepSolver } from "../options.ts";
import type { Plan } from "../plan.ts";
import type { Span } from "../run/runner.ts";
import { isFloor, type PlannedSolver } from "../solvers.ts";
import type { SolverKey } from "../study/keys.ts";
import type { Study } from "../study/spot_check.ts";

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
  /** Whether rows that other code saved are computed again. */
  recompute?: boolean;
  /** By task, the saved rows that it checks before it adds any. */
  checks?: Partial<Record<number, Span[]>>;
}

/** A plan as JSON. Code goes by the path of its file, so a function from a cell cannot go at all. */
export function toJob(plan: Plan, keys: readonly string[], tasks: number): Job {
  const { trials, seed, vary, workers } = plan;
  const options: SweepOptions = {
    scenario: plan.builtIn?.name ?? byPath(`scenario ${show(plan.scenario.name)}`, plan.located),
    parameters: portableParameters(plan),
    vary,
    solvers: plan.solvers.map(toSolver),
    trials,
    seed,
    objective: typeof plan.objective === "string" ? plan.objective : refuseObjective(),
    metrics: Object.fromEntries(
      plan.metrics.filter(({ ofKind }) => !ofKind).map((
        { name, located },
      ) => [name, byPath(`metric ${show(name)}`, located)]),
    ),
    workers,
  };
  const base = plan.solvers.find((one) => one.kind === "command")?.cwd ?? Deno.cwd();
  return { format: JOB_FORMAT, options, base, keys, tasks };
}

/** A value that JSON would alter, such as a function, can reach a node only as the default. */
function portableParameters(plan: Plan): Record<string, unknown> {
  const defaults = plan.builtIn?.parameters ?? plan.defaults;
  const survives = (value: unknown): boolean =>
    isDeepStrictEqual(JSON.parse(JSON.stringify(value) ?? "null"), value);
  const entries = Object.entries(plan.scenario.parameters).filter(([name]) => !(name in plan.vary));
  const changed = entries.filter(([name, value]) =>
    !isDeepStrictEqual(value, Reflect.get(defaults, name))
  );
  for (const [name, value] of [...changed, ...Object.entries(plan.vary)]) {
    if (survives(value)) continue;
    throw new InputError(`Slurm cannot be given ${name}, whose value JSON cannot hold.`);
  }
  return Object.fromEntries(entries.filter(([, value]) => survives(value)));
}

function toSolver(planned: PlannedSolver): SweepSolver {
  const { name, objective, slot } = planned;
  if (typeof objective !== "string") refuseObjective();
  if (planned.kind === "built-in") {
    const { solver, options } = planned;
    return isFloor(planned)
      ? { solver, name, ...options }
      : { solver, name, objective, slot, ...options };
  }
  if (planned.kind === "function") return byPath(`solver ${show(name)}`);
  const own = { name, objective, slot, settings: planned.settings, timeout: planned.timeout };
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

/** Whether all the rows of a task's share are saved. */
export function isFinished(
  { plan, parts }: Pick<Study, "plan" | "parts">,
  tasks: number,
  task: number,
): boolean {
  return parts.missing(shareOf(plan, tasks, task)).next().done === true;
}

/** Whether the solvers and metrics are those that the job was submitted with. */
export function isForSolvers(job: Job, keys: readonly SolverKey[]): boolean {
  return job.keys.length === keys.length &&
    keys.every(({ equivalent }, solver) => equivalent.includes(job.keys[solver]));
}
