/** The rule of version 0.1.0, which users' own claims are still judged by. */
import type { Check, Claim, Reading, Verdict } from "../claims/claim.ts";
import { judge } from "../claims/judge.ts";
import { type CheckColumns, checkColumns, isPaperClaim } from "../claims/rows.ts";

/** The words of {@link verdict}. */
export type LegacyVerdict = "holds" | "holds in part" | "does not hold" | "cannot be tested";

/** How a check came out. `within noise` is an estimate out of range whose interval reaches it. */
export type LegacyOutcome = "met" | "within noise" | "missed" | "not measured";

/** Claims under the headings that they are listed by. */
export type Findings = Record<string, Claim[]>;

/** A row of {@link checkRows}. */
export interface CheckRow extends CheckColumns {
  /** The claim's id. */
  id: string;
  /** The verdict on the claim. */
  verdict: LegacyVerdict;
  /** The verdict under that reading alone. */
  readingVerdict: LegacyVerdict | null;
  /** How the check came out. */
  outcome: LegacyOutcome | null;
}

const LEGACY_WORDS: Record<Verdict, LegacyVerdict> = {
  "holds": "holds",
  "reproduced": "holds",
  "reproduced in part": "holds in part",
  "refuted": "does not hold",
  "not reproduced": "does not hold",
  "inconclusive": "cannot be tested",
  "cannot be tested": "cannot be tested",
};

export function outcome(check: Check): LegacyOutcome {
  const { mean, low = mean, high = mean, atLeast = -Infinity, atMost = Infinity } = check;
  if (check.atLeast === undefined && check.atMost === undefined) {
    throw new TypeError(`The check "${check.quantity}" has no range, so it could never fail.`);
  }
  if (check.n === 0 || Number.isNaN(mean)) return "not measured";
  if (mean >= atLeast && mean <= atMost) return "met";
  return high >= atLeast && low <= atMost ? "within noise" : "missed";
}

/** The verdict on a claim under one reading alone. */
export function verdictUnder(claim: Pick<Claim, "readings">, reading: Reading): LegacyVerdict {
  if (isPaperClaim(claim)) return LEGACY_WORDS[judge(claim.kind, reading)];
  const made = reading.checks.map(outcome).filter((result) => result !== "not measured");
  if (made.length === 0) return "cannot be tested";
  const missed = made.filter((result) => result === "missed").length;
  return missed === 0 ? "holds" : missed < made.length ? "holds in part" : "does not hold";
}

/**
 * The verdict on a claim of your own: that of its first reading, where a check within noise counts
 * as met, raised to `holds in part` if it fails there but holds in full under another. A claim of
 * the paper gets its own verdict, in the nearest of these four words.
 *
 * @deprecated Read the `verdict` of a claim from `paperClaims`, where noise is never agreement.
 */
export function verdict(claim: Pick<Claim, "readings">): LegacyVerdict {
  const [first = "cannot be tested", ...others] = claim.readings.map((reading) =>
    verdictUnder(claim, reading)
  );
  const lifted = first === "does not hold" && others.includes("holds") && !isPaperClaim(claim);
  return lifted ? "holds in part" : first;
}

/**
 * A row for each check of each claim, and one for a claim that has none, in the words of
 * {@link verdict}.
 *
 * @deprecated Use `claimRows`.
 */
export function checkRows(findings: Findings): CheckRow[] {
  return Object.values(findings).flat().flatMap((claim) => {
    const rowOf = (own?: Reading, check?: Check): CheckRow => {
      const { reading, ...columns } = checkColumns(own, check);
      return {
        id: claim.id,
        verdict: verdict(claim),
        reading,
        readingVerdict: own ? verdictUnder(claim, own) : null,
        ...columns,
        outcome: check ? outcome(check) : null,
      };
    };
    const rows = claim.readings.flatMap((own) => own.checks.map((check) => rowOf(own, check)));
    return rows.length ? rows : [rowOf()];
  });
}
