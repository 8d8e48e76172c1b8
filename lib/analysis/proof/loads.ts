import { checkOptions } from "../../base/checks.ts";
import { toProblem } from "../../model/problem.ts";
import { decide } from "../../solvers/choose.ts";
import { converge, initialMessages } from "../../solvers/mp/iterate.ts";
import type { Origin, Probe } from "../trials/probe.ts";
import { alphaFrom, checkIterations, type IterationOptions } from "./map.ts";
import { type Witness, witnesses } from "./witness.ts";

/** m_a − m̄_a over the links of one instance, after some iterations. Shares are of its links. */
export interface LoadDifferenceRow extends Origin {
  /** Counted from 1. */
  iteration: number;
  /** Whether the messages have converged by then. */
  converged: boolean;
  /** Over the links. */
  mean: number;
  /** The share where it is 1: the vehicle would be served on top of the others. */
  one: number;
  /** The share where it is 0: the vehicle would take another's place. */
  zero: number;
  /** The share where it is anything else. */
  other: number;
  /** The share where it is 1 for some choice among loads that tie. Otherwise the lowest counts. */
  oneWithTies: number;
  /** The same among the links that vehicles choose; null if all run locally. */
  oneOnChosen: number | null;
}

/** The probe behind `probeLoadDifferences`. */
export const LOAD_DIFFERENCES: Probe<IterationOptions, Omit<LoadDifferenceRow, keyof Origin>> = {
  name: "Load differences",
  module: import.meta.url,
  prepare(options) {
    checkOptions("probeLoadDifferences", options, ["iterations"]);
    const iterations = [...new Set(checkIterations(options.iterations ?? [1, 15, 300]))]
      .sort((a, b) => a - b);
    return ({ instance }) => {
      const problem = toProblem(instance);
      const messages = initialMessages(problem);
      let converged = false;
      return iterations.flatMap((iteration, k) => {
        converged ||= converge(problem, messages, iteration - (iterations[k - 1] ?? 0)).converged;
        const all = witnesses(problem, messages.rho).filter((witness) => witness !== undefined);
        if (all.length === 0) return [];
        const taken = new Set(decide(problem, alphaFrom(problem, messages.rho)));
        const chosen = all.filter(({ link }) => taken.has(link));
        const differences = all.map(({ joined, absent }) => joined.load - absent.load);
        return [{
          iteration,
          converged,
          mean: differences.reduce((sum, d) => sum + d) / all.length,
          one: share(differences, (d) => d === 1),
          zero: share(differences, (d) => d === 0),
          other: share(differences, (d) => d !== 0 && d !== 1),
          oneWithTies: share(all, canBeOne),
          oneOnChosen: chosen.length ? share(chosen, canBeOne) : null,
        }];
      });
    };
  },
};

const canBeOne = ({ joined, absent }: Witness): boolean =>
  absent.loads.some((load) => joined.loads.includes(load + 1));

const share = <T>(items: T[], test: (item: T) => boolean): number =>
  items.filter(test).length / items.length;
