import { meanOf } from "../../base/arithmetic.ts";
import { checkList } from "../../base/checks.ts";
import { InputError } from "../../base/errors.ts";
import { bootstrap, quantiles } from "../../tables/bootstrap.ts";
import { type Interval, meanInterval, ratioInterval } from "../../tables/statistics.ts";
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

/** The mean, the tail and the formula's error under each queue, from the rows of `probeQueues`. */
export function summarizeQueues(rows: readonly TaskRow[]): QueueSummary[] {
  if (!QUEUES.every((queue) => queue in checkList("rows", rows)[0])) {
    throw new InputError("summarizeQueues: expected the rows of probeQueues.");
  }
  return [...Map.groupBy(rows, (row) => row.vehicles)].flatMap(([vehicles, tasks]) => {
    const instances = [...Map.groupBy(tasks, (task) => task.trial).values()];
    return QUEUES.map((queue): QueueSummary => {
      const delays = instances.map((own) => own.map((task) => task[queue]));
      const late = (task: TaskRow): number => Number(task[queue] > task.deadline);
      return {
        vehicles,
        queue,
        meanDelay: meanInterval(delays.map((own) => meanOf(own, Number))),
        p95: bootstrap(delays, (some) => quantiles(some)(0.95)),
        p99: bootstrap(delays, (some) => quantiles(some)(0.99)),
        outage: meanInterval(instances.map((own) => meanOf(own, late))),
        ...formulaErrors(instances, queue),
      };
    });
  });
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
