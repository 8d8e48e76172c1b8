import { checkNumber } from "../../model/domain.ts";
import { checkNames } from "../../model/errors.ts";
import { HIGHWAY } from "../../scenarios/highway.ts";
import { override } from "../../scenarios/scenario.ts";
import type { Claim } from "../claims/claim.ts";
import { AUTHORS_CODE } from "../claims/settings.ts";
import { contractionClaim, loadClaim, termClaims } from "./contraction_claims.ts";
import { argumentClaims, fixedPointClaims } from "./fixed_point_claims.ts";

/**
 * Measures the claims of the paper's Section IV, in its order. Each takes a multiple of `trials`
 * (default 200): less where every instance gives many values, more where exceptions are rare.
 */
export function theoryClaims(options: { trials?: number; seed?: number } = {}): Claim[] {
  checkNames("option of theoryClaims", options, ["trials", "seed"]);
  const trials = checkNumber("trials", options.trials ?? 200, "positiveCount");
  const seed = checkNumber("seed", options.seed ?? 1, "count");
  const settings = {
    paper: { scenario: HIGHWAY, trials, seed },
    code: { scenario: override(HIGHWAY, AUTHORS_CODE), trials, seed },
  };
  return [
    ...termClaims(settings),
    contractionClaim(settings),
    loadClaim(settings),
    ...fixedPointClaims(settings),
    ...argumentClaims(settings),
  ];
}
