import { existsSync, readFileSync, rmSync } from "node:fs";
import { join } from "node:path";
import { parseRecord, toJson } from "../../io/record.ts";
import { writeWhole } from "../../io/write.ts";
import { clustersFromEnvironment, describeCluster } from "./client.ts";

/** A job that was given to `sbatch`. */
export interface Submission {
  /** The job's name, which no other has, and that of its folder. */
  name: string;
  /** Its number, once that is known. */
  id?: string;
  /** The cluster that has it or, until `sbatch` has answered, those that may. */
  cluster?: string;
  /** The same as Slurm's commands must be told it: nothing for the cluster of this machine. */
  remote?: string;
}

const FORMAT = "submission/1";

/** The file that names the job that may still be writing in a study's folder. */
export function queuedFile(study: string): string {
  return join(study, "slurm", "queued");
}

/** The folder of a job's script and logs. */
export function jobFolder(study: string, name: string): string {
  return join(study, "slurm", name);
}

/** Notes a job in the study's folder, where a later run on any machine finds it. */
export function recordSubmission(study: string, { name, id, cluster }: Submission): void {
  const record = toJson({ format: FORMAT, id, cluster });
  writeWhole(join(jobFolder(study, name), "submission.json"), record);
  writeWhole(queuedFile(study), `${name}\n`);
}

/** To be called once the job is known to have ended. */
export function clearSubmission(study: string): void {
  rmSync(queuedFile(study), { force: true });
}

/** The job that an earlier run left, if any. Version 0.1.0 noted only its name. */
export function recordedSubmission(study: string): Submission | undefined {
  if (!existsSync(queuedFile(study))) return undefined;
  const name = readFileSync(queuedFile(study), "utf8").trim();
  const file = join(jobFolder(study, name), "submission.json");
  if (!existsSync(file)) return { name, cluster: clustersFromEnvironment() };
  const { id, cluster } = parseRecord(file, readFileSync(file, "utf8"), FORMAT);
  return { name, id, cluster } as Submission;
}

/** The submission with its `remote`. Two clusters may share the study's folder. */
export async function fromHere(submission: Submission): Promise<Submission> {
  const { cluster } = submission;
  const isLocal = !cluster || cluster === (await describeCluster()).name;
  return { ...submission, remote: isLocal ? undefined : cluster };
}

/** Such as "job 12 (offramp-1a2b3c4d) on west". */
export function describeJob({ name, id, remote }: Submission): string {
  return `job ${id ? `${id} (${name})` : name}${remote ? ` on ${remote}` : ""}`;
}

/** The command that ends a job. */
export function cancelCommand({ name, remote }: Submission): string {
  return `scancel ${remote ? `--clusters ${remote} ` : ""}--name ${name}`;
}
