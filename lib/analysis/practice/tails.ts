import { type Interval, meanInterval } from "../../experiments/statistics.ts";
import { InputError } from "../../model/errors.ts";
import { bootstrap, quantiles, ratioOfMeans } from "./pooled.ts";
import type { TaskRow } from "./queues.ts";
import { checkList, meanOf } from "./study.ts";

const QUEUES = [
  "formula",
  "meanOverOrders",
  "oneOrder",
  "roundRobin",
  "firstCome",
  "shortestFirst",
] as const;

/** The delays in one column of {@link TaskRow}, at one number of vehicles. */
export interface QueueSummary {
  vehicles: number;
  queue: typeof QUEUES[number];
  /** Over all tasks, in seconds, like the two percentiles. */
  meanDelay: Interval;
  p95: Interval;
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
  queue: QueueSummary["queue"],
): Pick<QueueSummary, "taskError" | "worstRsuError"> {
  const offloaded = instances.map((own) => own.filter((task) => task.rsu !== null));
  const rsus = offloaded.flatMap((own) => [...Map.groupBy(own, (task) => task.rsu).values()]);
  const error = (some: TaskRow[]): number =>
    Math.abs(meanOf(some, (task) => task.formula) / meanOf(some, (task) => task[queue]) - 1);
  return {
    taskError: ratioOfMeans(
      offloaded.map((own) => own.reduce((sum, task) => sum + error([task]), 0)),
      offloaded.map((own) => own.length),
    ),
    worstRsuError: rsus.reduce((worst, own) => Math.max(worst, error(own)), 0),
  };
}
