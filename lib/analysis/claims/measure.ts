import { checkChoices, checkNumber, checkOptions } from "../../base/checks.ts";
import type { Measuring } from "../trials/measuring.ts";
import { runMeasuring } from "../trials/run_measuring.ts";
import type { PaperClaim } from "./claim.ts";
import { judge } from "./judge.ts";
import { CLAIMS } from "./list.ts";
import { Sampler } from "./sampler.ts";

/** How many instances claims are measured on. */
export interface ClaimOptions {
  /** Per point, as a rule: a claim takes fewer where each gives many values, and more where exceptions are rare. Default 200. */
  trials?: number;
  /** Default 1. */
  seed?: number;
}

/**
 * Measures and judges the paper's claims: all of them, or those whose ids are in `only`.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * const [claim] = await paperClaims({ only: ["contraction"], trials: 2 });
 * strictEqual(claim.verdict, "refuted");
 * ```
 */
export async function paperClaims(
  options: ClaimOptions & { only?: readonly string[] } = {},
): Promise<PaperClaim[]> {
  checkOptions("paperClaims", options, ["trials", "seed", "only"]);
  const all = Object.keys(CLAIMS);
  const ids = [...new Set(checkChoices("only", options.only ?? all, all))];
  return await runMeasuring("Claims", measureClaims(ids, options), ids.length);
}

/** The measurements behind {@link paperClaims}. Each claim is one step. */
export function* measureClaims(
  ids: readonly string[],
  { trials = 200, seed = 1 }: ClaimOptions,
): Measuring<PaperClaim[]> {
  const sampler = new Sampler(
    checkNumber("trials", trials, "positiveCount"),
    checkNumber("seed", seed, "count"),
  );
  const claims: PaperClaim[] = [];
  for (const id of ids) {
    const evidence = yield* CLAIMS[id](sampler);
    claims.push({ id, verdict: judge(evidence.kind, evidence.readings[0]), ...evidence });
    yield;
  }
  return claims;
}
