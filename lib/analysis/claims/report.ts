import { minus, rounded, significant } from "../../base/format.ts";
import {
  type Check,
  type Claim,
  outcome,
  type Reading,
  verdict,
  verdictOf,
  VERDICTS,
} from "./claim.ts";

/** Claims under the headings that they are listed by. */
export type Findings = Record<string, Claim[]>;

/** What Markdown would act on. An underscore inside a word means nothing to it. */
const MARKUP = /`[\w-]+`|[\\`*<>[\]|$~#&]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu;

/** Text as Markdown that shows that text. One word in backticks stays code. */
function escape(text: string): string {
  return text.replace(MARKUP, (found) => found.length > 1 ? found : `\\${found}`).replace(
    /\s+/g,
    " ",
  );
}

/** A count in full, else three significant digits, and for shares at most two decimals. */
function figure(value: number, unit?: string): string {
  const shown = unit === "%" ? significant(Number((100 * value).toFixed(2)), 3) : rounded(value, 3);
  return minus(String(shown));
}

function suffix(unit?: string): string {
  return !unit ? "" : unit === "%" ? unit : ` ${unit}`;
}

/** A check's estimate with its interval, or else its number of observations, such as `1.2% (0.9 to 1.5)`. */
function measured(check: Check): string {
  const { mean, low, high, n, unit } = check;
  if (outcome(check) === "not measured") return "no data";
  const known = Number.isFinite(low) && Number.isFinite(high);
  const count = n === undefined ? "" : ` (n = ${n})`;
  const interval = known ? ` (${figure(low!, unit)} to ${figure(high!, unit)})` : count;
  return figure(mean, unit) + suffix(unit) + interval;
}

/** A check's range, such as `≤ 1%`. */
function needed({ atLeast, atMost, unit }: Check): string {
  const [low, high] = [atLeast, atMost].map((end) => end === undefined ? "" : figure(end, unit));
  return (low && high ? `${low} to ${high}` : low ? `≥ ${low}` : `≤ ${high}`) + suffix(unit);
}

/** How far a check is outside its range; negative inside it. */
function shortfall({ mean, atLeast = -Infinity, atMost = Infinity }: Check): number {
  return Math.max(atLeast - mean, mean - atMost);
}

/** A reading's measurements in a line. Of many, it gives the one that suits the paper least. */
function inBrief({ checks }: Reading): string {
  const line = (check: Check): string => {
    const result = outcome(check);
    return escape(
      `${check.quantity}: ${measured(check)}${result === "within noise" ? `, ${result}` : ""}.`,
    );
  };
  if (checks.length <= 3) return checks.map(line).join(" ");
  const missed = checks.filter((check) => outcome(check) === "missed");
  const [worst] = (missed.length ? missed : checks).toSorted((a, b) => shortfall(b) - shortfall(a));
  const tally = missed.length
    ? `Misses ${missed.length} of ${checks.length} checks, and this one by most.`
    : `Misses none of ${checks.length} checks, and comes nearest to missing this one.`;
  return `${tally} ${line(worst)}`;
}

/** Whether the verdict would be another if the estimates alone counted. */
function restsOnNoise(claim: Claim): boolean {
  const readings = claim.readings.map(({ name, checks }) => (
    { name, checks: checks.map((check) => ({ ...check, low: undefined, high: undefined })) }
  ));
  return verdict({ readings }) !== verdict(claim);
}

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

function section(claim: Claim): string[] {
  const [first, ...others] = claim.readings;
  const notebook = `[${escape(claim.evidence)}](../notebooks/${
    encodeURIComponent(claim.evidence)
  }.ipynb)`;
  const checks = first?.checks.map((check) =>
    [check.quantity, measured(check), needed(check), outcome(check)].map(escape)
  );
  return [
    `### ${escape(claim.id)}`,
    `> ${escape(claim.claim)}`,
    [
      `- Verdict: **${verdict(claim)}**`,
      `- Place: ${escape(claim.place)}`,
      `- Criterion: ${escape(claim.criterion)}`,
      `- Evidence: ${notebook}`,
    ].join("\n"),
    checks?.length
      ? table([escape(first.name), "Measured (95% interval)", "Needed", "Check"], checks)
      : "",
    others.length ? "Other readings:" : "",
    others.map((other) => `- ${escape(other.name)}: **${verdictOf(other)}**. ${inBrief(other)}`)
      .join("\n"),
    escape(claim.note ?? ""),
  ];
}

/** The page of verdicts, as Markdown that is not yet wrapped. */
export function report(
  findings: Findings,
  { trials, seed }: { trials: number; seed: number },
): string {
  const claims = Object.values(findings).flat();
  const counts = VERDICTS.map((kind) =>
    String(claims.filter((claim) => verdict(claim) === kind).length)
  );
  const overview = claims.map((claim) => [
    `[${escape(claim.claim)}](#${claim.id})`,
    escape(claim.place),
    verdict(claim) + (restsOnNoise(claim) ? " †" : ""),
  ]);
  return [
    "# The paper's claims, measured",
    `The ${claims.length} quantitative claims of Cho et al. ([arXiv 2509.03935](https://arxiv.org/abs/2509.03935)), each
    with a verdict computed from a stated criterion. The notebook [23-verdicts](../notebooks/23-verdicts.ipynb)
    writes this page (\`deno task reproduce verdicts\`), with seed ${seed} and as a rule ${trials} trials a point; do not edit
    it. [data/verdicts.csv](../data/verdicts.csv) has every check, with its number of observations.`,
    table(VERDICTS.map((kind) => kind[0].toUpperCase() + kind.slice(1)), [counts]),
    "## Overview",
    table(["Claim", "Place", "Verdict"], overview),
    claims.some(restsOnNoise) ? NOISE : "",
    "## How a verdict is reached",
    METHOD,
    ...Object.entries(findings).flatMap((
      [heading, own],
    ) => [`## ${escape(heading)}`, ...own.flatMap(section)]),
  ].filter((block) => block).join("\n\n") + "\n";
}

const NOISE =
  "† An estimate is out of range, and only its interval saves it. More trials may lower this verdict.";

const METHOD =
  `A criterion turns the paper's words into checks: a quantity, and the range that it must lie in.
The paper gives no tolerances, so they are ours: unless a criterion says otherwise, a quoted number may be off by 10%, and a difference counts from 1%. A check is
*met* if the estimate is in range, *within noise* if only its 95% interval reaches the range, and otherwise *missed*.
Only a miss counts against the paper.

- **Holds:** under the plainest reading no check is missed.
- **Holds in part:** some are; or all are, but the claim holds in full under another reading.
- **Does not hold:** all are, and no other reading makes it hold in full.
- **Cannot be tested:** there is nothing to measure.

The *settings of the authors' code* are those of the first author's published MATLAB, which departs from the paper's
table: fading uniform from 0.9 to 1.1, a workload of 1.2 Gcycles ± 10%, a deadline of 2 s, and the best of 30 iterates
of MP. The baselines are [this project's versions](solvers.md) of the paper's short descriptions, so a claim about a
baseline may fail here and still be true of the authors' own. The evidence notebooks have their own grids and numbers
of trials, so their numbers can differ from these within noise.`;
