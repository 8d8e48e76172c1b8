/** Theorem 3, and the observation that ends its proof. */
import { toProblem } from "../../model/problem.ts";
import { CONTRACTION, type RatioRow } from "../proof/contraction.ts";
import { LOAD_DIFFERENCES } from "../proof/loads.ts";
import { applyMap, distance, type MapForm } from "../proof/map.ts";
import type { Sampling } from "../proof/pairs.ts";
import { pooled } from "../proof/term_statistics.ts";
import type { Measuring } from "../trials/measuring.ts";
import { byTrial } from "../trials/probe.ts";
import { asShare, meanShare } from "./checks.ts";
import type { Check, Evidence } from "./claim.ts";
import { EXPANDING } from "./counterexamples.ts";
import { AUTHORS_GENERATOR, each, type Sampler } from "./sampler.ts";
import { shown } from "./text.ts";

/** Why the proof of Theorem 3 fails. */
export const THE_GAP =
  "The proof ends by showing that one iteration stretches a distance by at most δ₀ = 1 + ε, and " +
  "then says that the same holds for a δ below δ₀. A bound by δ₀ implies no bound by anything " +
  "smaller, and convergence needs a δ below 1.";

function exampleRatio(form: MapForm): Check {
  const { instance, y, z } = EXPANDING[form], problem = toProblem(instance);
  const after = distance(applyMap(problem, form, y), applyMap(problem, form, z));
  const messages = form === "rho" ? "ρ" : "α";
  const quantity = `Ratio on three vehicles, with T from ${messages} to ${messages}`;
  return { quantity, mean: after / distance(y, z), atMost: 1 };
}

function ratios(rows: RatioRow[], sampling: Sampling): [often: Check, largest: Check] {
  const own = rows.filter((row) => row.sampling === sampling);
  const stretched = byTrial(own).map((pairs) => pairs.map(({ ratio }) => Number(ratio > 1)));
  const mean = own.reduce((most, { ratio }) => Math.max(most, ratio), 0);
  return [
    {
      quantity: "Pairs with a ratio above 1, at V = 100",
      ...asShare(pooled(stretched)),
      atMost: 0,
    },
    { quantity: "Largest ratio at V = 100", mean, n: own.length, atMost: 1 },
  ];
}

export function* contraction(sampler: Sampler): Measuring<Evidence> {
  const pairs = {
    forms: ["rho"],
    iterations: [1, 2, 3, 4, 5, 6, 8, 10, 12, 15, 20, 25, 30],
    pairs: 10,
  } as const;
  const point = [{ vehicles: 100 }];
  const [rows] = yield* sampler.rows(CONTRACTION, sampler.highway(point, 0.5), {
    ...pairs,
    samplings: ["one run", "near fixed point"],
  });
  const [inCode] = yield* sampler.rows(CONTRACTION, sampler.authors(point, 0.5), {
    ...pairs,
    samplings: ["one run"],
  });
  const example = exampleRatio("rho"), [often, largest] = ratios(rows, "one run");
  return {
    kind: "theorem",
    claim: "An iteration of MP brings any two sets of messages closer together.",
    place: "Theorem 3",
    criterion: "The ratio ‖T(y) − T(z)‖∞ / ‖y − z‖∞ of an iteration T is never above 1.",
    measured:
      `With three vehicles it can multiply their distance by ${shown(example)}. At V = 100, ` +
      `${shown(often)} of MP's own steps stretch it, by up to ${shown(largest)} times.`,
    readings: [
      { name: "Any pair", checks: [example, exampleRatio("alpha"), often, largest] },
      { name: "Only within 1 ms of the fixed point", checks: ratios(rows, "near fixed point") },
      { name: AUTHORS_GENERATOR, checks: ratios(inCode, "one run") },
    ],
    note: THE_GAP,
    evidence: "10-contraction",
  };
}

export function* loadDifference(sampler: Sampler): Measuring<Evidence> {
  const plan = sampler.highway(each("vehicles", [10, 100]), 0.5);
  const found = yield* sampler.rows(LOAD_DIFFERENCES, plan, { iterations: [300] });
  const [light, full] = found.map((rows) => rows.filter((row) => row.converged));
  const links = (which: string, shares: number[]): Check => (
    { quantity: `Links where m − m̄ is ${which}`, ...meanShare(shares), atLeast: 0.9 }
  );
  const one = links("1, at V = 100", full.map((row) => row.oneWithTies));
  const inLight = links("1, at V = 10", light.map((row) => row.oneWithTies));
  const either = links("0 or 1, at V = 100", full.map((row) => row.zero + row.one));
  return {
    kind: "simulation",
    claim: "As MP converges, an RSU's loads with and without a vehicle come to differ by 1.",
    place: "Proof of Theorem 3",
    criterion: "At the fixed point at V = 100, the difference m − m̄ is 1 on at least 90% of links.",
    measured: `They do on ${shown(one)} of links at V = 100, and on ${shown(inLight)} at V = 10.`,
    readings: [
      { name: "In full traffic", checks: [one] },
      { name: "In light traffic", checks: [inLight] },
      { name: "A difference of 0 does the argument no harm", checks: [either] },
    ],
    note: "It is 1 where the RSU has an idle CPU. At a busy RSU a vehicle mostly takes another's " +
      "place, which gives 0. Ties between loads count for the paper.",
    evidence: "12-fixed-points",
  };
}
