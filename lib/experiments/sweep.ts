import { InputError } from "../model/errors.ts";
import { type Frame, present, toFrame } from "./frame.ts";
import type { Cell, SweepOptions } from "./options.ts";
import { toPlan } from "./plan.ts";
import { provenanceOf } from "./provenance.ts";
import { columnsOf, type SweepRow, toRows } from "./rows.ts";
import { run } from "./run/run.ts";

const MOST_ROWS = 3_000_000;

/**
 * Runs every solver on the same random instances, on all cores. The result has a row per point,
 * trial and solver, and depends on the options alone.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { highway } from "offramp";
 * const results = await sweep({
 *   scenario: highway({ vehicles: 20 }),
 *   vary: { deadline: ["400 ms", "600 ms"] },
 *   solvers: ["mp", "exact"],
 *   trials: 5,
 * });
 * strictEqual(results.height, 2 * 5 * 2);
 * ```
 */
export async function sweep(options: SweepOptions): Promise<Frame<SweepRow>> {
  const plan = await toPlan(options);
  const { points, trials, entrants } = plan;
  const count = points.length * trials * entrants.length;
  if (count > MOST_ROWS) {
    throw new InputError(
      `A sweep keeps its rows in memory, and ${count} are too many. runStudy keeps them on disk.`,
    );
  }
  const rows = new Array<Cell[]>(count);
  const solvers = [...entrants.keys()];
  // One trial of each point comes first, so that a point at which a solver fails is found at once.
  const spans = [[0, 1], [1, trials]].filter(([from, to]) => from < to)
    .flatMap(([from, to]) => points.map((_, point) => ({ point, from, to, solvers })));
  await run(plan, "Sweep", {
    rows: count,
    spans: spans.values(),
    keep: ({ point, from }, outcomes) =>
      outcomes.forEach((ofTrial, n) => {
        const first = (point * trials + from + n) * solvers.length;
        toRows(plan, point, from + n, ofTrial).forEach((row, at) => rows[first + at] = row);
      }),
  });
  return present<SweepRow>(toFrame(columnsOf(plan), rows), provenanceOf(plan));
}
