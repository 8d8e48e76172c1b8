import { below, type Random } from "../../base/random.ts";
import { type Choices, LOCAL, type Problem } from "../../model/problem.ts";
import { usefulLinks } from "../choose.ts";

/**
 * The individuals of EA, by number. Each starts with every task local.
 *
 * Local execution counts as one more RSU, the last, with a link to each vehicle and no queue. So a
 * gene is always a link, and the objective is one sum with no branch. A child differs from its
 * mother in few genes, so it inherits her loads and corrects them. All soon resemble one reference
 * individual, so each marks the genes in which it does not, and a crossover looks only at those.
 */
export class Population {
  /** Each individual's objective, or NaN if it has changed since it was evaluated. */
  readonly costs: Float64Array;
  readonly #problem: Problem;
  /** Per individual, `stride` numbers: a gene per vehicle, the load of each RSU, and its marks. */
  readonly #state: Int32Array;
  readonly #stride: number;
  /** Where the marks start, a bit per gene. */
  readonly #marks: number;
  readonly #reference: Int32Array;
  readonly #rsuOf: Int32Array;
  /** The genes that each vehicle may have. */
  readonly #options: number[][];
  /** The rows of costs that have been needed so far, one after another. */
  #table: Float64Array;
  #tableEnd = 0;
  /** Per RSU and load, what to add to a link to find its cost in the table. */
  readonly #offsets: (number | undefined)[][];
  /** The same per RSU, at the loads being evaluated. */
  readonly #offset: Int32Array;

  constructor(problem: Problem, size: number) {
    const { vehicles, rsus, links } = problem;
    this.#problem = problem;
    this.costs = new Float64Array(size).fill(NaN);
    this.#marks = vehicles + rsus + 1;
    this.#stride = this.#marks + Math.ceil(vehicles / 32);
    this.#state = new Int32Array(size * this.#stride);
    for (let at = 0; at < this.#state.length; at += this.#stride) {
      for (let i = 0; i < vehicles; i++) this.#state[at + i] = links + i;
      this.#state[at + vehicles + rsus] = vehicles;
    }
    this.#reference = this.#state.slice(0, vehicles);
    this.#rsuOf = new Int32Array(links + vehicles).fill(rsus);
    this.#rsuOf.set(problem.linkRsu);
    this.#options = usefulLinks(problem).map((useful, i) => [links + i, ...useful]);
    this.#table = new Float64Array(vehicles + 8 * links);
    this.#table.set(problem.localCost);
    this.#tableEnd = vehicles;
    this.#offsets = Array.from(problem.maxLoad, (most) => new Array(most + 1).fill(undefined));
    this.#offset = new Int32Array(rsus + 1).fill(-links);
  }

  /** Makes individual `to` the same as individual `from`. */
  copy(from: number, to: number): void {
    const stride = this.#stride;
    this.#state.copyWithin(to * stride, from * stride, (from + 1) * stride);
    this.costs[to] = this.costs[from];
  }

