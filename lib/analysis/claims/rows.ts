import { isRecord } from "../../base/checks.ts";
import { InputError, show } from "../../base/errors.ts";
import type { Check, Claim, PaperClaim, Reading, Verdict } from "./claim.ts";
import { judge, type Outcome, outcome } from "./judge.ts";

/** One check, with its reading and its claim. What a check does not have is `null`. */
export interface CheckColumns {
  /** The reading's name. */
  reading: string | null;
  /** What was measured. */
  quantity: string | null;
  /** The estimate. */
  mean: number | null;
  /** The lower end of its 95% interval. */
  low: number | null;
  /** The upper end. */
  high: number | null;
  /** The number of observations. */
  n: number | null;
  /** `fraction` for what is shown in percent or in points. */
  unit: string | null;
  /** The least value that agrees with the claim. */
  atLeast: number | null;
  /** The largest. */
  atMost: number | null;
}

/** A row of data/verdicts.csv. */
export interface ClaimRow extends CheckColumns {
  /** The claim's id. */
  id: string;
  /** The verdict on the claim. */
  verdict: Verdict;
  /** Whether this is the reading that the verdict follows from. */
  decides: boolean;
  /** The verdict under this reading alone. */
  readingVerdict: Verdict;
  /** How the check came out. */
  outcome: Outcome;
}

const known = (value?: number): number | null => Number.isFinite(value) ? value! : null;

/** A check's columns. */
export function checkColumns(reading?: Reading, check?: Check): CheckColumns {
  const unit = check?.unit ?? null;
  return {
    reading: reading?.name ?? null,
    quantity: check?.quantity ?? null,
    mean: known(check?.mean),
    low: known(check?.low),
    high: known(check?.high),
    n: known(check?.n),
    unit: unit === "%" || unit === "points" ? "fraction" : unit,
    atLeast: known(check?.atLeast),
    atMost: known(check?.atMost),
  };
}

/** Whether a claim is one of the paper's, and not one that a user wrote. */
export function isPaperClaim(claim: Partial<Claim>): claim is PaperClaim {
  return "kind" in claim && "measured" in claim && "verdict" in claim;
}

/** A row for each check of each claim. */
export function claimRows(claims: readonly PaperClaim[]): ClaimRow[] {
  return checkClaims("claimRows", claims).flatMap(({ id, verdict, kind, readings }) =>
    readings.flatMap((reading, at) =>
      reading.checks.map((check) => ({
        id,
        verdict,
        decides: at === 0,
        readingVerdict: judge(kind, reading),
        ...checkColumns(reading, check),
        outcome: outcome(check),
      }))
    )
  );
}

/** Throws unless these are claims from `paperClaims`. */
export function checkClaims(owner: string, claims: readonly PaperClaim[]): readonly PaperClaim[] {
  if (Array.isArray(claims) && claims.every((one) => isRecord(one) && isPaperClaim(one))) {
    return claims;
  }
  throw new InputError(`${owner}: expected a list from paperClaims, found ${show(claims)}.`);
}
