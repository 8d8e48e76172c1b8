/** The tolerances, which the paper does not give, and the estimates that checks are made of. */
import {
  type Interval,
  meanInterval,
  ratioInterval,
  shareInterval,
} from "../../tables/statistics.ts";
import type { Check } from "./claim.ts";

/** The largest difference that counts as none, and the smallest that counts as one. */
export const SMALL = 0.01;

/** How far a measurement may be from a number that the paper quotes, as a share of it. */
export const QUOTED = 0.1;

type Estimate = Interval & { unit: string };

/** The range that agrees with a quoted number. */
export function about(quoted: number): { atLeast: number; atMost: number } {
  return { atLeast: quoted * (1 - QUOTED), atMost: quoted * (1 + QUOTED) };
}

/** Whether a value agrees with a quoted number. */
export function isAbout(value: number, quoted: number): boolean {
  return Math.abs(value / quoted - 1) <= QUOTED;
}

/** a − b, instance by instance. */
export function minus(a: readonly number[], b: readonly number[]): number[] {
  return a.map((value, trial) => value - b[trial]);
}

/** How far the mean of `a` is above that of `b`, as a share of the latter, on the same instances. */
export function above(a: readonly number[], b: readonly number[]): Estimate {
  return { ...ratioInterval(minus(a, b), b), unit: "%" };
}

/** The mean difference of two shares on the same instances, in percentage points. */
export function pointsAbove(a: readonly number[], b: readonly number[]): Estimate {
  return { ...meanInterval(minus(a, b)), unit: "points" };
}

/** An estimate of a share, with its interval cut to what a share can be. */
export function asShare({ mean, low, high, n }: Interval): Estimate {
  return { mean, low: Math.max(0, low), high: Math.min(1, high), n, unit: "%" };
}

/** The mean of a share that each instance has. */
export function meanShare(shares: readonly number[]): Estimate {
  return asShare(meanInterval(shares));
}

/** The share of cases that are true. */
export function shareOf(cases: readonly boolean[]): Estimate {
  return asShare(shareInterval(cases.filter(Boolean).length, cases.length));
}

/**
 * The checks on a number that the paper quotes from one draw of the hardware. It is reproduced if
 * most draws give it, and in part if one in twenty does.
 */
export function byDraws(what: string, gives: readonly boolean[]): [Check, Check] {
  const check = { quantity: `Hardware draws in which ${what}`, ...shareOf(gives) };
  return [{ ...check, atLeast: 0.5 }, { ...check, atLeast: 0.05 }];
}
