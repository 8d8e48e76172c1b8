import type { SweepOptions } from "../experiments/options.ts";
import type { SweepRow } from "../experiments/rows.ts";
import { sweep as run } from "../experiments/sweep.ts";
import { loadData as load } from "../tables/data.ts";
import type { DataFrame, Frame } from "../tables/frame.ts";
import type { Data } from "../tables/rows.ts";
import type { Interval } from "../tables/statistics.ts";
import { compare as differences, summarize as means } from "../tables/summaries.ts";
import type { Comparison, SummaryOptions } from "../tables/summary_rows.ts";
import { showFrame } from "./frame_view.ts";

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
  return showFrame(await run(options));
}

/**
 * Means with 95% intervals: a row per group, with `mean`, `low`, `high` and `n`. Empty cells are
 * left out, and what too few values cannot give is NaN. Rows of one trial are not independent, so
 * they count as one in `n` and in the interval.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * const rows = [1, 2, 3].map((outage, trial) => ({ trial, solver: "mp", outage }));
 * strictEqual(summarize(rows, { y: "outage" }).toRecords()[0].mean, 2);
 * ```
 */
export function summarize(results: Data, options: SummaryOptions = {}): Frame<Interval> {
  return showFrame(means(results, options));
}

/**
 * The paired difference `a − b` between solvers on the same instances: a row per point, with its
 * `mean`, 95% interval (`low`, `high`), `n`, the two-sided `p` of Student's paired test, and the
 * trials in which `a` was `lower`, `equal` and `higher`. `a` and `b` may each be several solvers.
 */
export function compare(
  results: Data,
  a: string | readonly string[],
  b: string | readonly string[],
  options: SummaryOptions = {},
): Frame<Comparison> {
  return showFrame(differences(results, a, b, options));
}

/**
 * The table that `saveData` wrote under this name, or the results in a study's folder. A project
 * with no table `scaling` or `ppo-episodes` of its own gets the one that comes with Offramp.
 */
export async function loadData(name: string): Promise<DataFrame> {
  return showFrame(await load(name));
}
