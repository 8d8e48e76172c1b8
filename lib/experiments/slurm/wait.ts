import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../../base/errors.ts";
import { warn } from "../../base/warn.ts";
import type { Progress } from "../../host/progress.ts";
import { call } from "./client.ts";
import { explainPending, say } from "./messages.ts";
import { FILE_DELAY } from "./script.ts";
import { isActive, statusOf } from "./status.ts";
import { cancelCommand, describeJob, type Submission } from "./submission.ts";

/** Polls in a row that may fail, as they do while a controller restarts. */
const MOST_FAILED_POLLS = 10;

/** The seconds until the next poll: short for a job that has just begun, and later a minute. */
export function pollInterval(secondsWaited: number): number {
  return Math.min(60, Math.max(1, secondsWaited / 3));
}

/** Waits until Slurm says that a job has ended, and returns the end state of each task, if seen. */
export async function waitForJob(
  job: Submission,
  { advance, signal }: Progress,
): Promise<Map<number, string>> {
  const start = performance.now();
  const ended = new Map<number, string>();
  const explained = new Set(["", "None"]);
  for (let failedPolls = 0;;) {
    const seconds = pollInterval((performance.now() - start) / 1000);
    await sleep(1000 * seconds, undefined, { signal });
    const tasks = await statusOf(job).catch((error: Error) => {
      signal.throwIfAborted();
      if (failedPolls++ === 0) {
        say(`Slurm does not answer, and will be asked again: ${error.message}`);
      }
      if (failedPolls <= MOST_FAILED_POLLS) return;
      throw new InputError(
        `${error.message}\nThe ${describeJob(job)} may still be at work. ` +
          "The same command waits for it again.",
      );
    });
    if (!tasks) continue;
    failedPolls = 0;
    const endedBefore = ended.size;
    for (const status of tasks) {
      // A task that a node's failure or a preemption ended may be queued again.
      if (isActive(status)) ended.delete(status.task);
      else ended.set(status.task, status.state);
      if (status.state !== "PENDING" || explained.has(status.reason)) continue;
      explained.add(status.reason);
      say(`Job ${status.id} is pending: ${explainPending(status.reason)}`);
    }
    advance(ended.size - endedBefore);
    if (!tasks.some(isActive)) return ended;
    job = { ...job, id: tasks[0].id };
  }
}

/** Gives a shared file system time to show what the nodes wrote, until `arrived` says that it has. */
export async function waitForFiles(arrived: () => boolean, signal: AbortSignal): Promise<void> {
  for (let waited = 0; !arrived() && waited < FILE_DELAY;) {
    if (waited === 0) {
      say(`The job has ended. Waiting up to ${FILE_DELAY} s for its files to appear.`);
    }
    const seconds = Math.min(5, pollInterval(waited));
    await sleep(1000 * seconds, undefined, { signal });
    waited += seconds;
  }
}

/** Cancels the job at the end of its scope, if Ctrl-C is what ended that. */
export function cancelIfStopped(current: () => Submission, signal: AbortSignal): AsyncDisposable {
  return {
    async [Symbol.asyncDispose]() {
      if (!signal.aborted) return;
      const job = current();
      await call("scancel", [`--name=${job.name}`], job.remote).catch((error: Error) => {
        warn(`The job was not cancelled: ${error.message}\nTry: ${cancelCommand(job)}`);
      });
    },
  };
}
