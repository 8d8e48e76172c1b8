import { quantileSorted } from "simple-statistics";
import { below, streams } from "../base/random.ts";
import type { Interval } from "./statistics.ts";

const RESAMPLES = 200;

/**
 * Any statistic of some instances, with a percentile bootstrap interval. Whole instances are
 * redrawn, since the tasks of one are not independent.
 */
export function bootstrap<Item>(
  instances: readonly Item[],
  statistic: (instances: readonly Item[]) => number,
): Interval {
  const random = streams(0)("bootstrap"), n = instances.length;
  const redraw = (): number => statistic(instances.map(() => instances[below(random, n)]));
  const draws = Array.from({ length: RESAMPLES }, redraw).filter((value) => !Number.isNaN(value));
  const [low, high] = [0.025, 0.975].map(quantiles([draws]));
  return { mean: statistic(instances), low, high, n };
}

/** The quantile function of all the groups' values together. Of no values it gives NaN. */
export function quantiles(groups: readonly (readonly number[])[]): (level: number) => number {
  const all = new Float64Array(groups.reduce((count, group) => count + group.length, 0));
  let filled = 0;
  for (const group of groups) {
    all.set(group, filled);
    filled += group.length;
  }
  all.sort();
  return (level) => all.length ? quantileSorted(all as unknown as number[], level) : NaN;
}
