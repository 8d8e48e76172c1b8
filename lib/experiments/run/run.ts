import { runBatches } from "../../host/batches.ts";
import { withProgress } from "../../host/progress.ts";
import type { Outcome } from "../outcome.ts";
import type { Plan } from "../plan.ts";
import { type Span, SweepRunner } from "./runner.ts";

/** What there is to do, and where its results go. */
export interface Work {
  /** The number of rows in all the spans. */
  rows: number;
  spans: Iterator<Span>;
  /** Takes the outcomes of part of a span. Parts come in no fixed order. */
  keep(span: Span, outcomes: Outcome[][]): void;
  /** Ends the work early, with its reason. */
  signal?: AbortSignal;
}

/** Does the work on the plan's workers. However it ends, no worker or program is left at work. */
export function run(plan: Plan, label: string, { rows, spans, keep, signal }: Work): Promise<void> {
  const warned = new Set<string>();
  return withProgress(label, rows, (progress) =>
    runBatches<Span, Outcome[][]>({
      ranges: spans,
      steps: rows,
      stepsPerTrial: (span) => span.solvers.length,
      runners: Math.min(plan.workers, rows, plan.points.length * plan.trials),
      makeRunner: (pause) => new SweepRunner(plan, pause, warned),
      keep,
    }, signal ? { ...progress, signal: AbortSignal.any([progress.signal, signal]) } : progress));
}
