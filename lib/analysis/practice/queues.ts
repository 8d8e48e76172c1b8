import type { Objective } from "../../model/objective.ts";
import { type Random, shuffled, streams } from "../../model/random.ts";
import type { SolverName } from "../../solvers/registry.ts";
import { solve } from "../../solvers/solve.ts";
import type { Solver } from "../../solvers/solver.ts";
import { type Discipline, finishTimes, type Job } from "./events.ts";
import { meanOf, overTrials, type Study, type Trial } from "./study.ts";

/** One task's delay, by the paper's formula and in simulations of its RSU. All in seconds. */
export interface TaskRow extends Trial {
  vehicle: number;
  /** `null` for a local task, whose delays are all the same. */
  rsu: number | null;
  deadline: number;
  upload: number;
  execution: number;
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

/** A study, and whose assignments to simulate. */
export interface QueueStudy extends Study {
  /** Default `mp`. */
  solver?: SolverName | Solver;
  /** Default `capped`. */
  objective?: Objective;
}

/** Random orders behind `meanOverOrders`. Each is also used in all its rotations. */
const SHUFFLES = 20;

/** Solves each instance, simulates the CPUs of every RSU, and gives a row for each task. */
export async function probeQueues(study: QueueStudy): Promise<TaskRow[]> {
  const { solver = "mp", objective } = study;
  return await overTrials(study, ["solver", "objective"], (instance, draw) => {
    const { assignment, delays } = solve(instance, solver, { ...draw, objective });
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
      const assumed = overOrders(jobs, cpus, streams(draw.seed, draw.trial)("orders", rsu));
      tasks.forEach((task, j) => {
        task.oneOrder = task.upload + assumed.one[j];
        task.meanOverOrders = task.upload + assumed.mean[j];
        task.roundRobin = dealt[j];
        task.firstCome = first[j];
        task.shortestFirst = shortest[j];
      });
    }
    return rows;
  });
}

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
