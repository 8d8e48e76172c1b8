import type { Rsu, Vehicle } from "./instance.ts";

/**
 * How many times its own execution time a task takes at an RSU with `load` tasks (n) and `cpus`
 * CPUs (k): g(n, k) = (1 − k⌊n/k⌋ / 2n)(1 + ⌊n/k⌋), the paper's `RSU_delay`.
 *
 * It is 1 up to n = k and never falls. It is exact for the RSU's total delay, averaged over
 * arrival orders, and an approximation for one task.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * strictEqual(slowdown(4, 4), 1);
 * strictEqual(slowdown(8, 4), 1.5);
 * ```
 */
export function slowdown(load: number, cpus: number): number {
  if (load <= cpus) return 1;
  const rounds = Math.floor(load / cpus);
  return (1 - cpus * rounds / (2 * load)) * (1 + rounds);
}

/** Seconds that a task takes on its vehicle's own CPU (`local_delay`). */
export function localDelay(vehicle: Vehicle): number {
  return vehicle.cycles / vehicle.localHz;
}

/** Seconds that a task runs on one of an RSU's CPUs, once it has started. */
export function executionTime(vehicle: Vehicle, rsu: Rsu): number {
  return vehicle.cycles / rsu.cpuHz;
}

/** All that an RSU's load does to its tasks. No part of it falls as the load grows. */
export interface Congestion {
  /** How many times its `uplink` an upload takes. */
  sharing: number;
  /** Seconds that are added to every task. */
  latency: number;
  /** How many times its execution time a task takes. */
  slowdown: number;
}

/** The congestion of an RSU that serves `load` tasks, from 1 up to its capacity. */
export function congestionAt(rsu: Rsu, load: number): Congestion {
  // In instance/1, where these keys are not checked, null stands for no value.
  const channels = rsu.channels ?? Infinity, latency = rsu.latency ?? 0;
  return { sharing: Math.max(1, load / channels), latency, slowdown: slowdownAt(rsu, load) };
}

function slowdownAt(rsu: Rsu, load: number): number {
  const { cpus } = rsu, queue = rsu.queue ?? "paper";
  if (queue === "paper") return slowdown(load, cpus);
  if (queue === "shared") return Math.max(1, load / cpus);
  // Solvers also ask about one task at an RSU that takes none, whose list may be empty.
  return queue[Math.min(load, queue.length) - 1] ?? 1;
}

/** Whether a task fares the same under both. */
export function sameCongestion(a: Congestion, b: Congestion): boolean {
  return a.sharing === b.sharing && a.latency === b.latency && a.slowdown === b.slowdown;
}

/** Seconds that a vehicle transmits. */
export function uploadTime({ sharing }: Congestion, uplink: number): number {
  return sharing * uplink;
}

/** Seconds that an offloaded task takes in all (`obj_delay2`). This is the one definition. */
export function delayUnder(congestion: Congestion, uplink: number, execution: number): number {
  return uploadTime(congestion, uplink) + congestion.latency + congestion.slowdown * execution;
}

/** The delay of a task at an RSU that serves `load` tasks, itself included. */
export function offloadDelay(vehicle: Vehicle, rsu: Rsu, uplink: number, load: number): number {
  return delayUnder(congestionAt(rsu, load), uplink, executionTime(vehicle, rsu));
}
