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

/**
 * Simulates one RSU's CPUs, event by event, and returns when each job is finished. Jobs that
 * arrive together count as arriving in the order given.
 */
export function finishTimes(jobs: readonly Job[], cpus: number, discipline: Discipline): number[] {
  const waiting = jobs.map((_, j) => j).sort((a, b) => jobs[a].arrival - jobs[b].arrival);
  const freeAt = new Array<number>(Math.min(cpus, jobs.length)).fill(0);
  const finish = new Array<number>(jobs.length);
  let now = 0;
  for (let started = 0; waiting.length > 0; started++) {
    const dealt = discipline === "round robin";
    const cpu = dealt ? started % cpus : freeAt.indexOf(Math.min(...freeAt));
    // With one queue the clock never runs back, though a CPU may have been idle for longer.
    now = Math.max(dealt ? 0 : now, freeAt[cpu], jobs[waiting[0]].arrival);
    let next = 0;
    if (discipline === "shortest first") {
      for (let p = 1; p < waiting.length && jobs[waiting[p]].arrival <= now; p++) {
        if (jobs[waiting[p]].execution < jobs[waiting[next]].execution) next = p;
      }
    }
    const [j] = waiting.splice(next, 1);
    finish[j] = freeAt[cpu] = now + jobs[j].execution;
  }
  return finish;
}
