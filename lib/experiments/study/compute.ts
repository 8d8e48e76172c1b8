import { join } from "node:path";
import type { TrialRange } from "../../host/batches.ts";
import { writeWhole } from "../../io/write.ts";
import type { Plan } from "../plan.ts";
import { draw } from "../points.ts";
import { TrialError } from "../run/failure.ts";
import { OutOfStep } from "../run/program.ts";
import { run } from "../run/run.ts";
import type { Parts } from "./parts.ts";

/** Where the instance on which a solver failed is kept. */
export const FAILED = "failed-instance.json";

/** Computes and saves the `rows` that are missing from these trials. */
export async function compute(
  plan: Plan,
  folder: string,
  parts: Parts,
  { ranges, rows }: { ranges: Iterable<TrialRange>; rows: number },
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
    try {
      writeWhole(file, `${JSON.stringify(draw(plan, point, trial))}\n`);
      error.message += `\nIt is also in ${file}`;
    } catch {
      /* The solver's fault is the news, and its message says how to rebuild the instance. */
    }
    throw error;
  }
}
