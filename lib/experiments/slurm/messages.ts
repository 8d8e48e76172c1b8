import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { counted } from "../../base/format.ts";
import { indexList } from "./client.ts";
import { FILE_DELAY } from "./script.ts";

const MOST_REPORTED = 10;
const STUCK = "It cannot start as it is: press Ctrl-C, and";

/** What the commonest of Slurm's reasons for a pending job mean. */
const MEANINGS: [RegExp, string][] = [
  [/^(Priority|Resources)$/, "It waits its turn."],
  [/^PartitionTimeLimit|MaxWall/, `${STUCK} give a shorter --time or another --partition.`],
  [/^Partition(Config|NodeLimit)|^BadConstraints|PerJob/, `${STUCK} ask for less per task.`],
  [/^Invalid(Account|QOS)|NotAllowed/, `${STUCK} give another account or QOS.`],
  [/^JobHeld/, "It starts after `scontrol release`."],
  [/^Partition(Down|Inactive)|^ReqNodeNotAvail/, "Its nodes are down or reserved."],
  [/^(Assoc|QOS|JobArrayTaskLimit)/, "A limit on your jobs holds it back."],
];

/** Prints a line of news, in place of a terminal's progress bar. */
export function say(news: string): void {
  console.error("%s", Deno.stderr.isTerminal() ? `\r\x1b[K${news}` : news);
}

/** Slurm's reason for a pending job, with its meaning. */
export function explainPending(reason: string): string {
  const [, meaning] = MEANINGS.find(([pattern]) => pattern.test(reason)) ?? [];
  return meaning ? `${reason}. ${meaning}` : `${reason}.`;
}

/** The refusal of `sbatch`, with advice where the cause is the size of the array. */
export function explainRefusal(refusal: string, tasks: number): string {
  if (!/MaxSubmit|job submit limit/i.test(refusal)) return refusal;
  return `${refusal}\nEach of the array's ${counted(tasks, "task")} counts against the limit on ` +
    "your submitted jobs. If that is the limit you met, ask for fewer with --tasks.";
}

/** The log of a task, in its job's folder. */
export function logOf(job: string, task: number): string {
  return join(job, `task-${task}.log`);
}

/** Which tasks failed, each with its last known state and its error. */
export function reportFailures(job: string, failed: number[], states: Map<number, string>): string {
  const lines = failed.slice(0, MOST_REPORTED).map((task) => {
    const state = states.get(task) ?? "ENDED";
    const cause = causeOfFailure(logOf(job, task), state).slice(0, 1000).replace("\n", "\n    ");
    return `  task ${task}, ${state}${cause && `: ${cause}`}`;
  });
  const heading = `${counted(failed.length, "task")} failed: ${indexList(failed)}.`;
  return [`${heading} The logs are in ${job}`, ...lines].join("\n");
}

function causeOfFailure(log: string, state: string): string {
  const shared = "Is the folder on a file system that nodes share?";
  if (state === "COMPLETED") return `Its work did not appear within ${FILE_DELAY} s. ${shared}`;
  if (!existsSync(log)) return state === "FAILED" ? `It wrote no log. ${shared}` : "";
  const text = readFileSync(log, "utf8").trim();
  return /^error: (.*(?:\nTo rebuild.*)?)/m.exec(text)?.[1] ?? text.split("\n").at(-1)!;
}
