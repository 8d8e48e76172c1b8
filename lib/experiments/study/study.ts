import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { checkOptions, isRecord } from "../../base/checks.ts";
import { InputError, show } from "../../base/errors.ts";
import { allTrials } from "../../host/batches.ts";
import { Interrupted } from "../../host/progress.ts";
import { systemCause } from "../../io/system_error.ts";
import type { SweepOptions } from "../options.ts";
import { OPTIONS, type Plan, toPlan } from "../plan.ts";
import { checkSlurm, type SlurmOptions } from "../slurm/job.ts";
import { refuseIfQueued, runOnSlurm } from "../slurm/slurm.ts";
import { compute, FAILED } from "./compute.ts";
import { lockFolder } from "./folder.ts";
import { keysOf } from "./identity.ts";
import { everyPoint, Parts } from "./parts.ts";
import { writeResults } from "./results.ts";
import { spotCheck } from "./spot_check.ts";

/** The options of {@link runStudy}. */
export interface StudyOptions extends SweepOptions {
  /** The study's folder. */
  out: string;
  /** Runs it as a Slurm job array. `workers` is then the CPUs per task, and defaults to 1. */
  slurm?: SlurmOptions;
}

/** What a study's run did. */
export interface StudyReport {
  /** Rows in the results. */
  rows: number;
  /** Those of them that were not saved before this run. */
  computed: number;
}

const RESUME = "Finished work is saved, and the same command resumes.";

/**
 * Runs or resumes a sweep whose work is saved as it goes, and writes results.csv, results.parquet
 * and results.json in the folder `out`. `loadData(out)` reads them.
 */
export async function runStudy(options: StudyOptions): Promise<StudyReport> {
  if (!isRecord(options) || typeof options.out !== "string" || options.out === "") {
    throw new InputError(`out: expected the study's folder, found ${show(options?.out)}.`);
  }
  checkOptions("a study", options, [...OPTIONS, "out", "slurm"]);
  const { out, slurm, ...rest } = options;
  const plan = await toPlan(slurm ? { ...rest, workers: rest.workers ?? 1 } : rest);
  return await runPlannedStudy(plan, resolve(out), slurm);
}

/** {@link runStudy} for a plan. `announce` hears how much there is to do. */
export async function runPlannedStudy(
  plan: Plan,
  folder: string,
  slurm?: SlurmOptions,
  announce?: (report: StudyReport) => void,
): Promise<StudyReport> {
  if (slurm !== undefined) await checkSlurm(plan, slurm);
  const { points, trials, solvers } = plan;
  const keys = keysOf(plan);
  try {
    using _lock = await lockFolder(folder, plan);
    if (!slurm) await refuseIfQueued(folder);
    const parts = new Parts(folder, keys);
    const rows = points.length * trials * solvers.length;
    const computed = parts.countMissing(everyPoint(points.length, 0, trials));
    await spotCheck(plan, folder, parts);
    announce?.({ rows, computed });
    if (slurm) await runOnSlurm(plan, folder, keys, slurm);
    else {await compute(plan, folder, parts, {
        ranges: allTrials(points.length, trials),
        rows: computed,
      });}
    await writeResults(plan, folder, parts);
    rmSync(join(folder, FAILED), { force: true });
    return { rows, computed };
  } catch (error) {
    if (error instanceof Interrupted) throw new Interrupted(`${error.message} ${RESUME}`);
    const cause = systemCause(error);
    if (!cause) throw error;
    throw new InputError(`Cannot write in ${folder}: ${cause}. ${RESUME}`, { cause: error });
  }
}
