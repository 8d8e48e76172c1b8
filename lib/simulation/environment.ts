import { InputError } from "../base/errors.ts";
import type { ObjectiveName } from "../model/objective.ts";
import { type Episode, weightOf } from "./episode.ts";
import { timeToFinish } from "./policies/earliest.ts";
import { costOf, delayOf, type EpisodeScore, firstCounted, scoreEpisode } from "./score.ts";
import { Simulation } from "./simulation.ts";

/** The numbers that an observation has for each place, and after those for the task. */
const PER_PLACE = 6, PER_TASK = 2;

/**
 * An episode as a problem of reinforcement learning. A step places one task: the action 0 on its
 * vehicle, and the action a at RSU a − 1. The episode must have been checked.
 */
export class Environment {
  /** The actions so far that were not possible. Their tasks ran locally. */
  impossibleActions = 0;
  readonly #simulation: Simulation;
  readonly #objective: ObjectiveName;
  readonly #firstCounted: number;
  /** What each task has been charged so far. */
  readonly #charged: number[] = [];
  #settled = 0;

  constructor(episode: Episode, objective: ObjectiveName) {
    if (episode.tasks.length === 0) {
      throw new InputError("The episode has no task to place. Raise its rate or its duration.");
    }
    this.#simulation = new Simulation(episode);
    this.#objective = objective;
    this.#firstCounted = firstCounted(episode, episode.warmUp ?? 0);
  }

  get actions(): number {
    return this.#simulation.episode.rsus.length + 1;
  }

  get done(): boolean {
    return this.#simulation.done;
  }

  /**
   * What the vehicle of the next task knows, in the layout of docs/python.md: its task, its own
   * queue, and what the RSUs that would take the task announce. All else is 0.
   */
  observe(): number[] {
    const observation = new Array<number>(PER_PLACE * this.actions + PER_TASK).fill(0);
    if (this.done) return observation;
    const { episode, task, now } = this.#simulation;
    for (const option of this.#simulation.options()) {
      const { rsu, upload, waiting, execution, unfinished, cpus } = option;
      const place = [1, upload, waiting, execution, unfinished / cpus, 1 / cpus];
      observation.splice(PER_PLACE * ((rsu ?? -1) + 1), PER_PLACE, ...place);
    }
    const timeLeft = Math.max(0, task.deadline - (now - task.time));
    observation.splice(-PER_TASK, PER_TASK, timeLeft, weightOf(episode, task));
    return observation;
  }

  /**
   * Places the next task, and returns the reward. A task is charged its expected cost at once, and
   * the rest when its start is settled, so an episode's rewards add up to minus its objective.
   */
  step(action: number): number {
    const simulation = this.#simulation, { settled } = simulation;
    const options = simulation.options();
    const chosen = options.find(({ rsu }) => (rsu ?? -1) === action - 1);
    if (!chosen) this.impossibleActions++;
    const option = chosen ?? options[0];
    const expected = simulation.now - simulation.task.time + timeToFinish(option);
    let cost = this.#charge(simulation.assignment.length, expected);
    simulation.place(option.rsu);
    for (; this.#settled < settled.length; this.#settled++) {
      const task = settled[this.#settled];
      cost += this.#charge(task, delayOf(simulation, task).total);
    }
    return -cost;
  }

  score(): EpisodeScore {
    return scoreEpisode(this.#simulation, this.#objective);
  }

  /** What a task costs at this delay, beyond what it has been charged. */
  #charge(task: number, delay: number): number {
    if (task < this.#firstCounted) return 0;
    const { episode } = this.#simulation, before = this.#charged[task] ?? 0;
    this.#charged[task] = costOf(episode, episode.tasks[task], delay, this.#objective);
    return this.#charged[task] - before;
  }
}
