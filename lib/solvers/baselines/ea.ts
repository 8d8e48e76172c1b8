import type { Assignment } from "../../model/instance.ts";
import { LOCAL, type Problem, toAssignment } from "../../model/problem.ts";
import { below, type Random } from "../../base/random.ts";
import { preferLocal, usefulLinks } from "../choose.ts";
import type { SolverContext } from "../solver.ts";

interface Individual {
  /** A link, or LOCAL, per vehicle. */
  genes: Int32Array;
  cost: number;
}

/**
 * EA, a genetic algorithm over assignments: tournament selection, uniform crossover, mutation,
 * capacity repair, and the best individual carried over. A gene is one of the vehicle's useful
 * links, or local execution. The budget is `population` × `generations` assignments.
 */
export function ea(problem: Problem, context: SolverContext): Assignment {
  const { random, population = 40, generations = 100, tournament = 5, mutations = 2 } = context;
  const { vehicles } = problem;
  if (vehicles === 0) return [];
  const options = usefulLinks(problem).map((links) => [LOCAL, ...links]);
  const anyGene = (i: number): number => options[i][below(random, options[i].length)];
  // Exponential gaps make the number of mutations Poisson.
  const gap = (): number => -Math.log(random());
  const evaluate = evaluator(problem, random);
  const spawn = (_: unknown, index: number): Individual => {
    // The founders range from nearly all local to all drawn at random.
    const share = (index + 1) / population;
    const genes = new Int32Array(vehicles).map((_, i) => random() < share ? anyGene(i) : LOCAL);
    return { genes, cost: evaluate(genes) };
  };
  let parents = Array.from({ length: population }, spawn);
  let children = parents.map(({ genes }): Individual => ({ genes: genes.slice(), cost: 0 }));
  const fitter = (a: Individual, b: Individual): Individual => b.cost < a.cost ? b : a;
  const select = (): Int32Array => {
    let winner = parents[below(random, population)];
    for (let n = 1; n < tournament; n++) {
      winner = fitter(winner, parents[below(random, population)]);
    }
    return winner.genes;
  };
  for (let generation = 1; generation < generations; generation++) {
    context.checkpoint?.();
    const elite = parents.reduce(fitter);
    children[0].genes.set(elite.genes);
    children[0].cost = elite.cost;
    for (let c = 1; c < population; c++) {
      const { genes } = children[c];
      cross(select(), select(), genes, random);
      for (let at = gap(); at < mutations; at += gap()) {
        const i = below(random, vehicles);
        genes[i] = anyGene(i);
      }
      children[c].cost = evaluate(genes);
    }
    [parents, children] = [children, parents];
  }
  return toAssignment(problem, preferLocal(problem, parents.reduce(fitter).genes));
}

function cross(mother: Int32Array, father: Int32Array, child: Int32Array, random: Random): void {
  for (let i = 0, coins = 0; i < child.length; i++, coins >>= 1) {
    if ((i & 31) === 0) coins = random() * 2 ** 32 | 0;
    child[i] = mother[i] ^ ((mother[i] ^ father[i]) & -(coins & 1));
  }
}

/** Makes the function that repairs genes in place, and returns their objective. */
function evaluator(problem: Problem, random: Random): (genes: Int32Array) => number {
  const { vehicles, rsus, linkRsu, localCost, maxLoad, rsuStart } = problem;
  const loads = new Int32Array(rsus);
  const costs = Array.from({ length: rsus }, (_, a) => problem.costs(a, 0));
  return (genes) => {
    loads.fill(0);
    // Those who find their RSU full run locally; the queue starts at a random vehicle.
    for (let n = 0, i = below(random, vehicles); n < vehicles; n++, i++) {
      if (i === vehicles) i = 0;
      if (genes[i] === LOCAL) continue;
      const a = linkRsu[genes[i]];
      if (loads[a] < maxLoad[a]) loads[a]++;
      else genes[i] = LOCAL;
    }
    for (let a = 0; a < rsus; a++) costs[a] = problem.costs(a, loads[a]);
    let total = 0;
    for (let i = 0; i < vehicles; i++) {
      const link = genes[i];
      total += link === LOCAL ? localCost[i] : costs[linkRsu[link]][link - rsuStart[linkRsu[link]]];
    }
    return total;
  };
}
