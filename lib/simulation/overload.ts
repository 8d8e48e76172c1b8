import { meanOf, sum } from "../base/arithmetic.ts";
import type { Delay } from "../model/score.ts";
import type { Episode } from "./episode.ts";

/** Fewer moments with a task than this show no rate and no trend. */
const FEWEST_MOMENTS = 8;

/** Whether tasks bring cycles faster than all the vehicles and RSUs in reach can work them off. */
export function exceedsCapacity({ vehicles, rsus, tasks }: Episode): boolean {
  const moments = new Set(tasks.map(({ time }) => time)).size;
  if (moments < FEWEST_MOMENTS) return false;
  const seconds = (tasks.at(-1)!.time - tasks[0].time) * moments / (moments - 1);
  const active = new Set(tasks.map(({ vehicle }) => vehicle));
  const reached = new Set(tasks.flatMap(({ links }) => links.map(({ rsu }) => rsu)));
  const localHz = sum([...active].map((vehicle) => vehicles[vehicle].localHz));
  const rsuHz = sum([...reached].map((rsu) => {
    const { cpus, cpuHz, capacity = Infinity } = rsus[rsu];
    return Math.min(cpus, capacity) * cpuHz;
  }));
  return sum(tasks.map(({ cycles }) => cycles)) > (1 + 1e-9) * (localHz + rsuHz) * seconds;
}

/**
 * Whether the queues keep growing: the mean waiting rises from each quarter of the tasks to the
 * next, and from the second to the last by over a third, and by over half an execution time. The
 * first quarter is left out of the sizes, because any queue grows while it fills.
 */
export function keepsGrowing({ tasks }: Episode, delays: readonly Delay[]): boolean {
  if (new Set(tasks.map(({ time }) => time)).size < FEWEST_MOMENTS) return false;
  const edge = (quarter: number): number => Math.round(quarter * delays.length / 4);
  const [first, second, third, last] = [0, 1, 2, 3].map((quarter) =>
    meanOf(delays.slice(edge(quarter), edge(quarter + 1)), ({ waiting }) => waiting)
  );
  const execution = meanOf(delays, (delay) => delay.execution);
  const rises = first < second && second < third && third < last;
  return rises && last - second > Math.max(second / 3, execution / 2);
}
