/** The long computations that take no trials. Each shows progress, and can be stopped. */
import type { TaskRow } from "./practice/queues.ts";
import { measureQueues, type QueueSummary } from "./practice/tails.ts";
import { type Expansion, searchExpansion } from "./proof/expansion.ts";
import type { MapForm } from "./proof/map.ts";
import { searchTwoFixedPoints, type TwoFixedPoints } from "./proof/two_fixed_points.ts";
import { runMeasuring } from "./trials/run_measuring.ts";

/**
 * Searches for the smallest counterexample to the paper's Theorem 3: a pair with a ratio above 1.
 *
 * It goes through the connected networks by number of links, then of vehicles and RSUs. Every RSU
 * has one CPU, every task takes 0.2 or 0.4 s on it and 0.1 s to upload, and no deadline binds. On
 * each it tries all messages in tenths of a second, against all that differ by one tenth.
 */
export function findExpansion(form: MapForm = "rho"): Promise<Expansion> {
  return runMeasuring("Searching small networks", searchExpansion(form));
}

/**
 * Searches for a counterexample, in round numbers, to both the uniqueness and the optimality of
 * MP's fixed point. It draws instances with two RSUs of one CPU and 2, 3, ... vehicles, and runs MP
 * on each from the paper's start and from three random ones. Ties do not count.
 */
export function findTwoFixedPoints(): Promise<TwoFixedPoints> {
  return runMeasuring("Searching small networks", searchTwoFixedPoints());
}

/** The mean, the tail and the formula's error under each queue, from the rows of `probeQueues`. */
export function queueStatistics(rows: readonly TaskRow[]): Promise<QueueSummary[]> {
  return runMeasuring("Statistics of the queues", measureQueues(rows));
}
