import { InputError } from "../../base/errors.ts";
import { call, parseIndexList } from "./client.ts";
import { describeJob, type Submission } from "./submission.ts";

/** What Slurm says of one task. */
export interface TaskStatus {
  /** The number of the array. */
  id: string;
  task: number;
  state: string;
  /** Why it is pending. */
  reason: string;
}

/** States in which a task will not run again. */
const ENDED =
  /^(BOOT_FAIL|CANCELLED|COMPLETED|DEADLINE|FAILED|NODE_FAIL|OUT_OF_MEMORY|PREEMPTED|TIMEOUT)/;

/** Whether a task waits or runs. One in a state that is not known here does. */
export function isActive({ state }: TaskStatus): boolean {
  return !ENDED.test(state);
}

/**
 * The status of a job's tasks. There is none only if Slurm says that it does not know the job, which
 * it forgets minutes after its end. Throws if Slurm gives no clear answer.
 */
export async function statusOf(job: Submission): Promise<TaskStatus[]> {
  if (!job.id) return ownTasks(job, await askQueue(job, `--name=${job.name}`));
  try {
    // For one number, the controller sends that job alone, and not the whole queue.
    let listed = await askQueue(job, `--jobs=${job.id}`);
    // A site may wrap squeue in filters of its own, so an empty answer proves nothing.
    if (listed.length === 0) listed = await askController(job);
    if (listed.length > 0) return ownTasks(job, listed);
  } catch (error) {
    if (/Invalid job id/i.test((error as Error).message)) return [];
    throw error;
  }
  throw new InputError(`Slurm says nothing of the ${describeJob(job)}.`);
}

type Listed = TaskStatus & { name: string };

/** Slurm gives a number to another job in the end. */
function ownTasks(job: Submission, listed: Listed[]): TaskStatus[] {
  return listed.filter(({ name }) => name === job.name);
}

async function askQueue({ remote }: Submission, selection: string): Promise<Listed[]> {
  const flags = ["--noheader", "--all", "--array", "--states=all", "--format=%F|%K|%T|%j|%r"];
  const text = await call("squeue", [...flags, selection], remote);
  // Other lines are such as "CLUSTER: west".
  return [...text.matchAll(/^ *(\d+)\|(.*?)\|(\w+)\|(.*?)\|(.*)$/gm)]
    .flatMap(([, id, tasks, state, name, reason]) =>
      parseIndexList(tasks).map((task) => ({ id, task, state, name, reason }))
    );
}

async function askController({ id, remote }: Submission): Promise<Listed[]> {
  const text = await call("scontrol", ["--oneliner", "show", "job", id!], remote);
  return text.split("\n").filter((line) => line.includes("JobState=")).flatMap((line) => {
    const [tasks, state, name, reason] = ["ArrayTaskId", "JobState", "JobName", "Reason"]
      .map((field) => new RegExp(` ${field}=(\\S*)`).exec(line)?.[1] ?? "");
    return parseIndexList(tasks).map((task) => ({ id: id!, task, state, name, reason }));
  });
}
