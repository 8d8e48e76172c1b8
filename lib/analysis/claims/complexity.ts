/** The cost of computing a message. */
import type { Instance } from "../../model/instance.ts";
import { toProblem } from "../../model/problem.ts";
import { trajectory } from "../proof/map.ts";
import { pooled } from "../proof/term_statistics.ts";
import { rankingsOf } from "../proof/witness.ts";
import type { Measuring } from "../trials/measuring.ts";
import { byTrial, type Probe } from "../trials/probe.ts";
import { asShare } from "./checks.ts";
import type { Check, Evidence } from "./claim.ts";
import { REORDERED } from "./counterexamples.ts";
import { PAPERS_TABLE, type Sampler } from "./sampler.ts";
import { shown } from "./text.ts";

/** For each RSU, into how many different orders its loads put its vehicles, by cost + ρ. */
function orders(instance: Instance, rho: Float64Array): number[] {
  const problem = toProblem(instance);
  return instance.rsus.map((_, rsu) =>
    new Set(rankingsOf(problem, rsu, rho).map(({ order }) => order.join())).size
  );
}

/** Gives a row for each RSU, with its orders at one iteration of MP. */
export const ORDERS: Probe<{ iteration: number }, { orders: number }> = {
  name: "Orders of vehicles",
  module: import.meta.url,
  prepare: ({ iteration }) => ({ instance }) => {
    const problem = toProblem(instance);
    const { rho } = trajectory(problem, new Float64Array(problem.links), iteration);
    return orders(instance, rho.at(-1)!).map((count) => ({ orders: count }));
  },
};

export function* complexity(sampler: Sampler): Measuring<Evidence> {
  const plan = sampler.highway([{ vehicles: 100 }], 0.5);
  const [rows] = yield* sampler.rows(ORDERS, plan, { iteration: 15 });
  const counts = byTrial(rows).map((rsus) => rsus.map((rsu) => rsu.orders));
  const [mean] = orders(REORDERED.instance, REORDERED.rho);
  const example: Check = { quantity: "Orders of two vehicles at one RSU", mean, atMost: 1 };
  const often: Check = {
    quantity: "RSUs with more than one order, at V = 100",
    ...asShare(pooled(counts.map((own) => own.map((count) => Number(count > 1))))),
    atMost: 0,
  };
  const many = { quantity: "Orders per RSU, at V = 100", ...pooled(counts), atMost: 1 };
  return {
    kind: "theorem",
    claim: "One sort gives an RSU's message, so an iteration takes O(AV log V) time.",
    place: "Section III-C",
    criterion: "The vehicles' order by cost + ρ is the same at every load, or one sort cannot do.",
    measured:
      `As written it takes a sort for each of the N_a loads, because their orders differ: ` +
      `at ${shown(often)} of RSUs at V = 100, with ${shown(many)} orders on average.`,
    readings: [{ name: PAPERS_TABLE, checks: [example, often, many] }],
    note: "Take one CPU, a task of 0.2 s with ρ = 0, and one of 0.4 s with ρ = −0.25. Alone they " +
      "score 0.2 and 0.15, and together 0.3 and 0.35. With N_a = V the equations thus take " +
      "O(AV² log V). This refutes the paper's count, and does not rule out a cleverer method.",
    evidence: "09-how-far-from-optimal",
  };
}
