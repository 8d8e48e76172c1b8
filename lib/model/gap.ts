import { InputError } from "../base/errors.ts";

/** What a solver found out about an instance's optimum. A solution from `exact` is one. */
export interface Optimum {
  /** The objective of the best assignment that it found. */
  objective: number;
  /** Whether that assignment is proven optimal. */
  proven?: boolean | null;
  /** No assignment has a smaller objective. */
  lowerBound?: number | null;
}

/** Two sums of the same terms differ by no more than this share. */
const ROUNDING = 1e-12;
/** A proof holds to a tenth of this share (docs/exact.md). */
const PROOF_PRECISION = 1e-9;

/** The objective that no assignment gets below: the optimum if proven, else the bound, if any. */
export function boundOf({ objective, proven, lowerBound }: Optimum): number {
  return proven ? objective : lowerBound ?? -Infinity;
}

/**
 * How far an objective is above the optimum, as a share of the optimum. Where the optimum is not
 * proven its lower bound takes its place, so a gap can be too large, but never too small. It is
 * NaN where there is no such share: without a bound, or above an optimum of 0.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * strictEqual(gap(12, { objective: 10, proven: true }), 0.2);
 * strictEqual(gap(12, { objective: 10, proven: false, lowerBound: 8 }), 0.5);
 * ```
 *
 * @throws {InputError} If the objective is below the optimum, so that one of the two is wrong.
 */
export function gap(objective: number, optimum: Optimum): number {
  const bound = boundOf(optimum);
  if (bound === -Infinity) return NaN;
  const excess = objective - bound, scale = Math.abs(bound);
  if (excess < -PROOF_PRECISION * scale - ROUNDING) {
    throw new InputError(
      `The objective ${objective} is below the ${optimum.proven ? "optimum" : "lower bound"} ` +
        `${bound}. The two were not computed for the same instance, objective and model.`,
    );
  }
  if (excess <= ROUNDING * scale) return 0;
  return bound === 0 ? NaN : excess / scale;
}

/** {@link gap} as a cell of a table, which is empty where there is none. */
export function gapOrNull(objective: number, optimum: Optimum): number | null {
  const share = gap(objective, optimum);
  return Number.isNaN(share) ? null : share;
}
