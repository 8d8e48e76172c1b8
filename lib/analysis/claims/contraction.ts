import { meanInterval } from "../../tables/statistics.ts";
import { CONTRACTION, type RatioRow } from "../proof/contraction.ts";
import { searchExpansion } from "../proof/expansion.ts";
import { LOAD_DIFFERENCES, type LoadDifferenceRow } from "../proof/loads.ts";
import { ITERATION_LIMIT } from "../proof/map.ts";
import type { PairOptions } from "../proof/pairs.ts";
import { NEGLIGIBLE, type TermStatistic, termStatistics } from "../proof/term_statistics.ts";
import { PROOF_TERMS } from "../proof/terms.ts";
import type { Measuring } from "../trials/measuring.ts";
import { rowsOf } from "./rows_of.ts";
import type { ProbeTrials } from "../trials/source.ts";
import type { Check, Claim, Reading } from "./claim.ts";

/** The same trials under the paper's table and under the settings of its authors' code. */
export interface Settings {
  paper: ProbeTrials;
  code: ProbeTrials;
}

export const IN_CODE = "With the settings of the authors' code";

/** A study with `factor` times the trials, and at least ten, so that rare cases can turn up. */
export function scaled(study: ProbeTrials, factor: number, vehicles: number[]): ProbeTrials {
  return { ...study, vehicles, trials: Math.max(10, Math.round(study.trials * factor)) };
}

/** Theorem 3. */
export function* contractionClaim({ paper, code }: Settings): Measuring<Claim> {
  const rows = yield* rowsOf(CONTRACTION, scaled(paper, 0.5, [40, 100]), {});
  const inCode = yield* rowsOf(CONTRACTION, scaled(code, 0.25, [40, 100]), {});
  const largest = (some: RatioRow[]): Check => ({
    quantity: "Largest ratio on the highway at V = 40 and 100",
    mean: some.reduce((most, row) => Math.max(most, row.ratio), 0),
    n: some.length,
    atMost: 1,
  });
  const examples = { rho: yield* searchExpansion("rho"), alpha: yield* searchExpansion("alpha") };
  const byForm = (form: "rho" | "alpha", name: string): Reading => ({
    name,
    checks: [
      largest(rows.filter((row) => row.form === form)),
      { quantity: "Ratio on the smallest example", mean: examples[form].ratio, atMost: 1 },
    ],
  });
  const distant = largest(rows.filter((row) => row.sampling === "distant")).mean;
  return {
    id: "contraction",
    claim: "One iteration shrinks the ∞-norm distance between any two message vectors.",
    place: "Section IV, Theorem 3",
    criterion:
      "No pair has ‖T(y) − T(z)‖∞ / ‖y − z‖∞ above 1. The theorem itself needs less than 1.",
    readings: [
      byForm("rho", "T takes ρ to ρ, as in its formula"),
      byForm("alpha", "T takes α to α, as in the text"),
      {
        name: "Only in the limit, within 1 ms of the fixed point",
        checks: [largest(rows.filter((row) => row.sampling === "near fixed point"))],
      },
      { name: IN_CODE, checks: [largest(inCode)] },
    ],
    note: `Among distant random pairs the largest ratio is ${distant.toFixed(2)}, ` +
      "so a test on such pairs alone says little about the others.",
    evidence: "10-contraction",
  };
}

