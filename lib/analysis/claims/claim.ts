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
  /** Shown after the numbers. With `%` or `points` they are fractions, and are shown times 100. */
  unit?: string;
  /** The least value that agrees with the claim. */
  atLeast?: number;
  /** The largest value that agrees with the claim. */
  atMost?: number;
}

/** One way to read a claim, or one setting to test it in. */
export interface Reading {
  /** Such as `The paper's table` or `The authors' generator`. */
  name: string;
  /** One for each part of the claim. */
  checks: Check[];
}

/** A claim with its measurements. */
export interface Claim {
  /** Lower case with hyphens, such as `five-bits`. */
  id: string;
  /** What the paper says, in one short sentence. */
  claim: string;
  /** Where it says so, such as `Section IV, Theorem 3`. */
  place: string;
  /** What must be measured for the claim to hold, in words. */
  criterion: string;
  /** The reading that decides comes first. The others are reported beside it. */
  readings: Reading[];
  /** What a reader needs to understand the result, or why there can be none. */
  note?: string;
  /** The notebook that shows the evidence, such as `14-imperfect-messages`. */
  evidence: string;
}

/**
 * What sort of statement a claim is, which sets the verdicts that it can get: a theorem or an
 * identity, a simulation result, or a result that rests on something the paper does not publish.
 */
export type ClaimKind = "theorem" | "simulation" | "unpublished";

/** What the measurements say about a claim. */
export type Verdict =
  | "holds"
  | "refuted"
  | "reproduced"
  | "reproduced in part"
  | "not reproduced"
  | "inconclusive"
  | "cannot be tested";

/** A claim of the paper, measured and judged. */
export interface PaperClaim extends Claim {
  /** What sort of statement it is. */
  kind: ClaimKind;
  /** What we measure, in a sentence or two, with the numbers of its checks. */
  measured: string;
  /** It follows from the kind and the first reading. */
  verdict: Verdict;
}

/** What the function that measures a claim returns. */
export type Evidence = Omit<PaperClaim, "id" | "verdict">;
