import type { Option, Simulation } from "../simulation.ts";
import { cheapestOption, timeToFinish } from "./earliest.ts";

// Tuned for the mean delay on the seeds 1000 to 1020, which no reported result uses.
/** What a task for each CPU, on its way or there, adds to the price. */
const PER_TASK = 0.3;
/** What a waiting task for each CPU, on average of late, adds to the price. */
const PER_WAITING_TASK = 12;
/** The time over which an RSU forgets, in its mean execution times. */
const MEMORY = 10;

/**
 * Places each task in turn where its time to finish, plus a toll for the CPU time that it takes
 * from later tasks, is least. Each RSU sets its price from its own queue alone.
 */
export function toll(simulation: Simulation): void {
  const meters = simulation.episode.rsus.map(() => new QueueMeter());
  const cost = (option: Option): number => {
    const { rsu, unfinished, cpus, execution } = option;
    if (rsu === null) return timeToFinish(option);
    const waitingTasks = meters[rsu].meanLength(simulation.now);
    const price = (PER_TASK * unfinished + PER_WAITING_TASK * waitingTasks) / cpus;
    return timeToFinish(option) + price * execution;
  };
  while (!simulation.done) {
    const chosen = cheapestOption(simulation.options(), cost);
    if (chosen.rsu !== null) meters[chosen.rsu].add(simulation.now, chosen);
    simulation.place(chosen.rsu);
  }
}

/** An RSU's sums over the tasks that it was sent. They fade exponentially. */
class QueueMeter {
  #time = 0;
  #tasks = 0;
  #execution = 0;
  #waiting = 0;

  /** The mean number of waiting tasks of late: by Little's law, the seconds waited per second. */
  meanLength(now: number): number {
    return this.#tasks === 0 ? 0 : this.#faded(now) * this.#waiting / this.#window;
  }

  add(now: number, { waiting, execution }: Option): void {
    const faded = this.#tasks === 0 ? 0 : this.#faded(now);
    this.#time = now;
    this.#tasks = faded * this.#tasks + 1;
    this.#execution = faded * this.#execution + execution;
    this.#waiting = faded * this.#waiting + waiting;
  }

  get #window(): number {
    return MEMORY * this.#execution / this.#tasks;
  }

  #faded(now: number): number {
    return Math.exp((this.#time - now) / this.#window);
  }
}
