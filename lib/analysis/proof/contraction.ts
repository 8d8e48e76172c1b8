import { applyMap, distance } from "./map.ts";
import { type PairLabel, type PairOptions, pairSampler, SAME } from "./pairs.ts";
import { type Origin, type ProbeSource, rowsOf } from "./source.ts";

/** What T does to the distance of one pair. */
export interface RatioRow extends Origin, PairLabel {
  /** ‖y − z‖∞, in seconds. */
  distance: number;
  /** ‖T(y) − T(z)‖∞ / ‖y − z‖∞, to six decimals, so that rounding never lifts 1 above 1. */
  ratio: number;
}

/**
 * The ratio that the paper's Theorem 3 puts below 1, for pairs of message vectors. A pair that
 * coincides has no ratio, and no row.
 *
 * ```ts
 * import { ok } from "node:assert";
 * import { highway } from "offramp";
 * const rows = contractionRatios({ scenario: highway(), vehicles: [100], trials: 10 });
 * ok(rows.some((row) => row.ratio > 1));
 * ```
 */
export function contractionRatios(source: ProbeSource, options: PairOptions = {}): RatioRow[] {
  const pairsOf = pairSampler(options);
  return rowsOf(source, (subject) =>
    pairsOf(subject).flatMap(({ label, y, z }) => {
      const before = distance(y, z);
      if (before < SAME) return [];
      const { problem } = subject;
      const after = distance(applyMap(problem, label.form, y), applyMap(problem, label.form, z));
      return [{ ...label, distance: before, ratio: Math.round(1e6 * after / before) / 1e6 }];
    }));
}
