import { withProgress } from "../../notebook/progress.ts";
import type { Plan } from "../plan.ts";
import type { Outcome } from "../rows.ts";
import { Lane, type Span } from "./lane.ts";

/** What there is to do, and where its results go. */
export interface Work {
  /** The number of rows in all the spans. */
  rows: number;
  spans: Iterator<Span>;
  /** Takes the outcomes of part of a span. Parts come in no fixed order. */
  keep(span: Span, outcomes: Outcome[][]): void;
}

/** Long enough to hide the cost of a message, short enough to lose little when stopped. */
const BATCH_MS = 80;
const MOST_TRIALS = 250;

/** Does the work on the plan's workers. However it ends, no worker or program is left. */
export function run(plan: Plan, label: string, work: Work): Promise<void> {
  return withProgress(label, work.rows, async ({ advance, signal, breathe }) => {
    const failure = new AbortController();
    const over = AbortSignal.any([signal, failure.signal]);
    const step = (): Promise<void> => breathe().then(() => over.throwIfAborted());
    const count = Math.min(plan.workers, work.rows, plan.points.length * plan.trials);
    const lanes = Array.from({ length: count }, () => new Lane(plan, step));
    const close = (): Promise<unknown> => Promise.all(lanes.map((lane) => lane.close()));
    over.addEventListener("abort", close);
    let rest: Span | undefined, left = work.rows;

    async function drive(lane: Lane): Promise<void> {
      await lane.start();
      let last: Span | undefined, size = 1;
      while ((rest ??= work.spans.next().value)) {
        // The pace is known only for the same point and solvers. The last batches shrink.
        const { point, from, solvers } = rest as Span;
        if (point !== last?.point || String(solvers) !== String(last.solvers)) size = 1;
        const fair = Math.ceil(left / solvers.length / (2 * count));
        const to = Math.min(rest.to, from + Math.max(1, Math.min(size, fair)));
        const batch = last = { point, from, to, solvers };
        rest = to < rest.to ? { ...rest, from: to } : undefined;
        left -= (to - from) * solvers.length;
        const start = performance.now();
        const outcomes = await lane.run(batch);
        const fitting = Math.floor((to - from) * BATCH_MS / (performance.now() - start));
        size = Math.min(4 * size, fitting, MOST_TRIALS) || 1;
        work.keep(batch, outcomes);
        advance((to - from) * solvers.length);
        await step();
      }
      await lane.finish();
    }

    await Promise.all(lanes.map((lane) => drive(lane).catch((error) => failure.abort(error))));
    over.removeEventListener("abort", close);
    await close();
    over.throwIfAborted();
  });
}
