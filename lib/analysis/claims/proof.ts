import { checkNumber, checkOptions } from "../../base/checks.ts";
import { HIGHWAY } from "../../scenarios/highway.ts";
import { override } from "../../scenarios/scenario.ts";
import type { Measuring } from "../trials/measuring.ts";
import { runMeasuring } from "../trials/run_measuring.ts";
import type { Claim } from "./claim.ts";
import { contractionClaim, loadClaim, termClaims } from "./contraction.ts";
import { argumentClaims, fixedPointClaims } from "./fixed_points.ts";
import { AUTHORS_CODE } from "./settings.ts";

/** How many instances claims are measured on. */
export interface ClaimOptions {
  /** Per point. Default 200. */
  trials?: number;
  /** Default 1. */
  seed?: number;
}

/**
 * Measures the claims of the paper's Section IV, in its order. Each takes a multiple of `trials`
 * (default 200): less where every instance gives many values, more where exceptions are rare.
 */
export function proofClaims(options: ClaimOptions = {}): Promise<Claim[]> {
  return runMeasuring("Claims", measureProof(options));
}

/** The measurements of {@link proofClaims}. */
export function* measureProof(options: ClaimOptions): Measuring<Claim[]> {
  checkOptions("proofClaims", options, ["trials", "seed"]);
  const trials = checkNumber("trials", options.trials ?? 200, "positiveCount");
  const seed = checkNumber("seed", options.seed ?? 1, "count");
  const settings = {
    paper: { scenario: HIGHWAY, trials, seed },
    code: { scenario: override(HIGHWAY, AUTHORS_CODE), trials, seed },
  };
  return [
    ...yield* termClaims(settings),
    yield* contractionClaim(settings),
    yield* loadClaim(settings),
    ...yield* fixedPointClaims(settings),
    ...yield* argumentClaims(settings),
  ];
}
