import type { Claim } from "../claims/claim.ts";
import { escape, markdownTable, needed, notebookLink, withInterval } from "../claims/text.ts";
import { writePage } from "../claims/views.ts";
import { type Findings, outcome, verdict, verdictUnder } from "./verdict.ts";

/**
 * Writes docs/claims.md for any claims: an overview, and then each with its checks, in the words of
 * `verdict`. The trials and the seed are those that the claims were measured with.
 *
 * @deprecated Use `writeVerdicts`.
 */
export async function writeClaims(
  findings: Findings,
  run: { trials: number; seed: number },
): Promise<void> {
  await writePage(report(findings, run));
}

/** That page, as Markdown that is not yet wrapped. */
export function report(
  findings: Findings,
  { trials, seed }: { trials: number; seed: number },
): string {
  const claims = Object.values(findings).flat();
  const overview = claims.map((
    claim,
  ) => [`[${escape(claim.claim)}](#${claim.id})`, escape(claim.place), verdict(claim)]);
  return [
    "# The paper's claims, measured",
    `Measured with seed ${seed} and as a rule ${trials} trials a point.`,
    "## Overview",
    markdownTable(["Claim", "Place", "Verdict"], overview),
    ...Object.entries(findings).flatMap((
      [heading, own],
    ) => [`## ${escape(heading)}`, ...own.flatMap(section)]),
  ].filter((block) => block).join("\n\n") + "\n";
}

function section(claim: Claim): string[] {
  const tables = claim.readings.map((reading) =>
    markdownTable(
      [
        `${escape(reading.name)}: ${verdictUnder(claim, reading)}`,
        "Measured (95% interval)",
        "Needed",
        "Check",
      ],
      reading.checks.map((check) =>
        [check.quantity, withInterval(check), needed(check), outcome(check)].map(escape)
      ),
    )
  );
  const facts = [
    `- Verdict: **${verdict(claim)}**`,
    `- Place: ${escape(claim.place)}`,
    `- Criterion: ${escape(claim.criterion)}`,
    `- Evidence: ${notebookLink(claim.evidence)}`,
  ];
  return [
    `### ${escape(claim.id)}`,
    `> ${escape(claim.claim)}`,
    facts.join("\n"),
    ...tables,
    escape(claim.note ?? ""),
  ];
}