  /** Makes this individual the reference. */
  resemble(individual: number): void {
    const state = this.#state, stride = this.#stride, genes = individual * stride;
    for (let word = this.#marks; word < stride; word++) {
      for (let marks = state[genes + word]; marks !== 0; marks &= (marks - 1) | 0) {
        const i = 32 * (word - this.#marks) + lowestBit(marks);
        this.#reference[i] = state[genes + i];
        for (let other = 0; other < state.length; other += stride) this.#mark(other, i);
      }
    }
  }

  /** Uniform crossover. Each bit of a random word is the coin of one gene, and 1 takes the father's. */
  cross(mother: number, father: number, child: number, random: Random): void {
    this.copy(mother, child);
    const state = this.#state, { vehicles } = this.#problem;
    const mothers = mother * this.#stride, fathers = father * this.#stride;
    for (let first = 0, word = this.#marks; first < vehicles; first += 32, word++) {
      let coins = random() * 2 ** 32 | 0;
      if (mother === father) continue;
      coins &= state[mothers + word] | state[fathers + word];
      for (; coins !== 0; coins &= (coins - 1) | 0) {
        const i = first + lowestBit(coins), gene = state[fathers + i];
        if (gene !== state[mothers + i]) this.#set(child, i, gene);
      }
    }
  }

  /** Draws each gene anew with this probability. */
  draw(individual: number, probability: number, random: Random): void {
    for (let i = 0; i < this.#problem.vehicles; i++) {
      if (random() < probability) this.#drawGene(individual, i, random);
    }
  }

  /** Draws `mean` genes anew, on average. Their number is Poisson, by Knuth's product of draws. */
  mutate(individual: number, mean: number, random: Random): void {
    // A large mean is taken in parts, since the product would underflow.
    for (let product = random(); mean > 0; mean -= 500) {
      const limit = Math.exp(-Math.min(mean, 500));
      for (; product > limit; product *= random()) {
        this.#drawGene(individual, below(random, this.#problem.vehicles), random);
      }
      product /= limit;
    }
  }

  /** Repairs an individual, and computes its objective. */
  evaluate(individual: number, random: Random): void {
    const { vehicles, rsus, maxLoad } = this.#problem, state = this.#state, offset = this.#offset;
    const genes = individual * this.#stride, loads = genes + vehicles;
    const firstInQueue = below(random, vehicles);
    if (!Number.isNaN(this.costs[individual])) return;
    let excess = 0;
    for (let a = 0; a < rsus; a++) excess += Math.max(0, state[loads + a] - maxLoad[a]);
    if (excess > 0) this.#repair(individual, firstInQueue, excess);
    for (let a = 0; a < rsus; a++) {
      const load = state[loads + a];
      offset[a] = this.#offsets[a][load] ?? this.#addRow(a, load);
    }
    const table = this.#table, rsuOf = this.#rsuOf;
    let total = 0;
    for (let at = genes; at < loads; at++) {
      const link = state[at];
      total += table[(offset[rsuOf[link]] + link) | 0];
    }
    this.costs[individual] = total;
  }

  /** An individual's genes, as links of the problem. */
  choices(individual: number): Choices {
    const { vehicles, links } = this.#problem, genes = individual * this.#stride;
    return this.#state.slice(genes, genes + vehicles).map((link) => link < links ? link : LOCAL);
  }

  #drawGene(individual: number, vehicle: number, random: Random): void {
    const options = this.#options[vehicle];
    this.#set(individual, vehicle, options[below(random, options.length)]);
  }

  #set(individual: number, vehicle: number, gene: number): void {
    const state = this.#state, genes = individual * this.#stride, before = state[genes + vehicle];
    if (gene === before) return;
    const loads = genes + this.#problem.vehicles;
    state[loads + this.#rsuOf[before]]--;
    state[loads + this.#rsuOf[gene]]++;
    state[genes + vehicle] = gene;
    this.#mark(genes, vehicle);
    this.costs[individual] = NaN;
  }

  #mark(genes: number, vehicle: number): void {
    const state = this.#state, word = genes + this.#marks + (vehicle >> 5), bit = vehicle & 31;
    const differs = Number(state[genes + vehicle] !== this.#reference[vehicle]);
    state[word] = state[word] & ~(1 << bit) | differs << bit;
  }

  /**
   * The vehicles queue in a circle from `firstInQueue`, and those who find their RSU full run
   * locally. They are the last to come to each RSU, so this walks the queue from its end.
   */
  #repair(individual: number, firstInQueue: number, excess: number): void {
    const { vehicles, links, linkRsu, maxLoad } = this.#problem, state = this.#state;
    const genes = individual * this.#stride, loads = genes + vehicles;
    for (let i = firstInQueue; excess > 0;) {
      i = (i === 0 ? vehicles : i) - 1;
      const link = state[genes + i];
      if (link >= links || state[loads + linkRsu[link]] <= maxLoad[linkRsu[link]]) continue;
      this.#set(individual, i, links + i);
      excess--;
    }
  }

  #addRow(rsu: number, load: number): number {
    const row = this.#problem.costs(rsu, load), start = this.#tableEnd;
    this.#tableEnd += row.length;
    if (this.#tableEnd > this.#table.length) {
      const larger = new Float64Array(2 * this.#tableEnd);
      larger.set(this.#table);
      this.#table = larger;
    }
    this.#table.set(row, start);
    return this.#offsets[rsu][load] = start - this.#problem.rsuStart[rsu];
  }
}

function lowestBit(word: number): number {
  return 31 - Math.clz32(word & -word);
}