/** Theorem 2, and the two observations in its proof. */
export function* termClaims({ paper, code }: Settings): Measuring<Claim[]> {
  function* measure(study: ProbeTrials, options: PairOptions): Measuring<TermStatistic[]> {
    return termStatistics(yield* rowsOf(PROOF_TERMS, scaled(study, 0.2, [20, 60, 100]), options));
  }
  const found = yield* measure(paper, {
    samplings: ["distant", "two runs"],
    iterations: [2, 3, 5, 10],
  });
  const inCode = yield* measure(code, {
    samplings: ["two runs"],
    forms: ["rho"],
    iterations: [2, 3, 5, 10],
  });
  const only = (rows: TermStatistic[], ...words: string[]): TermStatistic[] =>
    rows.filter((row) => [row.form, row.sampling, row.scope].every((w, k) => w === words[k]));
  const cases: [string, TermStatistic[]][] = [
    ["The proof's case, on ρ from two runs", only(found, "rho", "two runs", "treated")],
    ["The proof's case, on α from two runs", only(found, "alpha", "two runs", "treated")],
    ["The proof's case, on distant random ρ", only(found, "rho", "distant", "treated")],
    ["Wherever both loads grow, on ρ from two runs", only(found, "rho", "two runs", "growing")],
    ["Wherever both loads grow, on distant random α", only(found, "alpha", "distant", "growing")],
    [IN_CODE, only(inCode, "rho", "two runs", "treated")],
    [`${IN_CODE}, wherever both loads grow`, only(inCode, "rho", "two runs", "growing")],
  ];
  type Wanted = [TermStatistic["statistic"], string, Omit<Check, "mean">];
  const readings = (wanted: Wanted[]): Reading[] =>
    cases.map(([name, rows]) => ({
      name,
      checks: wanted.map(([statistic, of, range]) => {
        const row = rows.find((each) => each.statistic === statistic && each.of === of);
        const { mean = NaN, low, high, n = 0 } = row ?? {};
        return { ...range, mean, low, high, n };
      }),
    }));
  const moments = (term: string, centre: number, within: number): Wanted[] => [
    ["mean", term, {
      quantity: `Mean of the ${term} term`,
      unit: "s",
      atLeast: Number((centre - within).toFixed(2)),
      atMost: centre + within,
    }],
    ["variance", term, { quantity: `Variance of the ${term} term`, unit: "s²", atMost: 0.01 }],
  ];
  const shared = { place: "Section IV, proof of Theorem 2", evidence: "11-proof-terms" };
  return [{
    ...shared,
    id: "dominant-term",
    claim: "The first term of the bound has mean 0.2 and variance below 0.01.",
    criterion: "Its mean is within 0.05 of 0.2, and its variance at most 0.01.",
    readings: readings(moments("first", 0.2, 0.05)),
    note: "The paper does not say how it drew y and z. The term is a difference of an entry of y " +
      "and one of z, so its mean can be set at will by shifting y.",
  }, {
    ...shared,
    id: "negligible-terms",
    claim: "The other three terms have mean 0 and variance below 0.01, so that |ε₀| ≪ 0.2.",
    criterion: `Each mean is within ${NEGLIGIBLE} of 0, each variance at most 0.01, ` +
      `and the mean of |ε₀| at most ${NEGLIGIBLE}.`,
    readings: readings([
      ...["second", "third", "fourth"].flatMap((term) => moments(term, 0, NEGLIGIBLE)),
      ["size", "epsilon", { quantity: "Mean of |ε₀|", unit: "s", atMost: NEGLIGIBLE }],
    ]),
  }, {
    ...shared,
    id: "difference-bounds",
    place: "Section IV, Theorem 2",
    claim: "F(y) − F(z) lies between the theorem's two bounds, up to a negligible ε₀.",
    criterion: "Each bound holds on at least 99% of links, with ε₀ the sum of the last three " +
      `terms, or else with any ε₀ up to ${NEGLIGIBLE} s.`,
    readings: readings(
      (["holds", "nearly holds"] as const).flatMap((statistic) =>
        ["upper", "lower"].map((bound): Wanted => [statistic, bound, {
          quantity: `The ${bound} bound holds, ` +
            (statistic === "holds" ? "with ε₀ as defined" : "with a small ε₀"),
          unit: "%",
          atLeast: 0.99,
        }])
      ),
    ),
  }];
}

/** The observation that ends the proof of Theorem 3. */
export function* loadClaim({ paper, code }: Settings): Measuring<Claim> {
  const vehicles = [10, 40, 100];
  function* measure(study: ProbeTrials): Measuring<LoadDifferenceRow[]> {
    const iterations = [ITERATION_LIMIT];
    const rows = yield* rowsOf(LOAD_DIFFERENCES, scaled(study, 0.5, vehicles), { iterations });
    return rows.filter((row) => row.converged);
  }
  const rows = yield* measure(paper);
  const checks = (some: typeof rows, column: "oneWithTies" | "oneOnChosen"): Check[] =>
    vehicles.map((count) => {
      const shares = some.flatMap((row) => row.vehicles === count ? row[column] ?? [] : []);
      const quantity = `Links with m − m̄ = 1 at V = ${count}`;
      return { quantity, ...meanInterval(shares), unit: "%", atLeast: 0.95 };
    });
  return {
    id: "load-difference",
    claim: "As MP converges, an RSU's load with and without a vehicle differs by m − m̄ → 1.",
    place: "Section IV, proof of Theorem 3",
    criterion:
      "At the fixed point it is 1 on at least 95% of links, with ties in the paper's favour.",
    readings: [
      { name: "On all links", checks: checks(rows, "oneWithTies") },
      { name: "On the links that vehicles choose", checks: checks(rows, "oneOnChosen") },
      { name: IN_CODE, checks: checks(yield* measure(code), "oneWithTies") },
    ],
    note: "It is 1 where the RSU has an idle CPU. At a busy RSU a vehicle mostly takes another's " +
      "place, which gives 0.",
    evidence: "12-fixed-points",
  };
}
