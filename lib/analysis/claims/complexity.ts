import { linearRegression } from "simple-statistics";
import { checkNumber } from "../../base/checks.ts";
import { bootstrap } from "../../tables/bootstrap.ts";
import type { Claim, Reading } from "./claim.ts";

/** A stored timing of the benchmarks. Its case is `worst` or `queues` where A is fixed and N_a = V. */
export interface Timing {
  case: string;
  solver: string;
  vehicles: number;
  /** Per iteration. */
  seconds: number;
}

/** The power of V that may remain once the bound is divided out, for caches and noise. */
const SLACK = 0.2;

/** The claim on MP's time per iteration, from stored timings. It measures none itself. */
export function complexityClaim(timings: readonly Timing[]): Claim {
  const read = (name: string, solver: string, power: number, kind = "worst"): Reading => {
    const points = timings.filter((row) => row.case === kind && row.solver === solver).map(
      (row) => {
        const vehicles = checkNumber("vehicles of a timing", row.vehicles, "positiveCount");
        const seconds = checkNumber("seconds of a timing", row.seconds, "positive");
        return [Math.log(vehicles), Math.log(seconds / Math.log(vehicles + 1))];
      },
    );
    const slope = (some: readonly number[][]): number =>
      new Set(some.map(([size]) => size)).size < 2 ? NaN : linearRegression(some).m;
    const quantity = "Power p in time ∝ V^p log V";
    return { name, checks: [{ quantity, ...bootstrap(points, slope), atMost: power + SLACK }] };
  };
  return {
    id: "complexity",
    claim: "An iteration of MP takes O(AV log V) time, even with N_a = V.",
    place: "Section III-C",
    criterion:
      "With A fixed and N_a = V, the time per iteration fits V^p log V with p at most 1.2, " +
      "which leaves 0.2 for caches and noise.",
    readings: [
      read("The equations as written", "mp-direct", 1),
      read("This project's faster form, which skips loads that cannot win", "mp", 1),
      read("The faster form where long queues pay, so that it can skip few", "mp", 1, "queues"),
      read("The same against the paper's looser O(V² log V)", "mp", 2, "queues"),
    ],
    note:
      "The paper counts one sort per RSU, but the costs, and so their order, differ at each of " +
      "its N_a loads. The timings are those that the benchmarks stored in data/scaling.csv. " +
      "They can speak against a bound, but not prove one.",
    evidence: "09-how-far-from-optimal",
  };
}

/** The claim on the baselines' time, which is about programs that the paper does not give. */
export function baselineComplexityClaim(): Claim {
  return {
    id: "baseline-complexity",
    claim: "SC, GT, BM and an iteration of PD each take O(V²) time.",
    place: "Section V",
    criterion: "The paper's own versions of the four grow no faster than that.",
    readings: [],
    note:
      "The paper gives each a few lines, and no number of rounds. Timing ours would say nothing " +
      "about theirs.",
    evidence: "09-how-far-from-optimal",
  };
}
