import { join } from "node:path";
import { readSweepFile } from "../experiments/study/file.ts";
import { runPlannedStudy } from "../experiments/study/study.ts";
import { InputError } from "../base/errors.ts";
import { numberFlag, parseArguments, printLine, userPath } from "./command.ts";

export const HELP = `Usage: deno task sweep FILE --out DIR [--workers N] [--recompute] [--slurm]

Runs the sweep in a JSON file, saves its work in DIR as it goes, and writes DIR/results.csv,
results.parquet and results.json. The same command resumes a stopped run. With more trials or
solvers in the file, it computes only what is new. A sweep file (more in docs/studies.md):

  {"scenario": "highway", "parameters": {"deadline": "600 ms"}, "vary": {"vehicles": [20, 60]},
   "solvers": ["mp", "gt"], "trials": 100, "seed": 1}

A study may have 1,000,000 points and 100,000,000 rows.

  --out DIR          The study's folder
  --workers N        Default: one per core; on Slurm, CPUs per task (default 1)
  --recompute        Replace the saved rows that other code computed, such as an earlier release
  --slurm            Run as a job array, and wait for it. DIR must be on a shared file system

With --slurm:
  --partition NAME
  --account NAME
  --time LIMIT       Per task, as sbatch takes it: minutes, or such as 2:00:00
  --sbatch OPTION    Any other option of sbatch, such as --sbatch --mem=4G. May be repeated
  --tasks N          Default: one per 20 instances, at most 100. Never above the cluster's limit
  --retries N        Resubmit failed tasks up to N times (default 0: report them, and stop)`;

const OF_SLURM = ["partition", "account", "time", "tasks", "retries"];

export async function main(argv: string[]): Promise<void> {
  const args = parseArguments(argv, {
    values: ["out", "workers", ...OF_SLURM],
    switches: ["slurm", "recompute"],
    repeatable: ["sbatch"],
  });
  const { positionals: [file, ...more], values: { out, partition, account, time } } = args;
  if (!file || more.length > 0) throw new InputError("sweep needs one sweep file. See --help.");
  if (!out) throw new InputError("sweep needs --out DIR, the folder for its results.");
  const onSlurm = args.switches.has("slurm");
  const { sbatch } = args.lists;
  const unexpected = sbatch.length > 0 ? "sbatch" : OF_SLURM.find((name) => name in args.values);
  if (unexpected && !onSlurm) throw new InputError(`--${unexpected} needs --slurm.`);
  const tasks = numberFlag(args, "tasks", "positiveCount");
  const retries = numberFlag(args, "retries", "count");
  const slurm = onSlurm ? { partition, account, time, sbatch, tasks, retries } : undefined;
  const workers = numberFlag(args, "workers", "positiveCount");
  const recompute = args.switches.has("recompute");

  const plan = await readSweepFile(userPath(file), file, { workers, onSlurm });
  await runPlannedStudy(plan, userPath(out), { slurm, recompute }, ({ rows, computed }) => {
    console.error(`${rows} rows: ${rows - computed} already saved, ${computed} to compute.`);
  });
  await printLine(join(out, "results.csv"));
}
