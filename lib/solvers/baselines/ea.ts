import type { Assignment } from "../../model/instance.ts";
import { type Problem, toAssignment } from "../../model/problem.ts";
import { below, type Random } from "../../base/random.ts";
import { preferLocal } from "../choose.ts";
import type { SolverContext } from "../solver.ts";
import { Population } from "./population.ts";

/**
 * EA, a genetic algorithm over assignments: tournament selection, uniform crossover, mutation,
 * capacity repair, and the best individual carried over. A gene is one of the vehicle's useful
 * links, or local execution. The budget is `population` × `generations` assignments.
 */
export function ea(problem: Problem, context: SolverContext): Assignment {
  const { random, population: size = 40, generations = 100 } = context;
  if (problem.vehicles === 0) return [];
  // The parents and their children take turns in its two halves.
  const population = new Population(problem, 2 * size);
  for (let founder = 0; founder < size; founder++) {
    // The founders range from nearly all local to all drawn at random.
    population.draw(founder, (founder + 1) / size, random);
    population.evaluate(founder, random);
  }
  let parents = 0;
  for (let generation = 1; generation < generations; generation++) {
    context.checkpoint?.();
    breed(population, parents, size, context);
    parents = size - parents;
  }
  const choices = population.choices(fittest(population.costs, parents, size));
  return toAssignment(problem, preferLocal(problem, choices));
}

/** Fills the other half of the population with children of the `size` individuals from `parents` on. */
function breed(
  population: Population,
  parents: number,
  size: number,
  { random, tournament = 5, mutations = 2 }: SolverContext,
): void {
  const children = size - parents, { costs } = population;
  population.copy(fittest(costs, parents, size), children);
  population.resemble(children);
  for (let child = children + 1; child < children + size; child++) {
    const mother = select(costs, parents, size, tournament, random);
    const father = select(costs, parents, size, tournament, random);
    population.cross(mother, father, child, random);
    population.mutate(child, mutations, random);
    population.evaluate(child, random);
  }
}

/** The cheapest of the `size` individuals from `first` on. */
function fittest(costs: Float64Array, first: number, size: number): number {
  let best = first;
  for (let other = first + 1; other < first + size; other++) {
    if (costs[other] < costs[best]) best = other;
  }
  return best;
}

/** The cheapest of `draws` of them, drawn at random. */
function select(
  costs: Float64Array,
  first: number,
  size: number,
  draws: number,
  random: Random,
): number {
  let winner = first + below(random, size);
  for (let n = 1; n < draws; n++) {
    const rival = first + below(random, size);
    // Arithmetic in the place of a branch, which the processor could not predict.
    winner += (rival - winner) & -Number(costs[rival] < costs[winner]);
  }
  return winner;
}
