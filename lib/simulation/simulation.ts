import { InputError, show } from "../base/errors.ts";
import type { Assignment } from "../model/instance.ts";
import { InfeasibleError } from "../model/score.ts";
import { type Episode, type EpisodeTask, executionAt, transferTime } from "./episode.ts";
import { type Job, Server } from "./server.ts";

/** Where a task can run now, and what it can expect there if no later task gets ahead of it. */
export interface Option {
  /** The RSU's index, or `null` for the task's own vehicle. */
  rsu: number | null;
  /** Seconds until it joins the queue: the upload, and the RSU's latency. */
  upload: number;
  /** Seconds in the queue, behind the tasks that were placed before it. */
  waiting: number;
  /** Seconds on a CPU. */
  execution: number;
  /** The CPUs there. */
  cpus: number;
  /** The tasks that have been sent there, and have not finished. */
  unfinished: number;
}

/** A time that is off a slot's edge by this share of itself, through rounding, is on the edge. */
const ROUNDING = 4 * Number.EPSILON;

/**
 * An episode in progress, which its caller steps task by task: look at `task` and `options()`, and
 * call `place`, until it is `done`. The episode must have been checked.
 */
export class Simulation {
  readonly episode: Episode;
  /** The place of each task so far. */
  readonly assignment: Assignment = [];
  /** When each task so far was placed. */
  readonly placed: number[] = [];
  /** When each task starts to run, and NaN until that is settled. */
  readonly start: number[];
  /** The tasks whose start is settled, in the order of settling: as they reach their queues. */
  readonly settled: number[] = [];
  readonly #slot: number;
  readonly #rsus: Server[];
  readonly #vehicles: Server[];
  #now = 0;
  #slotEnd = 0;

  constructor(episode: Episode, slot: number = episode.slot ?? 0) {
    this.episode = episode;
    this.#slot = slot;
    this.start = episode.tasks.map(() => NaN);
    const onStart = ({ task }: Job, start: number): void => {
      this.start[task] = start;
      this.settled.push(task);
    };
    this.#rsus = episode.rsus.map(({ cpus }) => new Server(cpus, onStart));
    this.#vehicles = episode.vehicles.map(() => new Server(1, onStart));
    this.#openSlot();
  }

  /** Whether every task has been placed. All their starts are then settled. */
  get done(): boolean {
    return this.assignment.length === this.episode.tasks.length;
  }

  /** The time at which the next task is placed. */
  get now(): number {
    return this.#now;
  }

  /** The next task to place. */
  get task(): EpisodeTask {
    if (this.done) throw new InputError("The episode is over: every task has been placed.");
    return this.episode.tasks[this.assignment.length];
  }

  /** The tasks that are still to be placed at this time, the next one first. */
  slotTasks(): EpisodeTask[] {
    return this.episode.tasks.slice(this.assignment.length, this.#slotEnd);
  }

  /** The queue of an RSU as it is now. */
  server(rsu: number): Server {
    this.#rsus[rsu].advance(this.#now);
    return this.#rsus[rsu];
  }

  /** How many more tasks an RSU accepts now. */
  room(rsu: number): number {
    return (this.episode.rsus[rsu].capacity ?? Infinity) - this.server(rsu).unfinished;
  }

  /** The places open to a task of this slot: its vehicle first, then each linked RSU with room. */
  options(task: EpisodeTask = this.task): Option[] {
    const own = this.#vehicles[task.vehicle];
    own.advance(this.#now);
    const options = [this.#option(task, null, own, 0)];
    for (const link of task.links) {
      if (this.room(link.rsu) <= 0) continue;
      const upload = transferTime(this.episode, link);
      options.push(this.#option(task, link.rsu, this.#rsus[link.rsu], upload));
    }
    return options;
  }

  /**
   * Places the next task at an RSU or, for `null`, on its vehicle.
   *
   * @throws {InfeasibleError} If it has no link to that RSU, or the RSU is full. Nothing changes.
   */
  place(rsu: number | null): void {
    const { task, episode } = this, index = this.assignment.length;
    const upload = rsu === null ? 0 : transferTime(episode, this.#linkTo(rsu));
    const server = rsu === null ? this.#vehicles[task.vehicle] : this.#rsus[rsu];
    const execution = executionAt(episode, task, rsu);
    server.send({ task: index, arrival: this.#now + upload, execution });
    server.advance(this.#now);
    this.assignment.push(rsu);
    this.placed.push(this.#now);
    if (index + 1 === this.#slotEnd) this.#openSlot();
  }

  #linkTo(rsu: number): EpisodeTask["links"][number] {
    const link = this.task.links.find((one) => one.rsu === rsu);
    if (link && this.room(rsu) > 0) return link;
    const fault = link
      ? `is sent to RSU ${rsu}, which is at its capacity of ${this.episode.rsus[rsu].capacity}`
      : Number.isInteger(rsu) && rsu >= 0
      ? `has no link to RSU ${rsu}`
      : `needs an RSU's index or null, found ${show(rsu)}`;
    throw new InfeasibleError(
      `Infeasible: task ${this.assignment.length}, at ${this.#now} s, ${fault}.`,
    );
  }

  #option(task: EpisodeTask, rsu: number | null, server: Server, upload: number): Option {
    const arrival = this.#now + upload;
    return {
      rsu,
      upload,
      waiting: server.expectedStart(arrival) - arrival,
      execution: executionAt(this.episode, task, rsu),
      cpus: server.cpus,
      unfinished: server.unfinished,
    };
  }

  /** Moves on to the next time at which tasks are placed or, after the last, empties the queues. */
  #openSlot(): void {
    const { tasks } = this.episode;
    if (this.done) {
      for (const server of this.#rsus) server.advance(Infinity);
      return;
    }
    const due = this.#dueTime(this.task);
    while (this.#slotEnd < tasks.length && this.#dueTime(tasks[this.#slotEnd]) === due) {
      this.#slotEnd++;
    }
    this.#now = Math.max(due, tasks[this.#slotEnd - 1].time);
  }

  #dueTime({ time }: EpisodeTask): number {
    const slots = time / this.#slot;
    return Number.isFinite(slots) ? Math.ceil(slots * (1 - ROUNDING)) * this.#slot : time;
  }
}
