import { type Problem, toProblem } from "../../model/problem.ts";
import type { Origin, Probe } from "../trials/probe.ts";
import { distance, rhoFrom } from "./map.ts";
import { type PairLabel, type PairOptions, pairSampler, SAME } from "./pairs.ts";
import { type Witness, witnesses } from "./witness.ts";

/** The terms of the proof's bound (`mapping_T2`) on one link, each as printed, in seconds. */
export interface Terms {
  /** The first, said to dominate: (m − m̄)(y at v_{n̄+1} − z at w_{m̄+1}). */
  first: number;
  /** The second, which the paper calls negligible. */
  second: number;
  /** The third. */
  third: number;
  /** The fourth. */
  fourth: number;
  /** ε₀, the sum of the last three. */
  epsilon: number;
  /** F(y) − F(z), by the solver's update. */
  difference: number;
  /** The same with F as the proof prints it (`conv_def_3`), which sums one vehicle more; NaN if there is none. */
  printedDifference: number;
  /** The lower bound of `conv_theorem_2` before ε₀ is added. The upper one is `first`. */
  lower: number;
  /** Whether n − n̄ > m − m̄ too: the case for which the paper derives the bound. */
  treated: boolean;
  /** Whether n̄ or m̄ is 0: without the vehicle, the RSU would serve nobody. */
  idle: boolean;
}

/** The links of one pair, by the proof's cases. */
export interface TermsRow extends Origin, PairLabel {
  /** All the instance's links. */
  links: number;
  /** Links with n > n̄ and m > m̄. */
  growing: number;
  /** Those of them with n − n̄ > m − m̄. */
  treated: number;
  /** Growing links that are left out, because an index of the bound names no vehicle. */
  undefinedIndex: number;
  /** The terms on each of the other growing links. */
  terms: Terms[];
}

/** The probe behind `probeProofTerms`. */
export const PROOF_TERMS: Probe<PairOptions, Omit<TermsRow, keyof Origin>> = {
  name: "Terms of the proof",
  module: import.meta.url,
  prepare(options) {
    const pairsOf = pairSampler(options);
    return (subject) => {
      const problem = toProblem(subject.instance);
      return pairsOf(subject, problem).flatMap(({ label, ...pair }) => {
        const [y, z] = [pair.y, pair.z].map((x) => label.form === "rho" ? x : rhoFrom(problem, x));
        return distance(y, z) < SAME ? [] : [{ ...label, ...termsOfPair(problem, y, z) }];
      });
    };
  },
};

/** The cases and terms of one pair of ρ. */
export function termsOfPair(
  problem: Problem,
  y: Float64Array,
  z: Float64Array,
): Omit<TermsRow, keyof Origin | keyof PairLabel> {
  const atY = witnesses(problem, y), atZ = witnesses(problem, z);
  const terms: Terms[] = [];
  let growing = 0, treated = 0;
  for (let link = 0; link < problem.links; link++) {
    const v = atY[link], w = atZ[link];
    if (!v || !w || growth(v) <= 0 || growth(w) <= 0) continue;
    growing++;
    if (growth(v) > growth(w)) treated++;
    const found = termsOfLink(problem, y, z, v, w);
    if (found) terms.push(found);
  }
  return { links: problem.links, growing, treated, undefinedIndex: growing - terms.length, terms };
}

const growth = ({ joined, absent }: Witness): number => joined.load - absent.load;

function termsOfLink(
  { cost }: Problem,
  y: Float64Array,
  z: Float64Array,
  v: Witness,
  w: Witness,
): Terms | undefined {
  const n = v.joined.load, nBar = v.absent.load, m = w.joined.load, mBar = w.absent.load;
  const vLast = v.joined.ranked(n), wNext = w.joined.ranked(mBar + 1);
  const wLast = w.joined.ranked(m);
  if (vLast === undefined || wNext === undefined) return undefined;
  const vNext = v.joined.ranked(nBar + 1)!;
  const [v1, vBar1, w1, wBar1] = [v.joined, v.absent, w.joined, w.absent].map((s) => s.ranked(1)!);
  const second = ((n - nBar) - (m - mBar)) * (cost(vNext, n) + y[vNext]);
  const third = cost(v.link, n) - cost(v.link, m) + (m - mBar) * (cost(vNext, n) - cost(wNext, m));
  // The paper prints w₁ in both costs of the second bracket, where the first has v₁ and v̄₁.
  // At a load of 0 a bracket has no meaning, but it is multiplied by 0.
  const fromY = nBar === 0 ? 0 : nBar * (cost(v1, n) - cost(vBar1, nBar) + y[v1] - y[vBar1]);
  const fromZ = mBar === 0 ? 0 : mBar * (cost(w1, m) - cost(w1, mBar) + z[w1] - z[wBar1]);
  const fourth = fromY - fromZ;
  const printedY = v.alpha + cost(vLast, n) + y[vLast];
  const printedZ = wLast === undefined ? NaN : w.alpha + cost(wLast, m) + z[wLast];
  return {
    first: (m - mBar) * (y[vNext] - z[wNext]),
    second,
    third,
    fourth,
    epsilon: second + third + fourth,
    difference: v.alpha - w.alpha,
    printedDifference: printedY - printedZ,
    lower: (m - mBar) * (y[vLast] - z[wNext]),
    treated: growth(v) > growth(w),
    idle: nBar === 0 || mBar === 0,
  };
}
