import { InputError } from "../base/errors.ts";
import { allTrials } from "../host/batches.ts";
import type { Cell } from "../tables/cells.ts";
import { type Frame, toFrame, withProvenance } from "../tables/frame.ts";
import type { SweepOptions } from "./options.ts";
import { toPlan } from "./plan.ts";
import { provenanceOf } from "./provenance.ts";
import { columnsOf, type SweepRow, toRows } from "./rows.ts";
import { run } from "./run/run.ts";

const MOST_ROWS = 3_000_000;

/** Runs every solver on the same instances, and keeps the rows in memory. */
export async function sweep(options: SweepOptions): Promise<Frame<SweepRow>> {
  const plan = await toPlan(options);
  const { points, trials, solvers } = plan;
  const count = points.length * trials * solvers.length;
  if (count > MOST_ROWS) {
    throw new InputError(
      `A sweep keeps its rows in memory, and ${count} are too many. runStudy keeps them on disk.`,
    );
  }
  const rows = new Array<Cell[]>(count);
  const all = [...solvers.keys()];
  await run(plan, "Sweep", {
    rows: count,
    spans: allTrials(points.length, trials).map((range) => ({ ...range, solvers: all })),
    keep: ({ point, from }, outcomes) =>
      outcomes.forEach((ofTrial, n) => {
        const first = (point * trials + from + n) * solvers.length;
        toRows(plan, point, from + n, ofTrial).forEach((row, at) => rows[first + at] = row);
      }),
  });
  return withProvenance<SweepRow>(toFrame(columnsOf(plan), rows), provenanceOf(plan));
}
