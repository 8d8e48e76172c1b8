import { meanOf, sum } from "../base/arithmetic.ts";
import { InputError } from "../base/errors.ts";
import { localEnergy, uploadEnergy } from "../model/energy.ts";
import type { Assignment } from "../model/instance.ts";
import { type KindScore, scoreKinds } from "../model/kinds.ts";
import type { ObjectiveName } from "../model/objective.ts";
import type { Delay } from "../model/score.ts";
import { type Episode, type EpisodeTask, executionAt, transferTime, weightOf } from "./episode.ts";
import { exceedsCapacity, keepsGrowing } from "./overload.ts";
import type { Simulation } from "./simulation.ts";

/** The metrics of an episode, over the tasks after the warm-up. A mean of no tasks is 0. */
export interface EpisodeMetrics {
  /** The weighted sum of the tasks' costs: their delays, capped delays or misses. */
  objective: number;
  /** In seconds, from when a task is made to its finish; neither capped nor weighted. */
  meanDelay: number;
  /** The delay that 95% of the tasks do not exceed. */
  p95Delay: number;
  /** The delay that 99% of the tasks do not exceed. */
  p99Delay: number;
  /** The share of tasks whose delay is above their deadline. */
  outage: number;
  /** The part of `meanDelay` spent on uploads and latency. */
  meanUpload: number;
  /** The part spent waiting, for a slot or in a queue. */
  meanWaiting: number;
  /** The part spent on a CPU. */
  meanExecution: number;
  /** The joules that a vehicle spends on a task. */
  meanEnergy: number;
  /** The number of tasks that count. */
  tasks: number;
  /** Whether the load is not carried. The delays then grow with the length of the episode. */
  unstable: boolean;
}

/** What became of an episode. The lists have an entry for every task, those of the warm-up too. */
export interface EpisodeScore extends EpisodeMetrics {
  /** Where each task ran. */
  assignment: Assignment;
  /** When it was placed, in seconds. */
  placed: number[];
  /** When it finished. */
  finish: number[];
  /** Its delay. `waiting` includes the wait for its slot, and `upload` the RSU's latency. */
  delays: Delay[];
  /** The joules that its vehicle spent on it. */
  energies: number[];
  /** The metrics of each kind of task, if tasks have kinds. */
  kinds?: Record<string, KindScore>;
}

const COSTS: Record<ObjectiveName, (delay: number, deadline: number) => number> = {
  delay: (delay) => delay,
  capped: Math.min,
  outage: (delay, deadline) => delay > deadline ? 1 : 0,
};

/** The delay of a task whose start is settled. */
export function delayOf({ episode, assignment, placed, start }: Simulation, index: number): Delay {
  const task = episode.tasks[index], rsu = assignment[index];
  const upload = rsu === null ? 0 : transferTime(episode, linkTo(task, rsu));
  const execution = executionAt(episode, task, rsu);
  // Summed from its parts, so that a late clock cannot round a task over its deadline.
  const waiting = (placed[index] - task.time) + (start[index] - (placed[index] + upload));
  return { upload, waiting, execution, total: upload + waiting + execution };
}

/** What a task with this delay adds to an episode's `objective`. */
export function costOf(
  episode: Episode,
  task: EpisodeTask,
  delay: number,
  name: ObjectiveName,
): number {
  return weightOf(episode, task) * COSTS[name](delay, task.deadline);
}

/** The index of the first task after the warm-up. Throws if that leaves out every task. */
export function firstCounted({ tasks }: Episode, warmUp: number): number {
  const first = tasks.findIndex(({ time }) => time >= warmUp);
  if (first >= 0 || tasks.length === 0) return Math.max(0, first);
  throw new InputError(
    `warmUp: ${warmUp} s leaves out every task. The last is made at ${tasks.at(-1)!.time} s.`,
  );
}

/** Scores a simulation that is done. This is the one scorer of episodes. */
export function scoreEpisode(
  simulation: Simulation,
  objective: ObjectiveName = "delay",
  warmUp: number = simulation.episode.warmUp ?? 0,
): EpisodeScore {
  if (!simulation.done) throw new InputError("The episode has tasks that are not placed yet.");
  const { episode, assignment, placed, start } = simulation;
  const delays = episode.tasks.map((_, index) => delayOf(simulation, index));
  const energies = episode.tasks.map((task, index) => energyOf(episode, task, assignment[index]));
  const first = firstCounted(episode, warmUp);
  const tasks = episode.tasks.slice(first), counted = delays.slice(first);
  const sorted = Float64Array.from(counted, ({ total }) => total).sort();
  const percentile = (p: number): number => sorted[Math.ceil(p * sorted.length / 100) - 1] ?? 0;
  const late = counted.filter(({ total }, n) => total > tasks[n].deadline);
  const kinds = scoreKinds(tasks, counted, energies.slice(first));
  return {
    assignment,
    finish: delays.map(({ execution }, index) => start[index] + execution),
    objective: sum(counted.map(({ total }, n) => costOf(episode, tasks[n], total, objective))),
    meanDelay: meanOf(counted, ({ total }) => total),
    p95Delay: percentile(95),
    p99Delay: percentile(99),
    outage: late.length / (counted.length || 1),
    meanUpload: meanOf(counted, ({ upload }) => upload),
    meanWaiting: meanOf(counted, ({ waiting }) => waiting),
    meanExecution: meanOf(counted, ({ execution }) => execution),
    meanEnergy: meanOf(energies.slice(first), (joules) => joules),
    tasks: counted.length,
    unstable: exceedsCapacity(episode) || keepsGrowing(episode, delays),
    placed,
    delays,
    energies,
    ...kinds && { kinds },
  };
}

function energyOf({ vehicles }: Episode, task: EpisodeTask, rsu: number | null): number {
  const { localHz, power, capacitance } = vehicles[task.vehicle];
  const vehicle = { localHz, power, capacitance, cycles: task.cycles, deadline: task.deadline };
  return rsu === null ? localEnergy(vehicle) : uploadEnergy(vehicle, linkTo(task, rsu).uplink);
}

function linkTo({ links }: EpisodeTask, rsu: number): EpisodeTask["links"][number] {
  return links.find((link) => link.rsu === rsu)!;
}
