import { Server } from "../../simulation/server.ts";

/** A task at an RSU. Times are in seconds. */
export interface Job {
  arrival: number;
  execution: number;
}

/**
 * Which task a free CPU takes. None interrupts a running task.
 *
 * - `round robin`: tasks are dealt to the CPUs in turn as they arrive, and stay there.
 * - `first come`: one queue for all CPUs, in order of arrival.
 * - `shortest first`: one queue, from which the shortest task that has arrived goes next.
 */
export type Discipline = "round robin" | "first come" | "shortest first";

/** When each job at one RSU is finished. Jobs that arrive together do so in the order given. */
export function finishTimes(jobs: readonly Job[], cpus: number, discipline: Discipline): number[] {
  const finish = new Array<number>(jobs.length);
  const onStart = ({ task }: { task: number }, start: number): void => {
    finish[task] = start + jobs[task].execution;
  };
  // Under round robin, each CPU has a queue of its own.
  const servers = discipline === "round robin"
    ? Array.from({ length: Math.min(cpus, jobs.length) }, () => new Server(1, onStart))
    : [new Server(cpus, onStart, discipline)];
  jobs.map(({ arrival, execution }, task) => ({ task, arrival, execution }))
    .sort((a, b) => a.arrival - b.arrival)
    .forEach((job, turn) => servers[turn % servers.length].send(job));
  for (const server of servers) server.advance(Infinity);
  return finish;
}
