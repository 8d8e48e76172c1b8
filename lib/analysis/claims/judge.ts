import type { Check, ClaimKind, Reading, Verdict } from "./claim.ts";

/** How a check came out. It is `met` or `missed` only if its whole interval is in or out of range. */
export type Outcome = "met" | "missed" | "too uncertain";

/** An interval from fewer observations than this is not trusted: equal values give it no width. */
const FEWEST = 20;

/** Sets a measurement against its range. */
export function outcome(check: Check): Outcome {
  const { mean, low = mean, high = mean, n, atLeast = -Infinity, atMost = Infinity } = check;
  if (check.atLeast === undefined && check.atMost === undefined) {
    throw new TypeError(`The check "${check.quantity}" has no range, so it could never fail.`);
  }
  const fewest = check.low === undefined ? 1 : FEWEST;
  if (n !== undefined && n < fewest) return "too uncertain";
  if (low >= atLeast && high <= atMost) return "met";
  return high < atLeast || low > atMost ? "missed" : "too uncertain";
}

/** The verdict under one reading. It is `inconclusive` if an uncertain check could still change it. */
export function judge(kind: ClaimKind, { checks }: Reading): Verdict {
  if (kind === "unpublished") return "cannot be tested";
  const outcomes = new Set(checks.map(outcome));
  const met = outcomes.has("met"), missed = outcomes.has("missed");
  if (kind === "theorem" && missed) return "refuted";
  if (met && missed) return "reproduced in part";
  if (outcomes.size === 0 || outcomes.has("too uncertain")) return "inconclusive";
  if (missed) return "not reproduced";
  return kind === "theorem" ? "holds" : "reproduced";
}
