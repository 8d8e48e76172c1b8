import type { PaperClaim, Verdict } from "./claim.ts";
import { THE_GAP } from "./contraction.ts";
import { MAIN_CLAIMS, TOPICS } from "./list.ts";
import { escape, markdownTable, notebookLink } from "./text.ts";

const MEANINGS: Record<Verdict, string> = {
  "holds": "A theorem or an identity with a sound proof, and no exception in our runs",
  "refuted": "One with a counterexample that you can check. No kinder reading lifts it",
  "reproduced": "A simulation result that we also find",
  "reproduced in part": "One of which we find some parts, and miss others",
  "not reproduced": "One that we do not find",
  "inconclusive": "One whose 95% interval is too wide to tell. Noise never counts as agreement",
  "cannot be tested":
    "One that rests on something unpublished. Our own measurement stands beside it",
};

const TERMS =
  `In Cho et al. ([arXiv 2509.03935](https://arxiv.org/abs/2509.03935)), each of V vehicles on a highway runs its task
itself or at a roadside unit (RSU), and they agree on this by message passing (MP). The *gap* is how far a solver's total
delay is above the proven optimum. SC, GT, BM, EA and PD are the paper's [baselines](glossary.md#solvers). The *authors' generator*
makes instances [as the first author's code does](model.md#the-authors-generator), with one random *draw* of the RSUs' hardware.`;

const CHECKING =
  "Each link leads to the evidence, where the small counterexamples are worked by hand. " +
  "To get one from the highway, write `sample(highway({ vehicles: 40 }), { seed: 1, trial: 29 })`. " +
  "The other claims follow, a line each.";

const METHOD =
  `Each claim has checks: a quantity, and the range that it must lie in. A check is met or missed only if its
whole 95% interval is in or out of range. The paper gives no tolerances, so they are ours: as a rule, a quoted number may be
off by 10%, and a difference counts from 1%.

The first author's code draws the RSUs' hardware once for all trials, so the delays and knees in the paper's figures may be
those of one draw. We repeat such a figure with that generator for many draws. Its
number is reproduced if most draws give it, and in part if at least one in twenty does.

The baselines are [our versions](solvers.md) of the paper's short descriptions, so a claim about one may fail here and still
be true of the authors' own.`;

/** A line for each claim: what the paper says, with a link to the evidence, and what we measure. */
export function overview(claims: readonly PaperClaim[]): string {
  return markdownTable(
    ["The paper says", "We measure", "Verdict"],
    claims.map(({ claim, place, evidence, measured, verdict }) => [
      `${escape(claim)} (${notebookLink(evidence, place)})`,
      escape(measured),
      `**${verdict}**`,
    ]),
  );
}

/** docs/claims.md, as Markdown that is not yet wrapped. */
export function page(
  claims: readonly PaperClaim[],
  { trials, seed }: { trials: number; seed: number },
): string {
  const named = (ids: readonly string[]) =>
    ids.flatMap((id) => claims.filter((claim) => claim.id === id));
  const rest = Object.entries(TOPICS).flatMap(([heading, topic]) => {
    const own = named(Object.keys(topic).filter((id) => !MAIN_CLAIMS.includes(id)));
    return own.length ? [`## ${heading}`, overview(own)] : [];
  });
  const counts = Object.entries(MEANINGS).map((
    [verdict, meaning],
  ) => [verdict, String(claims.filter((claim) => claim.verdict === verdict).length), meaning]);
  return [
    "# The paper's claims, measured",
    TERMS,
    "## The ten that matter most",
    overview(named(MAIN_CLAIMS)),
    `**Why the proof fails.** ${THE_GAP}`,
    CHECKING,
    ...rest,
    "## How a verdict is reached",
    markdownTable(["Verdict", "Claims", "Meaning"], counts),
    METHOD,
    `${
      notebookLink("23-verdicts", "Notebook 23")
    } and [data/verdicts.csv](../data/verdicts.csv) have every criterion, interval
    and other reading. That notebook writes this page (\`deno task reproduce verdicts\`), with seed ${seed} and as a rule
    ${trials} trials a point.`,
  ].join("\n\n") + "\n";
}
