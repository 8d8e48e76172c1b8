import { checkNumber, checkOptions, firstRepeated, isRecord } from "../../base/checks.ts";
import { InputError, show } from "../../base/errors.ts";
import { clustersFromEnvironment } from "./client.ts";

/** How a study runs on Slurm. What is left out is the cluster's default. */
export interface SlurmOptions {
  /** Passed to `sbatch`. */
  partition?: string;
  /** Passed to `sbatch`. */
  account?: string;
  /** The time limit of each task, as `sbatch` takes it: minutes, or such as "2:00:00". */
  time?: string | number;
  /** Other options of `sbatch`, such as `["--mem=4G", "--qos=long"]`. */
  sbatch?: string | readonly string[];
  /** Tasks to cut the study into. Default: one per 20 instances, and at most 100. */
  tasks?: number;
  /** How often to resubmit failed tasks before giving up. Default 0. */
  retries?: number;
}

/** {@link SlurmOptions}, checked. */
export interface SlurmSettings extends Pick<SlurmOptions, "tasks"> {
  retries: number;
  /** For `sbatch`, one word each. */
  flags: string[];
  /** Where the job is to go, if the user has said. */
  clusters?: string;
  /** The end of `--array` that limits the tasks running at once, such as `%4`; or empty. */
  throttle: string;
}

const WAITS = "Offramp has to learn the job's number, and waits for the job itself";

/** The options of `sbatch` that a study cannot run with, and why. */
const RESERVED: Record<string, string> = {
  "array": "use --tasks for the number of tasks, and --array=%N to run at most N at once",
  "cpus-per-task": "use --workers",
  "job-name": "a study finds its job by the name that it gave it. Try --comment",
  "wrap": "the job's script is Offramp's",
  ...Object.fromEntries(
    ["wait", "quiet", "test-only", "help", "usage", "version"].map((name) => [name, WAITS]),
  ),
};

const LONG_NAMES: Record<string, string> = {
  A: "account",
  a: "array",
  c: "cpus-per-task",
  h: "help",
  J: "job-name",
  M: "clusters",
  p: "partition",
  Q: "quiet",
  q: "qos",
  t: "time",
  V: "version",
  W: "wait",
};

/** Throws unless the options are sound. */
export function toSettings(options: SlurmOptions): SlurmSettings {
  if (!isRecord(options as unknown)) {
    throw new InputError(`slurm: expected an object such as {}, found ${show(options)}.`);
  }
  checkOptions("slurm", options, ["partition", "account", "time", "sbatch", "tasks", "retries"]);
  const { partition, account, time, tasks } = options;
  checkNumber("tasks", tasks ?? 1, "positiveCount");
  const retries = checkNumber("retries", options.retries ?? 0, "count");
  for (const [name, value] of Object.entries({ partition, account })) {
    if (value === undefined || isText(value)) continue;
    throw new InputError(`${name}: expected a name, found ${show(value)}.`);
  }
  if (!/^((\d+-)?\d+(:\d+){0,2}|infinite|unlimited)$/i.test(String(time ?? 1))) {
    throw new InputError(
      `time: expected minutes, or a time such as 2:00:00 or 1-12, found ${show(time)}.`,
    );
  }
  const named = Object.entries({ partition, account, time })
    .flatMap(([name, value]) => value === undefined ? [] : `--${name}=${value}`);
  const given = [...named, ...wordsOf(options.sbatch ?? [])].map(parseFlag);
  const twice = firstRepeated(given.map(({ name }) => name));
  if (twice) {
    throw new InputError(`sbatch: ${twice.length > 1 ? "--" : "-"}${twice} is given twice.`);
  }

  const throttle = given.find(({ name, value }) => name === "array" && /^%[1-9]\d*$/.test(value));
  const clusters = given.find(({ name }) => name === "clusters" || name === "cluster");
  const passed = given.filter((flag) => flag !== throttle && flag !== clusters);
  passed.forEach(refuseReserved);
  if (clusters?.value === "") throw new InputError(`sbatch: ${clusters.word} needs a name.`);
  return {
    tasks,
    retries,
    flags: passed.map(({ word }) => word),
    clusters: clusters?.value ?? clustersFromEnvironment(),
    throttle: throttle?.value ?? "",
  };
}

function isText(value: unknown): value is string {
  return typeof value === "string" && /^\P{Cc}+$/u.test(value);
}

/** One word for each option, from any of `"--mem=4G -q long"`, `"--mem 4G"` and `["--mem", "4G"]`. */
function wordsOf(given: unknown): string[] {
  const texts: unknown[] = Array.isArray(given) ? given : [given];
  const words: string[] = [];
  for (const text of texts) {
    if (!isText(text)) refuseWord(text);
    const pieces = text.trim().split(/\s+(?=--?[a-z])/i)
      .flatMap((piece) => /^(--?[\w-]+)\s+(.*)/.exec(piece)?.slice(1) ?? piece);
    for (const piece of pieces) {
      const last = words.at(-1) ?? "";
      if (/^--?[a-z]/i.test(piece)) words.push(piece);
      else if (/^--[\w-]+$/.test(last)) words[words.length - 1] += `=${piece}`;
      else if (/^-\w$/.test(last)) words[words.length - 1] += piece;
      else refuseWord(piece);
    }
  }
  return words;
}

function refuseWord(word: unknown): never {
  throw new InputError(`sbatch: expected an option such as "--mem=4G", found ${show(word)}.`);
}

function parseFlag(word: string): { word: string; name: string; value: string } {
  const [, long, value = ""] = /^--([^=]+)(?:=(.*))?$/.exec(word) ?? [];
  if (long) return { word, name: long, value };
  return { word, name: LONG_NAMES[word[1]] ?? word[1], value: word.slice(2) };
}

function refuseReserved({ word, name }: { word: string; name: string }): void {
  // sbatch takes the start of a long name for the name.
  const reserved = Object.keys(RESERVED).find((one) => name.length > 1 && one.startsWith(name));
  if (reserved) throw new InputError(`sbatch: ${word} cannot be passed on: ${RESERVED[reserved]}.`);
}
