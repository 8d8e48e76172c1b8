import studentCdf from "@stdlib/stats-base-dists-t-cdf";
import { bisect, mean as average, sampleStandardDeviation } from "simple-statistics";
import { meanOf } from "../base/arithmetic.ts";
import { checkNumber } from "../base/checks.ts";
import { InputError } from "../base/errors.ts";

/** An estimate from `n` independent values, with its 95% interval. What is unknown is NaN. */
export interface Interval {
  /** The estimate. */
  mean: number;
  /** The interval's lower end. */
  low: number;
  /** Its upper end. */
  high: number;
  /** The number of independent values. */
  n: number;
}

/** The mean difference within pairs, and the two-sided p-value of "it is 0". */
export interface PairedTest extends Interval {
  /** From Student's paired test. */
  p: number;
}

/** The normal distribution's 97.5% quantile. */
const Z = 1.959963984540054;

/**
 * The mean with its 95% interval, from Student's t. One value has no interval.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * strictEqual(meanInterval([1, 2, 3]).high.toFixed(3), "4.484");
 * ```
 */
export function meanInterval(values: ArrayLike<number>): Interval {
  const { mean, error, n } = moments(Array.from(values));
  const half = n > 1 ? criticalValue(n - 1) * error : NaN;
  return { mean, low: mean - half, high: mean + half, n };
}

/** The share `hits / n` with Wilson's 95% interval, which has a width even at 0 and at 1. */
export function shareInterval(hits: number, n: number): Interval {
  if (checkNumber("hits", hits, "count") > checkNumber("n", n, "count")) {
    throw new InputError(`hits: expected at most ${n}, found ${hits}.`);
  }
  if (n === 0) return { mean: NaN, low: NaN, high: NaN, n };
  const centre = (hits + Z * Z / 2) / (n + Z * Z);
  const half = Z * Math.sqrt(hits * (n - hits) / n + Z * Z / 4) / (n + Z * Z);
  const low = hits === 0 ? 0 : centre - half, high = hits === n ? 1 : centre + half;
  return { mean: hits / n, low, high, n };
}

/** Student's paired test of `a[i] − b[i]`. If every pair is equal, p is 1. */
export function pairedTest(a: ArrayLike<number>, b: ArrayLike<number>): PairedTest {
  if (a.length !== b.length) {
    throw new InputError(`Expected two lists of one length, found ${a.length} and ${b.length}.`);
  }
  const differences = Array.from(a, (value, i) => value - b[i]);
  const { mean, error, n } = moments(differences);
  const p = n < 2 ? NaN : mean === 0 ? 1 : 2 * studentCdf(-Math.abs(mean / error), n - 1);
  return { ...meanInterval(differences), p };
}

/**
 * Σ top / Σ bottom, where each independent trial gives one of each. With a trial's sum on top and
 * its count below, this is the mean of values that are correlated within a trial.
 */
export function ratioInterval(top: readonly number[], bottom: readonly number[]): Interval {
  return meanInterval(linearisedRatio(top, bottom));
}

/**
 * One value per trial, whose mean is Σ top / Σ bottom and whose standard error is that of this
 * ratio by the delta method (the cluster-robust error). None if the ratio does not exist.
 */
export function linearisedRatio(top: readonly number[], bottom: readonly number[]): number[] {
  const scale = meanOf(bottom, Number);
  if (scale === 0) return [];
  const ratio = meanOf(top, Number) / scale;
  return top.map((value, trial) => ratio + (value - ratio * bottom[trial]) / scale);
}

const criticalValues = new Map<number, number>();

/** The 97.5% quantile of Student's t. The library's own quantile would need `--allow-env`. */
function criticalValue(freedom: number): number {
  const tail = (t: number): number => studentCdf(-t, freedom) - 0.025;
  if (!criticalValues.has(freedom)) criticalValues.set(freedom, bisect(tail, 1.9, 13, 100, 1e-14));
  return criticalValues.get(freedom)!;
}

function moments(values: number[]): { mean: number; error: number; n: number } {
  const n = values.length;
  if (n < 2) return { mean: values[0] ?? NaN, error: NaN, n };
  // Equal values have no spread, whatever the rounding of their sum.
  if (values.every((value) => value === values[0])) return { mean: values[0], error: 0, n };
  return { mean: average(values), error: sampleStandardDeviation(values) / Math.sqrt(n), n };
}
