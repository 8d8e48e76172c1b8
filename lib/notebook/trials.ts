import { checkNumber } from "../model/domain.ts";

/**
 * A notebook's number of trials: `usual`, or the N of `deno task reproduce --trials N`.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * strictEqual(trialCount(200), 200);
 * ```
 */
export function trialCount(usual: number): number {
  checkNumber("trialCount", usual, "positiveCount");
  const asked = Deno.env.get("OFFRAMP_TRIALS");
  return asked ? checkNumber("OFFRAMP_TRIALS", Number(asked) || asked, "positiveCount") : usual;
}
