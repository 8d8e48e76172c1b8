import { toProblem } from "../../model/problem.ts";
import type { Origin, Probe } from "../trials/probe.ts";
import { applyMap, distance } from "./map.ts";
import { type PairLabel, type PairOptions, pairSampler, SAME } from "./pairs.ts";

/** What T does to the distance of one pair. */
export interface RatioRow extends Origin, PairLabel {
  /** ‖y − z‖∞, in seconds. */
  distance: number;
  /** ‖T(y) − T(z)‖∞ / ‖y − z‖∞, to six decimals, so that rounding never lifts 1 above 1. */
  ratio: number;
}

/** The probe behind `probeContraction`. */
export const CONTRACTION: Probe<PairOptions, Omit<RatioRow, keyof Origin>> = {
  name: "Contraction",
  module: import.meta.url,
  prepare(options) {
    const pairsOf = pairSampler(options);
    return (subject) => {
      const problem = toProblem(subject.instance);
      return pairsOf(subject, problem).flatMap(({ label, y, z }) => {
        const before = distance(y, z);
        if (before < SAME) return [];
        const after = distance(applyMap(problem, label.form, y), applyMap(problem, label.form, z));
        return [{ ...label, distance: before, ratio: Math.round(1e6 * after / before) / 1e6 }];
      });
    };
  },
};
