import { join } from "node:path";
import { draw, type Plan } from "../plan.ts";
import { OutOfStep } from "../run/child.ts";
import { TrialError } from "../run/failure.ts";
import { run } from "../run/run.ts";
import { writeWhole } from "../../io/output.ts";
import type { Parts, Trials } from "./parts.ts";

/** Where the instance on which a solver failed is kept. */
export const FAILED = "failed-instance.json";

/** Computes and saves the `rows` that are missing from these trials. */
export async function compute(
  plan: Plan,
  folder: string,
  parts: Parts,
  { ranges, rows }: { ranges: Iterable<Trials>; rows: number },
): Promise<void> {
  try {
    await run(plan, "Study", {
      rows,
      spans: parts.missing(ranges),
      keep: (span, outcomes) => parts.add(span, outcomes),
    });
  } catch (error) {
    if (!(error instanceof TrialError)) throw error;
    const { point, trial, solver, reason } = error.place;
    if (reason instanceof OutOfStep) parts.retract(solver);
    const file = join(folder, FAILED);
    await writeWhole(file, `${JSON.stringify(draw(plan, point, trial))}\n`)
      .then(() => error.message += `\nIt is also in ${file}`, () => {});
    throw error;
  }
}
