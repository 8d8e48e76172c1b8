import { rmSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../base/errors.ts";
import { call, indexList } from "./client.ts";
import { explainRefusal } from "./messages.ts";
import type { SlurmSettings } from "./options.ts";
import { statusOf } from "./status.ts";
import {
  clearSubmission,
  fromHere,
  jobFolder,
  recordSubmission,
  type Submission,
} from "./submission.ts";

/** After these errors the controller may have the job, or may yet take it. */
const UNCLEAR = /timed out|zero bytes|connection reset/i;

/** Submits these tasks of a job whose folder is ready, and notes the job in the study's folder. */
export async function submit(
  study: string,
  job: Submission,
  { tasks, cpus }: { tasks: number[]; cpus: number },
  settings: SlurmSettings,
): Promise<Submission> {
  const folder = jobFolder(study, job.name);
  const args = [
    "--parsable",
    "--output=/dev/null",
    ...settings.flags,
    `--job-name=${job.name}`,
    `--array=${indexList(tasks)}${settings.throttle}`,
    `--cpus-per-task=${cpus}`,
    join(folder, "job.sh"),
  ];
  // If this process dies while sbatch runs, the next finds the job by its name.
  recordSubmission(study, job);
  const reply = await call("sbatch", args, job.remote).catch((error: Error) => error);
  // A site's wrapper may print more than the line "NUMBER" or "NUMBER;CLUSTER".
  const [, number, cluster = job.cluster] =
    /^(?:Submitted batch job )?(\d+)(?:(?:;| on cluster )(\S+))?\s*$/m.exec(String(reply)) ?? [];
  const id = reply instanceof Error || !number ? await findByName(job) : number;
  if (id) {
    recordSubmission(study, { ...job, id, cluster });
    return cluster === job.cluster ? { ...job, id } : await fromHere({ ...job, id, cluster });
  }
  const said = reply instanceof Error
    ? reply.message
    : `sbatch gave no job number: ${reply.trim()}`;
  if (UNCLEAR.test(said) || !(reply instanceof Error)) {
    throw new InputError(`${said}\nThe job may yet appear. The same command looks for it first.`);
  }
  clearSubmission(study);
  rmSync(folder, { recursive: true });
  throw new InputError(explainRefusal(said, tasks.length));
}

async function findByName(job: Submission): Promise<string | undefined> {
  return (await statusOf(job).catch(() => [])).at(0)?.id;
}
