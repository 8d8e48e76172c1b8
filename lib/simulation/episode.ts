import type { Link, Place } from "../model/instance.ts";

/** A vehicle of an episode. It has one CPU, and runs its own tasks one at a time. */
export interface EpisodeVehicle extends Place {
  /** Its CPU frequency, in Hz. */
  localHz: number;
  /** Its transmit power, in W. Default 0.1. */
  power?: number;
  /** κ: a local task uses κ × `localHz`² × `cycles` joules. Default 1e-28. */
  capacitance?: number;
  /** The weight of those of its tasks that have none. Default 1. */
  weight?: number;
}

/** An RSU of an episode. It starts tasks in order of arrival, each on the first free CPU. */
export interface EpisodeRsu extends Place {
  /** The number of CPUs. */
  cpus: number;
  /** The frequency of each, in Hz. */
  cpuHz: number;
  /** The most tasks that have been sent to it and have not finished. Default: no limit. */
  capacity?: number;
  /** Seconds between the end of an upload and the task's arrival in the queue. Default 0. */
  latency?: number;
  /** Whether it is a cloud, which has no position. */
  cloud?: boolean;
}

/** One task. Its position, if any, is that of its vehicle at its `time`. */
export interface EpisodeTask extends Place {
  /** The index in `vehicles`. */
  vehicle: number;
  /** When it is made, in seconds. */
  time: number;
  /** Its workload, in CPU cycles. */
  cycles: number;
  /** The longest acceptable delay, in seconds. */
  deadline: number;
  /** The RSUs that it can reach, each with its upload time. */
  links: Omit<Link, "vehicle">[];
  /** Multiplies its cost. Default: its vehicle's. */
  weight?: number;
  /** The name of its application. A score also gives its metrics by kind. */
  kind?: string;
}

/** Tasks that arrive over time, in SI units. It is plain data, and is stored as its JSON. */
export interface Episode {
  /** The format and its version. */
  format: "episode/1";
  /** Each makes any number of tasks. */
  vehicles: EpisodeVehicle[];
  /** The roadside units. */
  rsus: EpisodeRsu[];
  /** In order of `time`. */
  tasks: EpisodeTask[];
  /** The default of the option `slot`. */
  slot?: number;
  /** The default of the option `warmUp`. */
  warmUp?: number;
}

/** When tasks are placed, and which of them count. */
export interface Timing {
  /** A task is placed at the first multiple of this many seconds. Default 0: at once. */
  slot?: number;
  /** Tasks made before this time fill the queues, and count in no metric. Default 0. */
  warmUp?: number;
}

/** Seconds that a task runs on a CPU of an RSU or, for `null`, of its vehicle. */
export function executionAt(
  { vehicles, rsus }: Episode,
  task: EpisodeTask,
  rsu: number | null,
): number {
  return task.cycles / (rsu === null ? vehicles[task.vehicle].localHz : rsus[rsu].cpuHz);
}

/** Seconds from a task's placement to its arrival in the queue at the end of a link. */
export function transferTime({ rsus }: Episode, link: EpisodeTask["links"][number]): number {
  return link.uplink + (rsus[link.rsu].latency ?? 0);
}

/** What multiplies a task's cost. */
export function weightOf({ vehicles }: Episode, task: EpisodeTask): number {
  return task.weight ?? vehicles[task.vehicle].weight ?? 1;
}
