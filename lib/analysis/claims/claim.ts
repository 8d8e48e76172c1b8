/** One measured quantity, and the range in which the claim needs it to lie. */
export interface Check {
  /** What was measured, such as `MP's gap at V = 40`. */
  quantity: string;
  /** The estimate. */
  mean: number;
  /** The lower end of its 95% interval. An exact value, such as a count, has no interval. */
  low?: number;
  /** The upper end. */
  high?: number;
  /** The number of observations. With none, the check cannot be made. */
  n?: number;
  /** Shown after the numbers. With `%` they are fractions, and are shown times 100. */
  unit?: string;
  /** The least value that agrees with the claim. */
  atLeast?: number;
  /** The largest value that agrees with the claim. */
  atMost?: number;
}

/** One way to read a claim, or one setting to test it in. */
export interface Reading {
  /** Such as `As printed` or `With the settings of the authors' code`. */
  name: string;
  /** One for each part of the claim. */
  checks: Check[];
}

/** A claim of the paper with its measurements. Its verdict follows from them: see {@link verdict}. */
export interface Claim {
  /** Lower case with hyphens, such as `five-bits`. */
  id: string;
  /** What the paper says, in one short sentence. */
  claim: string;
  /** Where it says so, such as `Section IV, Theorem 3`. */
  place: string;
  /** What must be measured for the claim to hold, in words. */
  criterion: string;
  /** The plainest reading first, then the others that might favour the paper. */
  readings: Reading[];
  /** What a reader needs to understand the result, or why there can be none. */
  note?: string;
  /** The notebook that shows the evidence, such as `14-imperfect-messages`. */
  evidence: string;
}

/** What the measurements say about a claim. */
export type Verdict = "holds" | "holds in part" | "does not hold" | "cannot be tested";

export const VERDICTS: readonly Verdict[] = [
  "holds",
  "holds in part",
  "does not hold",
  "cannot be tested",
];

/** How a check came out. `within noise` is an estimate out of range whose interval reaches it. */
export type Outcome = "met" | "within noise" | "missed" | "not measured";

/** Sets a measurement against its range. */
export function outcome(check: Check): Outcome {
  const { mean, low = mean, high = mean, atLeast = -Infinity, atMost = Infinity } = check;
  if (check.atLeast === undefined && check.atMost === undefined) {
    throw new TypeError(`The check "${check.quantity}" has no range, so it could never fail.`);
  }
  if (check.n === 0 || Number.isNaN(mean)) return "not measured";
  if (mean >= atLeast && mean <= atMost) return "met";
  return high >= atLeast && low <= atMost ? "within noise" : "missed";
}

/** The verdict under one reading alone. The paper has the benefit of the doubt within noise. */
export function verdictOf({ checks }: Reading): Verdict {
  const made = checks.map(outcome).filter((result) => result !== "not measured");
  if (made.length === 0) return "cannot be tested";
  const missed = made.filter((result) => result === "missed").length;
  return missed === 0 ? "holds" : missed < made.length ? "holds in part" : "does not hold";
}

/**
 * The verdict on a claim: that of its first reading, raised to `holds in part` if it fails there
 * but holds in full under another.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * const gap = (mean: number) => [{ quantity: "Gap", mean, atMost: 0.01 }];
 * const readings = [{ name: "As printed", checks: gap(0.03) }, { name: "Kinder", checks: gap(0) }];
 * strictEqual(verdict({ readings }), "holds in part");
 * ```
 */
export function verdict({ readings }: Pick<Claim, "readings">): Verdict {
  const [first = "cannot be tested", ...others] = readings.map(verdictOf);
  return first === "does not hold" && others.includes("holds") ? "holds in part" : first;
}
