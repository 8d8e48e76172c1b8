import { meanOf } from "../../base/arithmetic.ts";
import { type Random, shuffled } from "../../base/random.ts";
import { requirePaperModel } from "../../model/extensions.ts";
import type { Objective } from "../../model/objective.ts";
import type { SolverName } from "../../solvers/registry.ts";
import { solve } from "../../solvers/solve.ts";
import type { Solver } from "../../solvers/solver.ts";
import type { Origin, Probe } from "../trials/probe.ts";
import type { ProbeTrials } from "../trials/source.ts";
import { type Discipline, finishTimes, type Job } from "./events.ts";

/** One task's delay, by the paper's formula and in simulations of its RSU. All in seconds. */
export interface TaskRow extends Origin {
  /** Its index. */
  vehicle: number;
  /** `null` for a local task, whose delays are all the same. */
  rsu: number | null;
  /** The longest acceptable delay. */
  deadline: number;
  /** The time to send it. */
  upload: number;
  /** Its time on a CPU. */
  execution: number;
  /** Its delay by the paper's formula. */
  formula: number;
  /** Under the paper's assumptions (all arrive at once, round robin), in one random order. */
  oneOrder: number;
  /** The mean of that over many orders, among which a task has each place equally often. */
  meanOverOrders: number;
  /** Tasks arrive as their uploads end, and are dealt to the CPUs in turn. */
  roundRobin: number;
  /** They arrive as their uploads end, and wait in one queue, first come first served. */
  firstCome: number;
  /** They arrive as their uploads end, and a free CPU takes the shortest that is there. */
  shortestFirst: number;
}

/** The trials, and whose assignments to simulate. */
export interface QueueOptions extends ProbeTrials {
  /** Default `mp`. */
  solver?: SolverName | Solver;
  /** Default `capped`. */
  objective?: Objective;
}

/** Random orders behind `meanOverOrders`. Each is also used in all its rotations. */
const SHUFFLES = 20;

/** The probe behind `probeQueues`. */
export const QUEUES: Probe<Omit<QueueOptions, keyof ProbeTrials>, Omit<TaskRow, keyof Origin>> = {
  name: "Queues",
  module: import.meta.url,
  prepare(options) {
    const { solver = "mp", objective } = options;
    return ({ instance, seed, trial, streams }) => {
      requirePaperModel("probeQueues", instance);
      const { assignment, delays } = solve(instance, solver, { seed, trial, objective });
      const rows = delays.map(({ upload, execution, total }, vehicle) => ({
        vehicle,
        rsu: assignment[vehicle],
        deadline: instance.vehicles[vehicle].deadline,
        upload,
        execution,
        formula: total,
        oneOrder: total,
        meanOverOrders: total,
        roundRobin: total,
        firstCome: total,
        shortestFirst: total,
      }));
      for (const [rsu, tasks] of Map.groupBy(rows, (row) => row.rsu)) {
        if (rsu === null) continue;
        const { cpus } = instance.rsus[rsu];
        const jobs = tasks.map(({ upload, execution }) => ({ arrival: upload, execution }));
        const real = (discipline: Discipline): number[] => finishTimes(jobs, cpus, discipline);
        const dealt = real("round robin"), first = real("first come");
        const shortest = real("shortest first");
        const assumed = overOrders(jobs, cpus, streams("orders", rsu));
        tasks.forEach((task, j) => {
          task.oneOrder = task.upload + assumed.one[j];
          task.meanOverOrders = task.upload + assumed.mean[j];
          task.roundRobin = dealt[j];
          task.firstCome = first[j];
          task.shortestFirst = shortest[j];
        });
      }
      return rows;
    };
  },
};

/**
 * Finish times when all jobs arrive at once. Rotating an order puts each job in each place once,
 * so the mean's sum over jobs is exactly that over all orders, and only its split is sampled.
 */
function overOrders(
  jobs: readonly Job[],
  cpus: number,
  random: Random,
): { one: number[]; mean: number[] } {
  const runs: number[][] = [];
  for (let shuffle = 0; shuffle < SHUFFLES; shuffle++) {
    const order = shuffled(random, jobs.length);
    for (let turn = 0; turn < jobs.length; turn++) {
      const together = order.map((j) => ({ arrival: 0, execution: jobs[j].execution }));
      const run = new Array<number>(jobs.length);
      finishTimes(together, cpus, "round robin").forEach((time, place) => run[order[place]] = time);
      runs.push(run);
      order.push(order.shift()!);
    }
  }
  return { one: runs[0], mean: jobs.map((_, j) => meanOf(runs, (run) => run[j])) };
}
