/** The numbers that the paper reads off its CDF at V = 10. */
import { meanOf } from "../../base/arithmetic.ts";
import { quantiles } from "../../tables/bootstrap.ts";
import type { Measuring } from "../trials/measuring.ts";
import { about, byDraws, isAbout } from "./checks.ts";
import type { Check, Evidence } from "./claim.ts";
import type { Run, Sampler } from "./sampler.ts";
import { outOf, shown } from "./text.ts";

const SHARED = { kind: "simulation", place: "Fig. 4", evidence: "02-delay-cdf" } as const;
const DRAWS = "The authors' generator, and the CDF over single vehicles";
const TYPICAL = "The median draw of the same";
const HOW =
  "The ends of a CDF depend on the hardware, which the authors' code draws once, so the " +
  "figure is made again for each of many draws, with MP's best iterate as in that code.";

type Draw = Record<"best" | "pd" | "gt", number[]>;

const sorted = ({ delays }: Run): number[] => delays.flat().sort((a, b) => a - b);

/** For each draw of the hardware, each solver's delays of all vehicles, in order. */
function* drawn(sampler: Sampler): Measuring<Draw[]> {
  const plan = sampler.draws({ vehicles: 10 }, 0.5);
  const found = yield* sampler.scores(["best", "pd", "gt"], plan);
  return found.map(({ best, pd, gt }) => ({ best: sorted(best), pd: sorted(pd), gt: sorted(gt) }));
}

const worst = (delays: number[]): number => delays.at(-1)!;

function median<Item>(draws: Item[], value: (draw: Item) => number): Pick<Check, "mean" | "n"> {
  const known = draws.map(value).filter(Number.isFinite);
  return { mean: quantiles([known])(0.5), n: known.length };
}

function typical(quantity: string, quoted: number, found: Pick<Check, "mean" | "n">): Check {
  return { quantity, ...found, unit: "s", ...about(quoted) };
}

export function* mpRange(sampler: Sampler): Measuring<Evidence> {
  const draws = yield* drawn(sampler);
  const gives = draws.map(({ best }) => isAbout(best[0], 0.17) && isAbout(worst(best), 0.31));
  const checks = byDraws("both ends are within 10% of the paper's", gives);
  const least = typical("MP's least delay", 0.17, median(draws, ({ best }) => best[0]));
  const most = typical("MP's worst delay", 0.31, median(draws, ({ best }) => worst(best)));
  return {
    claim: "At V = 10, MP's delays run from 0.17 s to 0.31 s.",
    criterion: `Both ends are within 10% of these. ${HOW}`,
    measured:
      `With the authors' generator, from ${shown(least)} to ${shown(most)} in the median. ` +
      `${outOf(checks[0])} hardware draws are within 10% at both ends.`,
    readings: [{ name: DRAWS, checks }, { name: TYPICAL, checks: [least, most] }],
    ...SHARED,
  };
}

/** Half of the 0.01 s by which the paper's two rounded values differ. */
const HIGHER = 0.005;

export function* rivalsWorst(sampler: Sampler): Measuring<Evidence> {
  const draws = yield* drawn(sampler), rivals = ["pd", "gt"] as const;
  const excess = (draw: Draw, rival: "pd" | "gt"): number => worst(draw[rival]) - worst(draw.best);
  const gives = draws.map((draw) =>
    rivals.every((rival) => isAbout(worst(draw[rival]), 0.32) && excess(draw, rival) >= HIGHER)
  );
  const checks = byDraws("both are near 0.32 s and above MP's", gives);
  const [pd, gt] = rivals.map((rival): Check => ({
    quantity: `${rival.toUpperCase()}'s worst delay less MP's`,
    ...median(draws, (draw) => excess(draw, rival)),
    unit: "s",
    atLeast: HIGHER,
  }));
  return {
    claim: "At V = 10, the worst delay of PD and GT is 0.32 s, slightly above MP's 0.31 s.",
    criterion: `Both are within 10% of 0.32 s, and at least ${HIGHER} s above MP's. ${HOW}`,
    measured: `In the median PD's is ${shown(pd)} above MP's, and GT's ${shown(gt)}. ` +
      `${outOf(checks[0])} hardware draws give it.`,
    readings: [{ name: DRAWS, checks }, { name: TYPICAL, checks: [pd, gt] }],
    ...SHARED,
  };
}

export function* clusteringWorst(sampler: Sampler): Measuring<Evidence> {
  // The share is near one in twenty, so it takes four times as many draws to tell.
  const found = yield* sampler.scores(["sc"], sampler.draws({ vehicles: 10 }, 0.5, 2));
  const draws = found.map(({ sc }) => worst(sorted(sc)));
  const checks = byDraws("it is within 10%", draws.map((delay) => isAbout(delay, 0.64)));
  const most = typical("SC's worst delay", 0.64, median(draws, Number));
  return {
    claim: "At V = 10, the worst delay of SC is 0.64 s.",
    criterion: `It is within 10% of that. ${HOW}`,
    measured: `${shown(most)} in the median. ${outOf(checks[0])} hardware draws are within 10%.`,
    readings: [{ name: DRAWS, checks }, { name: TYPICAL, checks: [most] }],
    ...SHARED,
  };
}

/** How much slower a rival is, at the heights of the CDF where MP takes 0.20 to 0.28 s. */
export function slower(mp: number[], rival: number[]): number {
  const ranks = [...mp.keys()].filter((rank) => mp[rank] >= 0.2 && mp[rank] <= 0.28);
  return ranks.length ? meanOf(ranks, (rank) => rival[rank] / mp[rank] - 1) : NaN;
}

export function* rivalsBehind(sampler: Sampler): Measuring<Evidence> {
  const draws = yield* drawn(sampler), rivals = ["pd", "gt"] as const;
  const range = { atLeast: 0.05, atMost: 0.1 };
  const gives = draws.map((draw) =>
    rivals.map((rival) => slower(draw.best, draw[rival]))
      .every((share) => share >= range.atLeast && share <= range.atMost)
  );
  const checks = byDraws("both are 5 to 10% slower", gives);
  const [pd, gt] = rivals.map((rival): Check => ({
    quantity: `${rival.toUpperCase()}'s delay above MP's`,
    ...median(draws, (draw) => slower(draw.best, draw[rival])),
    unit: "%",
    ...range,
  }));
  return {
    claim: "At V = 10, PD and GT are 5 to 10% slower than MP between 0.20 s and 0.28 s.",
    criterion: "At the heights of the CDF where MP's delay lies in that range, each one's delay " +
      "is on average 5 to 10% above MP's. The figure is made again for each draw of the hardware.",
    measured: `In the median PD is ${shown(pd)} slower, and GT ${shown(gt)}. ` +
      `${outOf(checks[0])} hardware draws give it.`,
    readings: [{ name: DRAWS, checks }, { name: TYPICAL, checks: [pd, gt] }],
    note: "Ten vehicles hardly queue, so any method that finds each one's best RSU is nearly " +
      "optimal. We cannot explain the paper's difference.",
    ...SHARED,
  };
}
