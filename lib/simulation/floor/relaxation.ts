import type { Choices } from "./choices.ts";

/** What a task pays, with time in bins. */
export interface Costs {
  /** For each bin of delay. */
  perDelay: number;
  /** For missing its deadline, in which case it uses no CPU that has a price. */
  miss: number;
  /** The longest delay of each task that is no miss. */
  deadlines: Float64Array;
}

/** The subgradient steps: how many, the size of the first and the last, and their momentum. */
export interface Schedule {
  steps: number;
  firstStep: number;
  lastStep: number;
  momentum: number;
}

/**
 * The Lagrangian relaxation of "a server runs no more tasks at once than it has CPUs". For any
 * prices of at least 0, {@link Relaxation.bound} is below the total cost of every schedule
 * (docs/floor.md), so the steps that move the prices need no proof.
 */
export class Relaxation {
  /** The price of a CPU in each bin. */
  readonly prices: Float64Array;
  readonly #choices: Choices;
  readonly #costs: Costs;
  /** The sum of the prices before each bin. */
  readonly #sums: Float64Array;
  /** The change, from each bin to the next, in the CPUs that the tasks chose to use. */
  readonly #changes: Float64Array;

  constructor(choices: Choices, costs: Costs) {
    this.#choices = choices;
    this.#costs = costs;
    this.prices = new Float64Array(choices.cpus.length);
    this.#sums = new Float64Array(choices.cpus.length);
    this.#changes = new Float64Array(choices.cpus.length + 1);
  }

  /** The best bound on the way, which ends early once a bound reaches `enough`. */
  maximise(schedule: Schedule, enough: number, checkpoint?: () => void): number {
    const { steps, firstStep, lastStep, momentum } = schedule;
    const { prices } = this, { cpus } = this.#choices, changes = this.#changes;
    const direction = new Float64Array(prices.length);
    let best = this.bound();
    for (let n = 0; n < steps && best < enough; n++) {
      checkpoint?.();
      const step = firstStep * (lastStep / firstStep) ** (n / steps);
      for (let bin = 0, used = 0; bin < prices.length; bin++) {
        used += changes[bin];
        if (cpus[bin] === 0) continue;
        const excess = (used - cpus[bin]) / cpus[bin];
        const moved = momentum * direction[bin] + (1 - momentum) * excess;
        const price = prices[bin] + step * moved;
        direction[bin] = price > 0 ? moved : 0;
        prices[bin] = price > 0 ? price : 0;
      }
      best = Math.max(best, this.bound());
    }
    return best;
  }

  /** What the tasks pay at the present prices, each choosing alone, less the price of all CPUs. */
  bound(): number {
    const { prices } = this, { cpus, first } = this.#choices, sums = this.#sums;
    let total = 0;
    for (let bin = 0, before = 0; bin < prices.length; bin++) {
      sums[bin] = before;
      before = cpus[bin] === 0 ? 0 : before + prices[bin];
      total -= cpus[bin] * prices[bin];
    }
    this.#changes.fill(0);
    for (let task = 0; task < first.length - 1; task++) total += this.#choose(task);
    return total;
  }

  /**
   * The least that a task can pay. Its cost is piecewise linear in its start, so the best start is
   * the earliest, the latest, or one at which the run begins or ends on the edge of a bin.
   */
  #choose(task: number): number {
    const { first, delay, release, length, end } = this.#choices;
    const { perDelay, miss, deadlines } = this.#costs;
    const { prices } = this, sums = this.#sums;
    let least = miss, chosen = -1, chosenStart = 0;
    for (let choice = first[task]; choice < first[task + 1]; choice++) {
      const base = perDelay * delay[choice];
      if (base >= least || delay[choice] > deadlines[task]) break;
      const earliest = release[choice], run = length[choice], last = end[choice];
      const latest = Math.min(last, earliest + (deadlines[task] - delay[choice]));
      let start = earliest;
      let startBin = start | 0, endBin = Math.min(last, start + run) | 0;
      while (true) {
        const waited = base + perDelay * (start - earliest);
        if (waited >= least) break;
        const untilStart = sums[startBin] + prices[startBin] * (start - startBin);
        const untilEnd = sums[endBin] + prices[endBin] * (start + run - endBin);
        const cost = waited + (untilEnd - untilStart);
        if (cost < least) {
          least = cost;
          chosen = choice;
          chosenStart = start;
        }
        if (start >= latest) break;
        // Comparisons are quicker than `Math.min`.
        const startsOnEdge = startBin + 1, endsOnEdge = endBin < last ? endBin + 1 - run : Infinity;
        start = startsOnEdge < endsOnEdge ? startsOnEdge : endsOnEdge;
        if (latest < start) start = latest;
        if (start === startsOnEdge) startBin++;
        if (start === endsOnEdge) endBin++;
      }
    }
    if (chosen >= 0) {
      this.#change(chosenStart, 1);
      this.#change(Math.min(end[chosen], chosenStart + length[chosen]), -1);
    }
    return least;
  }

  /** Adds `cpus` to those in use from `time` on. */
  #change(time: number, cpus: number): void {
    const bin = time | 0, share = time - bin;
    this.#changes[bin] += cpus * (1 - share);
    this.#changes[bin + 1] += cpus * share;
  }
}
