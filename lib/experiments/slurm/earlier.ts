import { readFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../base/errors.ts";
import { withProgress } from "../../host/progress.ts";
import { parseRecord } from "../../io/record.ts";
import { isFile } from "../study/fingerprint.ts";
import type { Study } from "../study/spot_check.ts";
import { isFinished, isForSolvers, type Job, JOB_FORMAT } from "./job.ts";
import { say } from "./messages.ts";
import { isActive, statusOf, type TaskStatus } from "./status.ts";
import {
  cancelCommand,
  clearSubmission,
  describeJob,
  fromHere,
  jobFolder,
  queuedFile,
  recordedSubmission,
  type Submission,
} from "./submission.ts";
import { cancelIfStopped, waitForFiles, waitForJob } from "./wait.ts";

/** Throws if a job of an earlier run is still at work in the folder. */
export async function refuseIfQueued(folder: string): Promise<void> {
  const earlier = await findEarlier(folder);
  if (!earlier) return;
  if (!earlier.tasks.some(isActive)) return clearSubmission(folder);
  throw new InputError(
    `${folder} is in use by the Slurm ${describeJob(earlier.job)}. Add --slurm to wait for it, ` +
      `or end it with: ${cancelCommand(earlier.job)}`,
  );
}

/** Waits for the job of an earlier run, if there is one, and for its files. Ctrl-C cancels it. */
export async function waitForEarlier(study: Study): Promise<void> {
  const earlier = await findEarlier(study.folder);
  if (!earlier) return;
  const { job, tasks } = earlier;
  await withProgress("Slurm tasks", tasks.length, async (progress) => {
    let states = new Map(tasks.map(({ task, state }) => [task, state]));
    if (tasks.some(isActive)) {
      say(
        `Waiting for the ${describeJob(job)}, which an earlier run submitted, and which keeps ` +
          "the options of that run. Ctrl-C cancels it.",
      );
      await using _cancel = cancelIfStopped(() => job, progress.signal);
      states = await waitForJob(job, progress);
    }
    const completed = [...states.keys()].filter((task) => states.get(task) === "COMPLETED");
    await waitForFiles(() => hasArrived(study, job, completed), progress.signal);
  });
  clearSubmission(study.folder);
}

async function findEarlier(
  folder: string,
): Promise<{ job: Submission; tasks: TaskStatus[] } | undefined> {
  const recorded = recordedSubmission(folder);
  if (!recorded) return undefined;
  try {
    const job = await fromHere(recorded);
    const tasks = await statusOf(job);
    return { job: { ...job, id: job.id ?? tasks.at(0)?.id }, tasks };
  } catch (error) {
    const job = describeJob({ ...recorded, remote: recorded.cluster });
    throw new InputError(
      `${folder} may be in use by the Slurm ${job}, and Slurm does not answer for it here: ` +
        `${(error as Error).message}\nIf that job has ended, delete ${queuedFile(folder)}.`,
    );
  }
}

/** Whether the work of these tasks is here. That of other solvers is not waited for. */
function hasArrived(
  { plan, folder, parts }: Study,
  { name }: Submission,
  tasks: number[],
): boolean {
  const file = join(jobFolder(folder, name), "job.json");
  if (!isFile(file)) return true;
  const job = parseRecord(file, readFileSync(file, "utf8"), JOB_FORMAT) as unknown as Job;
  if (!isForSolvers(job, parts.keys) || parts.recompute) return true;
  const asSubmitted = { ...plan, trials: job.options.trials };
  return tasks.every((task) => isFinished({ plan: asSubmitted, parts }, job.tasks, task));
}
