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

/**
 * Seconds that a task takes at an RSU that serves `load` tasks, itself included (`obj_delay2`).
 * This is the one definition: the scorer and the solvers' costs both call it.
 */
export function offloadDelay(vehicle: Vehicle, rsu: Rsu, uplink: number, load: number): number {
  return uplink + slowdown(load, rsu.cpus) * executionTime(vehicle, rsu);
}
