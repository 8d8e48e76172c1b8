import { type Outcome, outcome, type Verdict, verdict, verdictOf } from "./claim.ts";
import type { Findings } from "./report.ts";

/** One check, with its reading and its claim. What a check does not have is `null`. */
export interface CheckRow {
  id: string;
  verdict: Verdict;
  reading: string | null;
  readingVerdict: Verdict | null;
  quantity: string | null;
  mean: number | null;
  low: number | null;
  high: number | null;
  n: number | null;
  /** `fraction` for what the page shows in percent. */
  unit: string | null;
  atLeast: number | null;
  atMost: number | null;
  outcome: Outcome | null;
}

const known = (value?: number): number | null => Number.isFinite(value) ? value! : null;

/** A row for each check of each claim, and one for a claim that has none. */
export function checkRows(findings: Findings): CheckRow[] {
  return Object.values(findings).flat().flatMap((claim) => {
    const all = claim.readings.flatMap((reading) =>
      reading.checks.map((check) => ({ reading, check }))
    );
    return (all.length ? all : [undefined]).map((one): CheckRow => ({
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
