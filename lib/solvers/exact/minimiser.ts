import { floats, ints } from "../../base/arrays.ts";
import { type Choices, LOCAL, type Problem, totalCost } from "../../model/problem.ts";
import { preferLocal } from "../choose.ts";
import { searchBlocks } from "./blocks.ts";
import type { Budget } from "./budget.ts";
import { improveByRegions } from "./neighbourhoods.ts";
import { Regions } from "./regions.ts";
import { type Outcome, type Savings, toSavings } from "./savings.ts";
import { search, type SearchSettings } from "./search.ts";
import { initialSolution } from "./start.ts";
import { SubgradientDescent } from "./subgradient.ts";

/** Feasible choices, and a cost that no choices get below. The two are equal only when proven. */
export interface Bounded {
  choices: Choices;
  cost: number;
  lowerBound: number;
}

/** A proof holds up to this share of the objective, which covers the rounding of the bound. */
const PRECISION = 1e-10;
/**
 * A bound on whole numbers is rounded, so its blocks may together stop this far short of their
 * optima, which is then added. With heavy ties, that last part would take most of the time.
 */
const WHOLE_ALLOWANCE = 0.1;

/**
 * The best choices and bound so far for one problem, with the steps that improve them. The steps
 * may come in any order, and each does nothing once the problem is solved or its budget is spent.
 */
export class Minimiser implements Bounded {
  choices: Choices;
  cost: number;
  lowerBound: number;
  /** Missing if there was nothing to search for, or no time to prepare. */
  readonly savings?: Savings;
  readonly #prices: Float64Array;
  readonly #allLocal: number;
  /** The gap that counts as none. */
  readonly #slack: number;
  readonly #integral: boolean;
  #regions?: Regions;

  /** Starts from the better of one flow and the choices that are already `known`, if any. */
  constructor(readonly problem: Problem, budget: Budget, known?: Choices) {
    this.#allLocal = sum(problem.localCost);
    this.choices = known ?? ints(problem.vehicles).fill(LOCAL);
    this.cost = known ? totalCost(problem, known) : this.#allLocal;
    // No vehicle does better than at its best RSU without a queue.
    this.lowerBound = Math.min(this.cost, sum(cheapestCosts(problem)));
    this.#slack = Math.max(PRECISION * Math.abs(this.lowerBound), 1e-14 * Math.abs(this.#allLocal));
    this.savings = this.lowerBound < this.cost ? toSavings(problem, budget) : undefined;
    this.#integral = this.savings !== undefined && this.#allLocal < 1e6 &&
      problem.localCost.every(Number.isInteger) && this.savings.saving.every(Number.isInteger);
    const start = this.savings && initialSolution(problem, this.savings, budget);
    this.#prices = start?.prices ?? floats(0);
    if (start) this.#take({ selection: start.selection, bound: Infinity });
  }

  /** Whether a step could do anything within this budget. */
  isOpen(budget: Budget): boolean {
    return this.savings !== undefined && this.lowerBound < this.cost && !budget.expired();
  }

  /** The gap per RSU, as a share of the mean saving per vehicle. */
  relativeGap(): number {
    const { rsus, vehicles } = this.problem;
    return (this.cost - this.lowerBound) / rsus / ((this.#allLocal - this.lowerBound) / vehicles);
  }

  /** Branch and bound on the whole problem. */
  search(budget: Budget, care: number): void {
    if (!this.isOpen(budget)) return;
    const cutoff = this.#allLocal - this.cost;
    const outcome = search(this.savings!, this.#prices, cutoff, this.#settings(budget, care));
    this.#take(outcome);
    if (outcome.bound === (outcome.selection?.saving ?? cutoff)) this.lowerBound = this.cost;
  }

  /** A long descent at the root, for prices close to the best. */
  refinePrices(budget: Budget): void {
    if (!this.isOpen(budget)) return;
    const descent = new SubgradientDescent(this.savings!, this.#prices, 4);
    const cutoff = this.#allLocal - this.cost;
    for (let round = 0; round < 6 && !budget.expired(); round++) {
      descent.round(cutoff, cutoff, budget);
    }
    this.#take({ bound: descent.bound });
  }

  /** Looks for better choices in overlapping regions of `size` RSUs. */
  searchRegions(budget: Budget, size: number): void {
    if (!this.isOpen(budget)) return;
    this.#regions ??= new Regions(this.problem);
    const choices = this.choices.slice(), settings = this.#settings(budget, 1);
    const regions = this.#regions.cover(size);
    improveByRegions(this.problem, this.savings!, regions, choices, this.#prices, settings);
    this.#adopt(choices);
  }

  /** Looks for a better bound from blocks of about `size` RSUs. */
  searchBlocks(budget: Budget, size: number): void {
    if (!this.isOpen(budget)) return;
    this.#regions ??= new Regions(this.problem);
    const { rsus } = this.problem, even = Math.ceil(rsus / Math.max(1, Math.round(rsus / size)));
    const blocks = this.#regions.partition(even);
    const priced = { ...this.#settings(budget, 1), integral: false };
    const allowance = this.#integral ? WHOLE_ALLOWANCE / blocks.length : 0;
    const searchBlock = (block: Savings, own: Float64Array): Outcome => {
      const loose = { ...priced, tolerance: allowance / (block.vehicles || 1), blocksUpTo: 0 };
      const { selection, bound } = search(block, own, 0, allowance > 0 ? loose : priced);
      return { selection, bound: bound + allowance };
    };
    this.#take(searchBlocks(this.savings!, this.#prices, blocks, even, searchBlock, budget));
  }

  #settings(budget: Budget, care: number): SearchSettings {
    const tolerance = this.#slack / (2 * this.problem.vehicles), integral = this.#integral;
    return { budget, care, tolerance, integral, guesses: { work: 0 }, blocksUpTo: Infinity };
  }

  #take({ selection, bound }: Outcome): void {
    const most = this.#integral ? Math.floor(bound + 1e-6) : bound;
    this.lowerBound = Math.max(this.lowerBound, this.#allLocal - most);
    if (selection) {
      const choices = ints(this.problem.vehicles).fill(LOCAL);
      for (const link of selection.links) choices[this.problem.linkVehicle[link]] = link;
      this.#adopt(choices);
    } else this.#closeGap();
  }

  #adopt(choices: Choices): void {
    const cost = totalCost(this.problem, preferLocal(this.problem, choices));
    if (cost < this.cost) [this.choices, this.cost] = [choices, cost];
    this.#closeGap();
  }

  #closeGap(): void {
    if (this.lowerBound >= this.cost - this.#slack) this.lowerBound = this.cost;
  }
}

/** Each vehicle's least cost, wherever it runs. */
export function cheapestCosts(problem: Problem): Float64Array {
  const cheapest = floats(problem.vehicles);
  cheapest.set(problem.localCost);
  for (let a = 0; a < problem.rsus; a++) {
    if (problem.maxLoad[a] === 0) continue;
    const costs = problem.costs(a, 1);
    for (let j = 0; j < costs.length; j++) {
      const i = problem.linkVehicle[problem.rsuStart[a] + j];
      if (costs[j] < cheapest[i]) cheapest[i] = costs[j];
    }
  }
  return cheapest;
}

function sum(values: Float64Array): number {
  let total = 0;
  for (let i = 0; i < values.length; i++) total += values[i];
  return total;
}
