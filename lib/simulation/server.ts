/** A task on its way to a server. Times are in seconds. */
export interface Job {
  /** What tells it apart, for whoever is told of its start. */
  task: number;
  arrival: number;
  execution: number;
}

/** Which of the tasks that have arrived a free CPU takes. Neither interrupts a running task. */
export type QueueOrder = "first come" | "shortest first";

/**
 * The one event simulation: some CPUs behind one queue, of an RSU or of a vehicle. Jobs that arrive
 * together count as arriving in the order in which they were sent.
 */
export class Server {
  readonly cpus: number;
  readonly #order: QueueOrder;
  readonly #onStart: (job: Job, start: number) => void;
  /** The jobs whose start is still open, in order of arrival. */
  readonly #open: Job[] = [];
  /** When each CPU that has a job falls free, earliest first. */
  readonly #freeAt: number[] = [];
  /** The finish of every job whose start is settled, earliest first, and how many have passed. */
  readonly #finishes: number[] = [];
  #finished = 0;
  #lastStart = -Infinity;

  /** `onStart` hears of each job's start once no later job can change it. */
  constructor(
    cpus: number,
    onStart: (job: Job, start: number) => void,
    order: QueueOrder = "first come",
  ) {
    this.cpus = cpus;
    this.#onStart = onStart;
    this.#order = order;
  }

  /** The jobs that have been sent, and had not finished at the last {@link Server.advance}. */
  get unfinished(): number {
    return this.#open.length + this.#finishes.length - this.#finished;
  }

  /** Sends a job. It must not arrive before the time of the last {@link Server.advance}. */
  send(job: Job): void {
    let at = this.#open.length;
    while (at > 0 && this.#open[at - 1].arrival > job.arrival) at--;
    this.#open.splice(at, 0, job);
  }

  /** Moves the clock on. In order of arrival, a job's start is settled as soon as it arrives. */
  advance(now: number): void {
    const open = this.#open, freeAt = this.#freeAt, finishes = this.#finishes;
    while (open.length > 0 && open[0].arrival <= now) {
      const start = Math.max(this.#lastStart, this.#startOn(freeAt, open[0].arrival));
      if (this.#order === "shortest first" && start > now) break;
      const job = this.#order === "first come" ? open.shift()! : this.#takeShortest(start);
      this.#occupy(freeAt, start, job.execution);
      insert(finishes, start + job.execution);
      this.#lastStart = start;
      this.#onStart(job, start);
    }
    while (this.#finished < finishes.length && finishes[this.#finished] <= now) this.#finished++;
  }

  /** When a job with this arrival would start, first come first served, if no other were sent. */
  expectedStart(arrival: number): number {
    const ahead = this.#open.length > 0 && this.#open[0].arrival <= arrival;
    return this.#startOn(ahead ? this.busyUntil(arrival) : this.#freeAt, arrival);
  }

  /**
   * When the CPUs fall free, earliest first, once they have served the jobs that arrive up to
   * `time`. CPUs that are left out are idle.
   */
  busyUntil(time: number): number[] {
    const freeAt = this.#freeAt.slice();
    for (const { arrival, execution } of this.#open) {
      if (arrival > time) break;
      this.#occupy(freeAt, this.#startOn(freeAt, arrival), execution);
    }
    return freeAt;
  }

  #startOn(freeAt: readonly number[], arrival: number): number {
    return freeAt.length < this.cpus ? arrival : Math.max(arrival, freeAt[0]);
  }

  /** Gives a job the CPU that has been free for longest, or else one that was never used. */
  #occupy(freeAt: number[], start: number, execution: number): void {
    if (freeAt.length > 0 && freeAt[0] <= start) freeAt.shift();
    insert(freeAt, start + execution);
  }

  #takeShortest(now: number): Job {
    const open = this.#open;
    let shortest = 0;
    for (let at = 1; at < open.length && open[at].arrival <= now; at++) {
      if (open[at].execution < open[shortest].execution) shortest = at;
    }
    return open.splice(shortest, 1)[0];
  }
}

/** Adds a value to an ascending list. It is quick, as a new time belongs near the end. */
export function insert(times: number[], time: number): void {
  let at = times.length;
  for (; at > 0 && times[at - 1] > time; at--) times[at] = times[at - 1];
  times[at] = time;
}
