/**
 * One task of a job array: `task.ts JOB_FOLDER INDEX`. It saves its share of the study's work.
 *
 * @module
 */
import { join } from "node:path";
import { InputError } from "../../base/errors.ts";
import { exitCleanly } from "../../host/exit.ts";
import { parseRecord } from "../../io/record.ts";
import { systemCause } from "../../io/system_error.ts";
import { toPlan } from "../plan.ts";
import { compute } from "../study/compute.ts";
import { checkOwner } from "../study/folder.ts";
import { keysOf } from "../study/keys.ts";
import { countRows, Parts } from "../study/parts.ts";
import { spotCheck } from "../study/spot_check.ts";
import { isForSolvers, type Job, JOB_FORMAT, shareOf } from "./job.ts";

await exitCleanly(async () => {
  const [file, study] = ["job.json", "../.."].map((path) => join(Deno.args[0], path));
  const job = parseRecord(file, await Deno.readTextFile(file), JOB_FORMAT) as unknown as Job;
  const plan = await toPlan(job.options, job.base);
  checkOwner(study, plan);
  const keys = keysOf(plan);
  if (!isForSolvers(job, keys)) {
    throw new InputError("A solver or a metric was edited after the job was submitted.");
  }
  const parts = new Parts(study, keys, job.recompute);
  const task = Number(Deno.args[1]);
  await spotCheck({ plan, folder: study, parts }, job.checks?.[task] ?? []);
  const ranges = [...shareOf(plan, job.tasks, task)];
  const rows = countRows(parts.missing(ranges));
  await compute(plan, study, parts, { ranges, rows }).catch((error) => {
    const cause = systemCause(error);
    throw cause ? new InputError(`Cannot write in ${study}: ${cause}.`) : error;
  });
  console.error(`Computed ${rows} rows.`);
});
