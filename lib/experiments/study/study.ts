import { rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { checkOptions, isRecord } from "../../base/checks.ts";
import { InputError, show } from "../../base/errors.ts";
import { counted } from "../../base/format.ts";
import { warn } from "../../base/warn.ts";
import { allTrials } from "../../host/batches.ts";
import { Interrupted } from "../../host/progress.ts";
import { systemCause } from "../../io/system_error.ts";
import type { SweepOptions } from "../options.ts";
import { OPTIONS, type Plan, toPlan } from "../plan.ts";
import { refuseIfQueued, waitForEarlier } from "../slurm/earlier.ts";
import { checkOnLoginNode } from "../slurm/login_node.ts";
import type { SlurmOptions } from "../slurm/options.ts";
import { prepareSlurm, runOnSlurm, type Slurm } from "../slurm/slurm.ts";
import { compute, FAILED } from "./compute.ts";
import { lockFolder } from "./folder.ts";
import { keysOf } from "./keys.ts";
import { countRows, everyPoint, Parts } from "./parts.ts";
import { writeResults } from "./results.ts";
import { CHECK_SECONDS, checkUnconfirmed, pickRows, spotCheck, type Study } from "./spot_check.ts";

/** The options of {@link runStudy}. */
export interface StudyOptions extends SweepOptions {
  /** The study's folder. */
  out: string;
  /** Runs it as a Slurm job array. `workers` is then the CPUs per task, and defaults to 1. */
  slurm?: SlurmOptions;
  /** Replaces the saved rows that other code computed, such as an earlier release. Default false. */
  recompute?: boolean;
}

/** What a study's run did. */
export interface StudyReport {
  /** Rows in the results. */
  rows: number;
  /** Those of them that were not saved before this run. */
  computed: number;
}

/** Their saved work and results take about 30 GB. */
const MOST_ROWS = 100_000_000;
const RESUME = "Finished work is saved, and the same command resumes.";

/**
 * Runs or resumes a sweep whose work is saved as it goes, and writes results.csv, results.parquet
 * and results.json in the folder `out`. `loadData(out)` reads them.
 */
export async function runStudy(options: StudyOptions): Promise<StudyReport> {
  if (!isRecord(options) || typeof options.out !== "string" || options.out === "") {
    throw new InputError(`out: expected the study's folder, found ${show(options?.out)}.`);
  }
  checkOptions("a study", options, [...OPTIONS, "out", "slurm", "recompute"]);
  const { out, slurm, recompute = false, ...rest } = options;
  if (typeof recompute !== "boolean") {
    throw new InputError(`recompute: expected true or false, found ${show(recompute)}.`);
  }
  const plan = await toPlan(slurm ? { ...rest, workers: rest.workers ?? 1 } : rest);
  return await runPlannedStudy(plan, resolve(out), { slurm, recompute });
}

/** Hears how many rows there are to compute, before any is. */
type Announce = (report: StudyReport) => void;

/** {@link runStudy} for a plan. */
export async function runPlannedStudy(
  plan: Plan,
  folder: string,
  options: Pick<StudyOptions, "slurm" | "recompute">,
  announce: Announce = () => {},
): Promise<StudyReport> {
  checkSize(plan);
  const slurm = options.slurm === undefined ? undefined : await prepareSlurm(plan, options.slurm);
  const study = { plan, folder, parts: new Parts(folder, keysOf(plan), options.recompute) };
  try {
    using _lock = await lockFolder(folder, plan);
    const report = await (slurm ? runThere(study, slurm, announce) : runHere(study, announce));
    await writeResults(plan, folder, study.parts);
    rmSync(join(folder, FAILED), { force: true });
    return report;
  } catch (error) {
    if (error instanceof Interrupted) throw new Interrupted(`${error.message} ${RESUME}`);
    const cause = systemCause(error);
    if (!cause) throw error;
    throw new InputError(`Cannot write in ${folder}: ${cause}. ${RESUME}`, { cause: error });
  }
}

/** Throws if a study would have too many rows. */
export function checkSize({ points, trials, solvers }: Plan): void {
  if (points.length * trials * solvers.length <= MOST_ROWS) return;
  throw new InputError(
    `A study may have ${counted(MOST_ROWS, "row")}, and this one has more: ` +
      `${counted(points.length, "point")} × ${counted(trials, "trial")} × ` +
      `${counted(solvers.length, "solver")}.`,
  );
}

async function runHere(study: Study, announce: Announce): Promise<StudyReport> {
  const { plan, folder, parts } = study;
  await refuseIfQueued(folder);
  const report = reportOf(study);
  await spotCheck(study, pickRows(study));
  const hadUnconfirmed = await checkUnconfirmed(study, AbortSignal.timeout(1000 * CHECK_SECONDS));
  announce(report);
  const ranges = allTrials(plan.points.length, plan.trials);
  await compute(plan, folder, parts, { ranges, rows: report.computed });
  if (hadUnconfirmed) warnOfUnconfirmed(study);
  return report;
}

async function runThere(study: Study, slurm: Slurm, announce: Announce): Promise<StudyReport> {
  const report = reportOf(study);
  await waitForEarlier(study);
  const unchecked = await checkOnLoginNode(study);
  const left = reportOf(study);
  if (unchecked.length > 0 && left.computed === 0) {
    warn(
      "The saved rows were not checked. On a compute node, the command without --slurm does so.",
    );
  } else if (unchecked.length > 0) console.error("The job's tasks will check them.");
  announce(left);
  await runOnSlurm(study, slurm, unchecked);
  // The code may also have changed while the job was queued.
  warnOfUnconfirmed(study);
  return report;
}

function reportOf({ plan: { points, trials, solvers }, parts }: Study): StudyReport {
  const computed = countRows(parts.missing(everyPoint(points.length, 0, trials)));
  return { rows: points.length * trials * solvers.length, computed };
}

function warnOfUnconfirmed({ plan, folder, parts }: Study): void {
  const rows = countRows(parts.unconfirmed(everyPoint(plan.points.length, 0, plan.trials)));
  if (rows === 0) return;
  warn(
    `The results in ${folder} have ${counted(rows, "row")} from other code (another release, or ` +
      "a file that has been edited since) that could not be checked in time. " +
      "Add --recompute (in code, recompute: true) to replace them.",
  );
}
