import { checkNumber } from "../base/checks.ts";
import { countFromEnvironment } from "../host/environment.ts";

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
  return countFromEnvironment("OFFRAMP_TRIALS") ?? usual;
}
