import { existsSync, mkdirSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../base/errors.ts";
import { withProgress } from "../../host/progress.ts";
import { toJson } from "../../io/record.ts";
import { writeWhole } from "../../io/write.ts";
import type { Plan } from "../plan.ts";
import { Parts } from "../study/parts.ts";
import { call, indexList, isActive, largestArray, taskStates } from "./client.ts";
import { scriptFor, shareOf, type SlurmOptions, toJob } from "./job.ts";

/** The name of the job that may still be writing in a study's folder. It outlives this process. */
const QUEUED = "slurm/queued";
const MOST_REPORTED = 10;
/** Polls in a row that may fail, as they do while a controller restarts. */
const MOST_FAILED_POLLS = 10;

/** Throws if a job of an earlier run is still at work in the folder. */
export async function refuseIfQueued(folder: string): Promise<void> {
  const name = queuedIn(folder);
  if (!name) return;
  const states = await taskStates(name).catch(() => {
    throw new InputError(
      `${folder} may be in use by the Slurm job ${name}, and Slurm does not answer here. ` +
        `If that job has ended, delete ${join(folder, QUEUED)}.`,
    );
  });
  if (![...states.values()].some(isActive)) return rmSync(join(folder, QUEUED));
  throw new InputError(
    `${folder} is in use by the Slurm job ${name}. Add --slurm to wait for it, ` +
      `or end it with: scancel --name ${name}`,
  );
}

/** Has Slurm compute what is missing, and waits. Only tasks with work left are submitted. */
export async function runOnSlurm(
  plan: Plan,
  folder: string,
  keys: readonly string[],
  options: SlurmOptions,
): Promise<void> {
  const instances = plan.points.length * plan.trials;
  const asked = options.tasks ?? Math.min(100, Math.ceil(instances / 20));
  const tasks = Math.min(asked, instances, await largestArray());
  const parts = new Parts(folder, keys);
  const unfinished = (): number[] =>
    [...Array(tasks).keys()].filter((task) =>
      !parts.missing(shareOf(plan, tasks, task)).next().done
    );

  const earlier = queuedIn(folder);
  if (earlier && [...(await taskStates(earlier)).values()].some(isActive)) {
    console.error(`Waiting for the job ${earlier}, which an earlier run submitted.`);
    await submitAndWait(folder, earlier, tasks, () => Promise.resolve());
  } else if (earlier) rmSync(join(folder, QUEUED));
  for (let round = 0, left = unfinished(); left.length > 0; round++) {
    const name = `offramp-${crypto.randomUUID().slice(0, 8)}`;
    const home = join(folder, "slurm", name);
    mkdirSync(home, { recursive: true });
    writeWhole(join(home, "job.json"), toJson(toJob(plan, keys, tasks)));
    writeWhole(join(home, "job.sh"), scriptFor(home));
    const states = await submitAndWait(folder, name, left.length, async () => {
      const id = await submit(home, name, left, plan.workers, options);
      console.error(`Submitted job ${id} (${name}): tasks ${indexList(left)} of ${tasks}.`);
    });
    left = unfinished();
    if (left.length === 0) return;
    const failures = report(home, left, states);
    if (round < (options.retries ?? 0)) console.error(failures);
    else throw new InputError(`${failures}\nThe same command resubmits only those.`);
  }
}

async function submit(
  home: string,
  name: string,
  tasks: number[],
  cpus: number,
  { partition, account, time }: SlurmOptions,
): Promise<string> {
  const flags = Object.entries({
    "job-name": name,
    array: indexList(tasks),
    "cpus-per-task": cpus,
    output: "/dev/null",
    partition,
    account,
    time,
  }).flatMap(([flag, value]) => value === undefined ? [] : `--${flag}=${value}`);
  const reply = await call("sbatch", ["--parsable", ...flags, join(home, "job.sh")]);
  return reply.trim().split(";")[0];
}

/** Starts a job and waits for its end, with the last state seen of each task. Ctrl-C cancels it. */
function submitAndWait(
  folder: string,
  name: string,
  count: number,
  start: () => Promise<void>,
): Promise<Map<number, string>> {
  return withProgress("Slurm tasks", count, async ({ advance, signal }) => {
    const seen = new Map<number, string>();
    writeWhole(join(folder, QUEUED), `${name}\n`);
    try {
      await start();
      for (let pause = 250, misses = 0, done = 0;; pause = Math.min(1.1 * pause, 30_000)) {
        const states = await taskStates(name).catch((error) => {
          if (++misses > MOST_FAILED_POLLS) throw error;
        });
        if (states) {
          misses = 0;
          for (const [task, state] of states) seen.set(task, state);
          const active = [...states.values()].filter(isActive).length;
          if (active === 0) break;
          advance(count - active - done);
          done = count - active;
        }
        await sleep(pause * 2 ** Math.min(misses, 3), undefined, { signal });
      }
    } finally {
      if (signal.aborted) await call("scancel", [`--name=${name}`]);
    }
    rmSync(join(folder, QUEUED));
    return seen;
  });
}

function queuedIn(folder: string): string | undefined {
  const file = join(folder, QUEUED);
  return existsSync(file) ? readFileSync(file, "utf8").trim() : undefined;
}

function report(home: string, failed: number[], states: Map<number, string>): string {
  const lines = failed.slice(0, MOST_REPORTED).map((task) => {
    const log = join(home, `task-${task}.log`);
    const state = states.get(task) ?? "ENDED";
    const text = existsSync(log) ? readFileSync(log, "utf8").trim() : undefined;
    const said = text === undefined
      ? state === "FAILED"
        ? "It wrote no log. Is the folder on a file system that nodes share?"
        : ""
      : /^error: (.*(?:\nTo rebuild.*)?)/m.exec(text)?.[1] ?? text.split("\n").at(-1)!;
    return `  task ${task}, ${state}${said && `: ${said.slice(0, 1000).replace("\n", "\n    ")}`}`;
  });
  const count = `${failed.length} task${failed.length > 1 ? "s" : ""}`;
  return [`${count} failed: ${indexList(failed)}. The logs are in ${home}`, ...lines].join("\n");
}
