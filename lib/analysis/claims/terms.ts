/** Theorem 2, and the two observations in its proof. */
import { toProblem } from "../../model/problem.ts";
import { NEGLIGIBLE, type TermStatistic, termStatistics } from "../proof/term_statistics.ts";
import { PROOF_TERMS, termsOfPair } from "../proof/terms.ts";
import type { Measuring } from "../trials/measuring.ts";
import type { Check, Evidence } from "./claim.ts";
import { CROSSED_BOUNDS } from "./counterexamples.ts";
import { each, type Sampler } from "./sampler.ts";
import { shown } from "./text.ts";

const SHARED = { place: "Proof of Theorem 2", evidence: "11-proof-terms" };
const SIZES = each("vehicles", [20, 60, 100]);
const PAIRS = "The paper does not say how it drew its messages. Here y is an iterate of MP and z " +
  "the next, at V = 20, 60 and 100, on the links where a vehicle raises the RSU's load under both.";
const FIRST = "at the first iteration", LATER = "at iterations 2, 3, 5 and 10";

/** The statistics of each iterate against the next: at the first iteration, and at later ones. */
function* alongRuns(sampler: Sampler): Measuring<Record<"first" | "later", TermStatistic[]>> {
  const rows = (yield* sampler.rows(PROOF_TERMS, sampler.highway(SIZES), {
    samplings: ["next iterate"],
    forms: ["rho"],
    iterations: [1, 2, 3, 5, 10],
  })).flat();
  return {
    first: termStatistics(rows.filter((row) => row.iteration === 1)),
    later: termStatistics(rows.filter((row) => row.iteration !== 1)),
  };
}

function read(
  found: TermStatistic[],
  scope: TermStatistic["scope"],
  statistic: TermStatistic["statistic"],
  of: string,
): Pick<Check, "mean" | "low" | "high" | "n"> {
  const { mean = NaN, low, high, n = 0 } =
    found.find((row) => row.scope === scope && row.statistic === statistic && row.of === of) ?? {};
  return { mean, low, high, n };
}

/** A term's mean against a range, and its variance against the paper's limit. */
function moments(
  found: TermStatistic[],
  scope: TermStatistic["scope"],
  term: string,
  when: string,
): [mean: Check, variance: Check] {
  const [atLeast, atMost] = term === "first" ? [0.15, 0.25] : [-NEGLIGIBLE, NEGLIGIBLE];
  const mean = read(found, scope, "mean", term), variance = read(found, scope, "variance", term);
  return [
    { quantity: `Mean of the ${term} term ${when}`, ...mean, unit: "s", atLeast, atMost },
    { quantity: `Variance of the ${term} term ${when}`, ...variance, unit: "s²", atMost: 0.01 },
  ];
}

export function* dominantTerm(sampler: Sampler): Measuring<Evidence> {
  const { first, later } = yield* alongRuns(sampler);
  const early = moments(first, "growing", "first", FIRST);
  const late = moments(later, "growing", "first", LATER);
  return {
    kind: "simulation",
    claim: "The first term of Theorem 2's bound has a mean of 0.2 and a variance below 0.01.",
    criterion: `Its mean rounds to 0.2 s, and its variance is at most 0.01 s². ${PAIRS}`,
    measured: `Its mean is ${shown(early[0])} at the first iteration, and ${shown(late[0])} at ` +
      "later ones, which the proof is about.",
    readings: [
      { name: "Wherever the load grows", checks: [...early, ...late] },
      { name: "In the proof's own case", checks: moments(later, "treated", "first", LATER) },
    ],
    note: "The term is an entry of y less an entry of z. At the first iteration y is 0 and z is " +
      "minus a delay, so the term is about as large as a task's delay.",
    ...SHARED,
  };
}

export function* negligibleTerms(sampler: Sampler): Measuring<Evidence> {
  const { first, later } = yield* alongRuns(sampler);
  const three = (found: TermStatistic[], scope: TermStatistic["scope"], when: string) =>
    ["second", "third", "fourth"].map((term) => moments(found, scope, term, when));
  const means = (terms: Check[][]): string => terms.map(([mean]) => shown(mean)).join(", ");
  const early = three(first, "growing", FIRST), strict = three(later, "treated", LATER);
  const size: Check = {
    quantity: `Mean of |ε₀| ${LATER}`,
    ...read(later, "growing", "size", "epsilon"),
    unit: "s",
    atMost: NEGLIGIBLE,
  };
  return {
    kind: "simulation",
    claim: "Its other three terms have a mean of 0 and a variance below 0.01, and are negligible.",
    criterion: `Each mean is within ${NEGLIGIBLE} s of 0, and each variance at most 0.01 s². The ` +
      `mean magnitude of their sum ε₀ is at most ${NEGLIGIBLE} s, a tenth of 0.2. ${PAIRS}`,
    measured: `Their means are ${means(early)} at the first iteration. Later, in the case that ` +
      `the proof treats, they are ${means(strict)}.`,
    readings: [
      {
        name: "Wherever the load grows",
        checks: [...early.flat(), ...three(later, "growing", LATER).flat(), size],
      },
      { name: "In the proof's own case", checks: strict.flat() },
    ],
    ...SHARED,
  };
}

export function* differenceBounds(sampler: Sampler): Measuring<Evidence> {
  const { later } = yield* alongRuns(sampler);
  const distant = termStatistics((yield* sampler.rows(PROOF_TERMS, sampler.highway(SIZES), {
    samplings: ["distant"],
    forms: ["alpha"],
    pairs: 1,
  })).flat());
  const both = (found: TermStatistic[], scope: TermStatistic["scope"]): Check[] =>
    (["holds as printed", "holds"] as const).map((statistic) => ({
      quantity: "Links where both bounds hold, with F as " +
        (statistic === "holds" ? "MP computes it" : "printed"),
      ...read(found, scope, statistic, "both"),
      unit: "%",
      atLeast: 1,
    }));
  const { instance, y, z } = CROSSED_BOUNDS;
  const [{ lower, first }] = termsOfPair(toProblem(instance), y, z).terms;
  const quantity = "Lower bound less upper bound, on five vehicles";
  const crossed: Check = { quantity, mean: lower - first, unit: "s", atMost: 0 };
  const [printed, computed] = both(later, "treated"), kindest = both(distant, "growing");
  return {
    kind: "theorem",
    claim: "The change in an RSU's message lies between two bounds.",
    criterion:
      "Both bounds hold on every link of the case that the proof treats, with ε₀ the sum " +
      "of the last three terms. The proof's F sums one vehicle more than MP does, so both are tried.",
    measured: `With five vehicles the lower bound is ${shown(crossed)} above the upper. In the ` +
      `proof's own case both hold on ${shown(printed)} of links with the message as printed, and ` +
      `on ${
        shown(computed)
      } with MP's. On random messages and in a wider case, the printed one keeps them on ${
        shown(kindest[0])
      }.`,
    readings: [
      { name: `In the proof's own case, ${LATER}`, checks: [crossed, printed, computed] },
      { name: "In the proof's own case, on distant random α", checks: both(distant, "treated") },
      { name: `Wherever the load grows, ${LATER}`, checks: both(later, "growing") },
      { name: "Wherever the load grows, on distant random α", checks: kindest },
    ],
    ...SHARED,
    place: "Theorem 2",
  };
}
