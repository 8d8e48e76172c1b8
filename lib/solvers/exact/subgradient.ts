import { floats, ints } from "../../base/arrays.ts";
import type { Budget } from "./budget.ts";
import type { Savings } from "./savings.ts";
import type { Live } from "./part.ts";
import { Relaxation } from "./relaxation.ts";

/** A cut through one RSU's levels: those before `level`, and the rest. */
export interface Split {
  rsu: number;
  level: number;
  /** Whether the descent favoured the lower levels. */
  lowFirst: boolean;
}

/** Lowers a problem's bound by Polyak's subgradient steps, with momentum. */
export class SubgradientDescent {
  /** The least bound so far, which holds at `prices`. */
  bound = Infinity;
  /** The bound at the prices that it started from. */
  firstBound = Infinity;
  readonly relaxation: Relaxation;
  readonly #current: Float64Array;
  readonly #slope: Float64Array;
  readonly #direction: Float64Array;
  /** How often each level was its RSU's best, with recent steps counting most. */
  readonly #weights: Float64Array;
  /** Scales the step. It shrinks while the bound stays put, and recovers when the bound falls. */
  #stepScale = 1;
  #failures = 0;

  /** Steps per round. */
  readonly #steps: number;
  /** The share of the last direction that the next one keeps. */
  readonly #momentum: number;

  /**
   * `prices` is the start, and is overwritten with the best prices found. More `care`, from 1 up, means
   * more steps and momentum, which is slower on most problems and surer on all. A larger problem needs more of both.
   */
  constructor(readonly savings: Savings, readonly prices: Float64Array, care: number) {
    this.#steps = Math.ceil(care * Math.max(10, 4 * savings.rsus ** .4));
    this.#momentum = 1 - 1.1 / Math.sqrt(this.#steps);
    this.relaxation = new Relaxation(savings);
    this.#current = floats(prices.length);
    this.#current.set(prices);
    this.#slope = floats(prices.length);
    this.#direction = floats(prices.length);
    this.#weights = floats(savings.load.length);
  }

  /** Takes one round of steps towards `target`, and stops early at a bound of `enough`. */
  round(target: number, enough: number, budget: Budget): void {
    const { savings, relaxation } = this;
    const current = this.#current, weights = this.#weights;
    for (let l = 0; l < weights.length; l++) weights[l] *= 0.3;
    for (let step = 1; step <= this.#steps; step++) {
      const value = relaxation.evaluate(current);
      budget.spend(relaxation.work + 2 * savings.vehicles);
      for (let a = 0; a < savings.rsus; a++) weights[relaxation.best[a]] += step;
      if (this.bound === Infinity) this.firstBound = value;
      if (value < this.bound) {
        this.bound = value;
        this.prices.set(current);
        this.#failures = 0;
        this.#stepScale = Math.min(1, this.#stepScale * 1.1);
      } else if (++this.#failures >= this.#steps / 5) {
        this.#failures = 0;
        this.#stepScale *= 0.7;
      }
      if (this.bound <= enough || budget.expired()) return;
      relaxation.dropLevels(value - enough);
      this.#step(value - target);
    }
  }

  #step(excess: number): void {
    const current = this.#current, slope = this.#slope, direction = this.#direction;
    const momentum = this.#momentum;
    this.relaxation.subgradient(current, slope);
    let norm = 0;
    for (let i = 0; i < current.length; i++) {
      const along = slope[i] + momentum * direction[i];
      direction[i] = along > 0 && current[i] === 0 ? 0 : along;
      norm += direction[i] * direction[i];
    }
    // A subgradient other than 0 has a norm of at least 1; a direction may all but cancel.
    const size = this.#stepScale * excess / Math.max(norm, 1);
    for (let i = 0; i < current.length; i++) {
      const price = current[i] - size * direction[i];
      current[i] = price > 0 ? price : 0;
    }
  }

  /** Each RSU's level with the largest weight. */
  likeliestLevels(): Int32Array {
    const { levelStart, rsus } = this.savings, weights = this.#weights, levels = ints(rsus);
    for (let a = 0; a < rsus; a++) {
      let top = levelStart[a];
      for (let l = top; l < levelStart[a + 1]; l++) if (weights[l] > weights[top]) top = l;
      levels[a] = top;
    }
    return levels;
  }

  /**
   * Each RSU's level nearest to its mean load. Each makes up for the rounding of those before,
   * because RSUs that are alike would otherwise all round the same way.
   */
  meanLevels(): Int32Array {
    const { levelStart, load } = this.savings, weights = this.#weights;
    let carry = 0;
    return levelStart.slice(0, -1).map((nearest, a) => {
      let all = 0, tasks = 0;
      for (let l = nearest; l < levelStart[a + 1]; l++) {
        all += weights[l];
        tasks += weights[l] * load[l];
      }
      const wanted = tasks / all + Math.max(-0.49, Math.min(0.49, carry));
      for (let l = nearest; l < levelStart[a + 1]; l++) {
        if (Math.abs(load[l] - wanted) < Math.abs(load[nearest] - wanted)) nearest = l;
      }
      carry += tasks / all - load[nearest];
      return nearest;
    });
  }

  /**
   * The cut between live levels whose two sides differ most, if any RSU has two. A cut counts for
   * more the more evenly it divides the RSU's weight, and the farther apart the sides' mean loads are.
   */
  split(live: Live): Split | undefined {
    const { levelStart, load, rsus } = this.savings, weights = this.#weights;
    let split: Split | undefined, most = -Infinity;
    for (let rsu = 0; rsu < rsus; rsu++) {
      let above = 0, tasksAbove = 0, below = 0, tasksBelow = 0, isFirst = true;
      for (let l = levelStart[rsu]; l < levelStart[rsu + 1]; l++) {
        above += weights[l] * live.levels[l];
        tasksAbove += weights[l] * live.levels[l] * load[l];
      }
      for (let level = levelStart[rsu]; level < levelStart[rsu + 1]; level++) {
        if (!live.levels[level]) continue;
        const apart = Math.min(below, above) > 1e-9 ? tasksAbove / above - tasksBelow / below : 0;
        const merit = apart > 0 ? apart * Math.sqrt(apart) * below * above / (below + above) : 0;
        if (!isFirst && merit > most) {
          most = merit;
          split = { rsu, level, lowFirst: below >= above };
        }
        const weight = weights[level], tasks = weight * load[level];
        below += weight, tasksBelow += tasks;
        above -= weight, tasksAbove -= tasks;
        isFirst = false;
      }
    }
    return split;
  }
}
