import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../base/errors.ts";
import { counted } from "../../base/format.ts";
import { warn } from "../../base/warn.ts";
import { withProgress } from "../../host/progress.ts";
import { toJson } from "../../io/record.ts";
import { writeWhole } from "../../io/write.ts";
import type { Plan } from "../plan.ts";
import type { Span } from "../run/runner.ts";
import type { Study } from "../study/spot_check.ts";
import { describeCluster, indexList } from "./client.ts";
import { isFinished, type Job, toJob } from "./job.ts";
import { logOf, reportFailures, say } from "./messages.ts";
import { type SlurmOptions, type SlurmSettings, toSettings } from "./options.ts";
import { scriptFor } from "./script.ts";
import { clearSubmission, describeJob, jobFolder, type Submission } from "./submission.ts";
import { submit } from "./submit.ts";
import { cancelIfStopped, waitForFiles, waitForJob } from "./wait.ts";

/** How and where a study's jobs are submitted. */
export interface Slurm extends SlurmSettings, Pick<Submission, "cluster" | "remote"> {
  /** The number of tasks that the study is cut into. */
  tasks: number;
}

/** Throws unless the options are sound, the plan can leave this process, and Slurm answers. */
export async function prepareSlurm(plan: Plan, options: SlurmOptions): Promise<Slurm> {
  const settings = toSettings(options);
  toJob(plan, [], 1);
  const local = await describeCluster();
  const cluster = settings.clusters ?? local.name;
  const remote = cluster === local.name ? undefined : cluster;
  const targets = remote && remote !== "all"
    ? await Promise.all(remote.split(",").map((name) => describeCluster(name)))
    : [local];
  const largest = Math.min(...targets.map(({ largestArray }) => largestArray));
  if (largest === 0) {
    throw new InputError("This cluster allows no job arrays: its MaxArraySize is 0.");
  }
  const instances = plan.points.length * plan.trials;
  const asked = settings.tasks ?? Math.min(100, Math.ceil(instances / 20));
  const tasks = Math.min(asked, instances, largest);
  if (settings.tasks !== undefined && tasks < asked) {
    const limit = tasks === largest ? "the cluster's largest array" : "the number of instances";
    warn(`The study is cut into ${counted(tasks, "task")}, which is ${limit}, and not ${asked}.`);
  }
  return { ...settings, cluster, remote, tasks };
}

/**
 * Has Slurm compute what is missing, and waits. Only tasks with work left are submitted. They first
 * share the spot check of the rows `unchecked`.
 */
export async function runOnSlurm(study: Study, slurm: Slurm, unchecked: Span[]): Promise<void> {
  const { plan, folder, parts } = study;
  const isLeft = (task: number): boolean => !isFinished(study, slurm.tasks, task);
  let left = [...Array(slurm.tasks).keys()].filter(isLeft);
  for (let round = 0; left.length > 0; round++) {
    const name = `offramp-${crypto.randomUUID().slice(0, 8)}`;
    const home = jobFolder(folder, name);
    const job: Job = {
      ...toJob(plan, parts.keys.map(({ key }) => key), slurm.tasks),
      recompute: parts.recompute,
      checks: Object.groupBy(unchecked, (_row, at) => left[at % left.length]),
    };
    writeWhole(join(home, "job.json"), toJson(job));
    writeWhole(join(home, "job.sh"), scriptFor(home));
    const states = await runJob(study, slurm, name, left);
    left = left.filter(isLeft);
    if (left.length === 0) return;
    const failures = reportFailures(home, left, states);
    if (round < slurm.retries) say(failures);
    else throw new InputError(`${failures}\nThe same command resubmits only those.`);
  }
}

/** Submits these tasks, and waits for their end and their files. Ctrl-C cancels them. */
function runJob(
  study: Study,
  slurm: Slurm,
  name: string,
  tasks: number[],
): Promise<Map<number, string>> {
  const { plan, folder } = study;
  return withProgress("Slurm tasks", tasks.length, async (progress) => {
    let job: Submission = { name, cluster: slurm.cluster, remote: slurm.remote };
    await using _cancel = cancelIfStopped(() => job, progress.signal);
    job = await submit(folder, job, { tasks, cpus: plan.workers }, slurm);
    say(`Submitted ${describeJob(job)}: tasks ${indexList(tasks)} of ${slurm.tasks}.`);
    const states = await waitForJob(job, progress);
    // A task that failed leaves a log, and one that Slurm stopped may leave nothing.
    const hasArrived = (task: number): boolean => {
      const state = states.get(task);
      if (state === "FAILED") return existsSync(logOf(jobFolder(folder, name), task));
      const mayHaveCompleted = state === undefined || state === "COMPLETED";
      return !mayHaveCompleted || isFinished(study, slurm.tasks, task);
    };
    await waitForFiles(() => tasks.every(hasArrived), progress.signal);
    clearSubmission(folder);
    return states;
  });
}
