/** Claims as a notebook shows them, and as the page of the docs. */
import { checkNumber, checkOptions } from "../../base/checks.ts";
import { displayAs } from "../../host/display.ts";
import { writeOutput } from "../../io/output.ts";
import type { PaperClaim } from "./claim.ts";
import { outcome } from "./judge.ts";
import { overview, page } from "./page.ts";
import { checkClaims } from "./rows.ts";
import { escape, markdownTable, needed, notebookLink, withInterval } from "./text.ts";

/**
 * Claims as Markdown that a cell shows: a line for each or, with `details`, its criterion and every
 * check of every reading.
 */
export function showClaims(
  claims: readonly PaperClaim[],
  options: { details?: boolean } = {},
): { toString(): string } {
  checkClaims("showClaims", claims);
  checkOptions("showClaims", options, ["details"]);
  const text = options.details ? claims.map(inFull).join("\n\n") : overview(claims);
  return displayAs({ toString: () => text }, () => ({ "text/markdown": text, "text/plain": text }));
}

function inFull(claim: PaperClaim): string {
  const rows = claim.readings.flatMap(({ name, checks }, number) =>
    checks.map((check, at) => [
      at > 0 ? "" : number === 0 ? `**${escape(name)}**` : escape(name),
      ...[check.quantity, withInterval(check), needed(check), outcome(check)].map(escape),
    ])
  );
  return [
    `### ${escape(claim.id)}: ${claim.verdict}`,
    `> ${escape(claim.claim)} (${notebookLink(claim.evidence, claim.place)})`,
    escape(`${claim.criterion} ${claim.note ?? ""}`.trim()),
    markdownTable(["Reading", "Quantity", "Measured (95% interval)", "Needed", "Check"], rows),
  ].join("\n\n");
}

/** Writes docs/claims.md. The trials and the seed are those that the claims were measured with. */
export async function writeVerdicts(
  claims: readonly PaperClaim[],
  run: { trials: number; seed: number },
): Promise<void> {
  checkOptions("writeVerdicts", run, ["trials", "seed"]);
  checkNumber("trials", run.trials, "positiveCount");
  checkNumber("seed", run.seed, "count");
  await writePage(page(checkClaims("writeVerdicts", claims), run));
}

/** Writes Markdown as docs/claims.md, as `deno fmt` leaves it at the project's line width. */
export async function writePage(markdown: string): Promise<void> {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["fmt", "--no-config", "--line-width=100", "--ext=md", "-"],
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const [{ success, stdout, stderr }] = await Promise.all([
    child.output(),
    // If it ends before it has read all, its own message says why.
    new Blob([markdown]).stream().pipeTo(child.stdin).catch(() => {}),
  ]);
  if (!success) {
    throw new Error(`deno fmt failed on the page of claims: ${new TextDecoder().decode(stderr)}`);
  }
  writeOutput("docs/claims.md", stdout);
}
