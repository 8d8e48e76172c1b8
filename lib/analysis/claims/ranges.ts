import { type Interval, ratioInterval } from "../../tables/statistics.ts";

/** The largest difference that counts as none, and the smallest that counts as one. */
export const SMALL = 0.01;

/** How far a measurement may be from a number that the paper quotes, as a share of it. */
export const QUOTED = 0.1;

/** The range that agrees with a quoted number. */
export function about(quoted: number): { atLeast: number; atMost: number } {
  return { atLeast: quoted * (1 - QUOTED), atMost: quoted * (1 + QUOTED) };
}

/** a − b, instance by instance. */
export function minus(a: readonly number[], b: readonly number[]): number[] {
  return a.map((value, trial) => value - b[trial]);
}

/** How far the mean of `a` is above that of `b`, as a share of the latter, on the same instances. */
export function above(a: readonly number[], b: readonly number[]): Interval & { unit: "%" } {
  return { ...ratioInterval(minus(a, b), b), unit: "%" };
}
