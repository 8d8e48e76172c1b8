import { type Outcome, outcome, type Verdict, verdict, verdictOf } from "./claim.ts";
import type { Findings } from "./report.ts";

/** One check, with its reading and its claim. What a check does not have is `null`. */
export interface ClaimRow {
  /** The claim's id. */
  id: string;
  /** The verdict on the claim. */
  verdict: Verdict;
  /** The reading's name. */
  reading: string | null;
  /** The verdict under that reading alone. */
  readingVerdict: Verdict | null;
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
  /** `fraction` for what the page shows in percent. */
  unit: string | null;
  /** The least value that agrees with the claim. */
  atLeast: number | null;
  /** The largest. */
  atMost: number | null;
  /** How the check came out. */
  outcome: Outcome | null;
}

const known = (value?: number): number | null => Number.isFinite(value) ? value! : null;

/** A row for each check of each claim, and one for a claim that has none. */
export function claimRows(findings: Findings): ClaimRow[] {
  return Object.values(findings).flat().flatMap((claim) => {
    const all = claim.readings.flatMap((reading) =>
      reading.checks.map((check) => ({ reading, check }))
    );
    return (all.length ? all : [undefined]).map((one): ClaimRow => ({
      id: claim.id,
      verdict: verdict(claim),
      reading: one?.reading.name ?? null,
      readingVerdict: one ? verdictOf(one.reading) : null,
      quantity: one?.check.quantity ?? null,
      mean: known(one?.check.mean),
      low: known(one?.check.low),
      high: known(one?.check.high),
      n: known(one?.check.n),
      unit: one?.check.unit === "%" ? "fraction" : one?.check.unit ?? null,
      atLeast: known(one?.check.atLeast),
      atMost: known(one?.check.atMost),
      outcome: one ? outcome(one.check) : null,
    }));
  });
}
