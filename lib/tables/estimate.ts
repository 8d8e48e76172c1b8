import { meanOf, sum } from "../base/arithmetic.ts";
import { numberIn, type Row } from "./rows.ts";
import { type Interval, linearisedRatio, meanInterval, shareInterval } from "./statistics.ts";

/** A value, and the trial that it comes from. */
export interface TrialValue {
  trial: unknown;
  value: number;
}

/**
 * The mean of a column over some rows, with its 95% interval. Summaries, charts and tables all
 * come here. Empty cells are left out, and a yes or no per trial gets Wilson's interval.
 */
export function estimate(rows: readonly Row[], column: string): Interval {
  // A row that names no trial is a trial of its own.
  const values = rows.map((row) => ({ trial: row.trial ?? {}, value: numberIn(row, column) }))
    .filter(({ value }) => !Number.isNaN(value));
  if (!values.every(({ value }) => Number.isFinite(value))) {
    const mean = meanOf(values, ({ value }) => value);
    return { mean, low: NaN, high: NaN, n: new Set(values.map(({ trial }) => trial)).size };
  }
  const trials = perTrial(values);
  const yesNo = trials.length === values.length &&
    rows.some((row) => typeof row[column] === "boolean");
  return yesNo ? shareInterval(trials.filter(Boolean).length, trials.length) : meanInterval(trials);
}

/** Values of one trial are correlated, so each trial counts once: see {@link linearisedRatio}. */
export function perTrial(values: readonly TrialValue[]): number[] {
  const trials = [...Map.groupBy(values, ({ trial }) => trial).values()]
    .map((own) => own.map(({ value }) => value));
  if (trials.length === values.length) return trials.flat();
  return linearisedRatio(trials.map(sum), trials.map((own) => own.length));
}
