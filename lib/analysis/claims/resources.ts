/** What more CPUs and a larger limit on an RSU's tasks gain. */
import { meanOf } from "../../base/arithmetic.ts";
import { meanInterval, ratioInterval } from "../../tables/statistics.ts";
import type { Measuring } from "../trials/measuring.ts";
import { above, byDraws, meanShare, minus, QUOTED, SMALL } from "./checks.ts";
import type { Check, Evidence } from "./claim.ts";
import { each, PAPERS_TABLE, type Sampler } from "./sampler.ts";
import { outOf, shown, signed, span } from "./text.ts";

const CPUS = { place: "Fig. 7", evidence: "05-delay-vs-cpus" };

/** How far each solver's mean delay falls from 3 to 12 CPUs per RSU, instance by instance. */
function* gains<Name extends "mp" | "pd" | "gt" | "bm" | "ea">(
  sampler: Sampler,
  solvers: Name[],
): Measuring<number[][]> {
  const plan = sampler.highway([3, 12].map((cpus) => ({ cpus, cpuSpread: 2 })));
  const [few, many] = yield* sampler.scores(solvers, plan);
  return solvers.map((solver) => minus(few[solver].meanDelay, many[solver].meanDelay));
}

export function* mpGainsMost(sampler: Sampler): Measuring<Evidence> {
  const rivals = ["pd", "gt", "bm"] as const;
  const [mp, ...others] = yield* gains(sampler, ["mp", ...rivals]);
  const milliseconds = (seconds: number[]) => (
    { ...meanInterval(seconds.map((value) => 1000 * value)), unit: "ms" }
  );
  const checks = others.map((gain, at): Check => ({
    quantity: `${rivals[at].toUpperCase()}'s gain less MP's`,
    ...milliseconds(minus(gain, mp)),
    atMost: 0,
  }));
  return {
    kind: "simulation",
    claim: "MP gains more from added CPUs than the baselines do.",
    criterion: "From 3 to 12 CPUs per RSU at V = 100, MP's mean delay falls by more than that of " +
      "PD, GT and BM. EA has a claim of its own, and SC uses only two of the RSUs.",
    measured: `From 3 to 12 CPUs per RSU it gains ${shown(milliseconds(mp))}. PD, GT and BM, ` +
      `which start further behind, gain ${span(checks)} more.`,
    readings: [{ name: PAPERS_TABLE, checks }],
    ...CPUS,
  };
}

export function* evolutionGainsSlowly(sampler: Sampler): Measuring<Evidence> {
  const [ea, mp] = yield* gains(sampler, ["ea", "mp"]);
  const quantity = "EA's fall in delay over MP's";
  const check = { quantity, ...ratioInterval(ea, mp), unit: "%", atMost: 1 - QUOTED };
  return {
    kind: "unpublished",
    claim: "EA gains noticeably less from added CPUs.",
    criterion:
      "From 3 to 12 CPUs per RSU at V = 100, EA's mean delay falls by at most nine tenths " +
      "of what MP's does.",
    measured: `The paper's EA is not published. Ours gains ${shown(check)} of what MP does.`,
    readings: [{ name: "Our EA, with 40 individuals for 100 generations", checks: [check] }],
    ...CPUS,
  };
}

export function* capacityLevelsOff(sampler: Sampler): Measuring<Evidence> {
  const found = yield* sampler.scores(["mp"], sampler.highway(each("capacity", [4, 12, 16, 20])));
  const [at4, at12, at16, at20] = found.map(({ mp }) => mp.meanDelay);
  const change = (from: number, to: number) => `Change in delay from N_a = ${from} to ${to}`;
  const falls = { quantity: change(4, 16), ...above(at16, at4), atMost: -SMALL };
  const knee = { quantity: change(12, 16), ...above(at16, at12), atMost: -SMALL };
  const flat = { quantity: change(16, 20), ...above(at20, at16), atLeast: -SMALL };
  const quantity = "Tasks offloaded at N_a = 16";
  const most = { quantity, ...meanShare(found[2].mp.offloaded), atLeast: 0.5 };
  function* byDraw(capacity: number): Measuring<number[]> {
    const draws = yield* sampler.scores(["best"], sampler.draws({ capacity }, 0.02));
    return draws.map(({ best }) => meanOf(best.meanDelay, Number));
  }
  const before = yield* byDraw(12), after = yield* byDraw(16);
  const gives = after.map((delay, draw) => delay <= (1 - SMALL) * before[draw]);
  const draws = byDraws("the delay still falls by 1% from N_a = 12 to 16", gives);
  return {
    kind: "simulation",
    claim: "A larger limit N_a lowers the delay up to 16, where most vehicles can offload.",
    place: "Fig. 9",
    criterion:
      "At V = 100, MP's mean delay falls by at least 1% from N_a = 4 to 16, and by at most " +
      "1% beyond. At 16, at least half of the tasks are offloaded. The knee is at 16 for a draw of " +
      "the authors' hardware if the delay still falls by 1% from 12 to 16.",
    measured: `The delay is ${signed(falls, "higher", "lower")} at 16 than at 4, but only ` +
      `${signed(knee, "higher", "lower")} than at 12. ${outOf(draws[0])} hardware draws have ` +
      "their knee as late as 16.",
    readings: [
      { name: "The paper's table, and the knee by draws", checks: [falls, flat, most, ...draws] },
      { name: "The knee under the paper's table", checks: [knee] },
    ],
    evidence: "07-delay-vs-capacity",
  };
}
