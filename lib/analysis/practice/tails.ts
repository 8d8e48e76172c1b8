import { quantileSorted } from "simple-statistics";
import { meanOf, sum } from "../../base/arithmetic.ts";
import { checkList } from "../../base/checks.ts";
import { InputError } from "../../base/errors.ts";
import { bootstrap } from "../../tables/bootstrap.ts";
import { type Interval, meanInterval, ratioInterval } from "../../tables/statistics.ts";
import type { Measuring } from "../trials/measuring.ts";
import { byTrial } from "../trials/probe.ts";
import type { TaskRow } from "./queues.ts";

/** A column of delays in {@link TaskRow}. */
export type QueueName =
  | "formula"
  | "meanOverOrders"
  | "oneOrder"
  | "roundRobin"
  | "firstCome"
  | "shortestFirst";

const QUEUES: readonly QueueName[] = [
  "formula",
  "meanOverOrders",
  "oneOrder",
  "roundRobin",
  "firstCome",
  "shortestFirst",
];

/** The delays in one column of {@link TaskRow}, at one number of vehicles. */
export interface QueueSummary {
  /** The number of vehicles. */
  vehicles: number;
  /** Which column of delays. */
  queue: QueueName;
  /** Over all tasks, in seconds, like the two percentiles. */
  meanDelay: Interval;
  /** The 95th percentile. */
  p95: Interval;
  /** The 99th percentile. */
  p99: Interval;
  /** The share of all tasks that end after their deadline. */
  outage: Interval;
  /** The mean of |formula − delay| / delay over the offloaded tasks. */
  taskError: Interval;
  /** The largest such error in the total delay of an RSU. */
  worstRsuError: number;
}

/** The computation behind `queueStatistics`. */
export function* measureQueues(rows: readonly TaskRow[]): Measuring<QueueSummary[]> {
  if (!QUEUES.every((queue) => queue in checkList("rows", rows)[0])) {
    throw new InputError("rows: expected the rows of probeQueues.");
  }
  const summaries: QueueSummary[] = [];
  for (const [vehicles, tasks] of Map.groupBy(rows, (row) => row.vehicles)) {
    const instances = byTrial(tasks);
    for (const queue of QUEUES) {
      const delays = instances.map((own) => own.map((task) => task[queue]));
      const late = (task: TaskRow): number => Number(task[queue] > task.deadline);
      const quantileOf = resampledQuantiles(delays);
      summaries.push({
        vehicles,
        queue,
        meanDelay: meanInterval(delays.map((own) => meanOf(own, Number))),
        p95: bootstrap([...delays.keys()], (some) => quantileOf(some, 0.95)),
        p99: bootstrap([...delays.keys()], (some) => quantileOf(some, 0.99)),
        outage: meanInterval(instances.map((own) => meanOf(own, late))),
        ...formulaErrors(instances, queue),
      });
      yield;
    }
  }
  return summaries;
}

/**
 * A quantile of the values of some of the groups, which may repeat. The values are sorted once, and
 * each counts as often as its group was drawn.
 */
function resampledQuantiles(
  groups: readonly number[][],
): (drawn: readonly number[], level: number) => number {
  const sorted = groups.flatMap((values, group) => values.map((value) => ({ value, group })))
    .sort((a, b) => a.value - b.value);
  const values = Float64Array.from(sorted, ({ value }) => value);
  const owners = Int32Array.from(sorted, ({ group }) => group);
  return (drawn, level) => {
    const times = new Int32Array(groups.length);
    for (const group of drawn) times[group]++;
    const resample = new Float64Array(sum(drawn.map((group) => groups[group].length)));
    for (let at = 0, filled = 0; at < values.length; at++) {
      for (let copy = 0; copy < times[owners[at]]; copy++) resample[filled++] = values[at];
    }
    return resample.length ? quantileSorted(resample as unknown as number[], level) : NaN;
  };
}

/** The formula's errors against one queue, from the tasks of each instance. */
export function formulaErrors(
  instances: readonly TaskRow[][],
  queue: QueueName,
): Pick<QueueSummary, "taskError" | "worstRsuError"> {
  const offloaded = instances.map((own) => own.filter((task) => task.rsu !== null));
  const rsus = offloaded.flatMap((own) => [...Map.groupBy(own, (task) => task.rsu).values()]);
  const error = (some: TaskRow[]): number =>
    Math.abs(meanOf(some, (task) => task.formula) / meanOf(some, (task) => task[queue]) - 1);
  return {
    taskError: ratioInterval(
      offloaded.map((own) => own.reduce((sum, task) => sum + error([task]), 0)),
      offloaded.map((own) => own.length),
    ),
    worstRsuError: rsus.reduce((worst, own) => Math.max(worst, error(own)), 0),
  };
}
