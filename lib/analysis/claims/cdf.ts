import { meanOf } from "../../base/arithmetic.ts";
import type { SolverName } from "../../solvers/registry.ts";
import { bootstrap, quantiles } from "../../tables/bootstrap.ts";
import type { Check, Claim, Reading } from "./claim.ts";
import { about } from "./ranges.ts";
import { type Checks, inTurn, reading, readings, type RunIn, type Runs } from "./runs.ts";
import { AUTHORS, PRINTED } from "./settings.ts";

const SHARED = { place: "Section V, Fig. 4", evidence: "02-delay-cdf" };
const ENDS =
  "The CDF is that of an instance's mean delay at V = 10, as the caption says. Its ends " +
  "are taken at the 1st and the 99th percentile, since extremes grow with the number of trials, " +
  "which the paper does not give.";

/** For each instance, the delays that it puts into the CDF. */
async function samples(run: RunIn, solver: SolverName, perVehicle: boolean): Promise<number[][]> {
  const { delays, meanDelay } = await run(solver, { vehicles: 10 });
  return perVehicle ? delays : meanDelay.map((mean) => [mean]);
}

/** The readings of a claim that quotes the lower or the upper end of some solvers' CDFs. */
async function ends(
  runs: Runs,
  quoted: [solver: SolverName, end: "least" | "worst", seconds: number][],
): Promise<Reading[]> {
  const checks = (tail: number, perVehicle = false): Checks => (run) =>
    inTurn(quoted, async ([solver, end, seconds]): Promise<Check> => {
      const values = await samples(run, solver, perVehicle);
      const level = end === "least" ? tail : 1 - tail;
      const at = (some: readonly number[][]): number => quantiles(some)(level);
      const estimate = tail > 0 ? bootstrap(values, at) : { mean: at(values), n: values.length };
      const quantity = `${solver.toUpperCase()}'s ${end} delay`;
      return { quantity, ...estimate, unit: "s", ...about(seconds) };
    });
  return [
    ...await readings(runs, checks(0.01), [PRINTED, AUTHORS]),
    await reading(
      runs.times(10),
      { ...PRINTED, name: "The extremes of ten times as many trials" },
      checks(0),
    ),
    await reading(runs, { ...PRINTED, name: "The CDF over single vehicles" }, checks(0.01, true)),
  ];
}

export async function mpRange(runs: Runs): Promise<Claim> {
  return {
    id: "cdf-mp",
    claim: "At V = 10, MP's delay runs from 0.17 s to 0.31 s.",
    criterion: `Both ends are within 10% of the quoted values. ${ENDS}`,
    readings: await ends(runs, [["mp", "least", 0.17], ["mp", "worst", 0.31]]),
    ...SHARED,
  };
}

export async function rivalsWorst(runs: Runs): Promise<Claim> {
  return {
    id: "cdf-pd-gt",
    claim: "At V = 10, the worst delay of PD and of GT is 0.32 s.",
    criterion: `Both are within 10% of it. ${ENDS}`,
    readings: await ends(runs, [["pd", "worst", 0.32], ["gt", "worst", 0.32]]),
    ...SHARED,
  };
}

export async function clusteringWorst(runs: Runs): Promise<Claim> {
  return {
    id: "cdf-sc",
    claim: "At V = 10, the worst delay of SC is 0.64 s.",
    criterion: `It is within 10% of that. ${ENDS}`,
    readings: await ends(runs, [["sc", "worst", 0.64]]),
    ...SHARED,
  };
}

/** How a rival's CDF lies against MP's where MP's delay is from 0.20 to 0.28 s. */
export function behind(mp: number[], rival: number[], direction: "right" | "below"): number {
  const [ours, theirs] = [mp, rival].map((values) => values.toSorted((a, b) => a - b));
  const ranks = [...ours.keys()].filter((rank) => ours[rank] >= 0.2 && ours[rank] <= 0.28);
  if (ranks.length === 0) return NaN;
  if (direction === "right") return meanOf(ranks, (rank) => theirs[rank] / ours[rank] - 1);
  const share = (values: number[], delay: number): number =>
    (values.findLastIndex((value) => value <= delay) + 1) / values.length;
  return meanOf(ranks, (rank) => share(ours, ours[rank]) - share(theirs, ours[rank]));
}

export async function rivalsBehind(runs: Runs): Promise<Claim> {
  const checks = (direction: "right" | "below", perVehicle = false): Checks => (run) =>
    inTurn(["pd", "gt"] as const, async (solver): Promise<Check> => {
      const mp = await samples(run, "mp", perVehicle);
      const rival = await samples(run, solver, perVehicle);
      const estimate = bootstrap(
        [...mp.keys()],
        (some) => behind(some.flatMap((t) => mp[t]), some.flatMap((t) => rival[t]), direction),
      );
      const quantity = `${solver.toUpperCase()}'s ${
        direction === "right" ? "delay above" : "CDF below"
      } MP's`;
      return { quantity, ...estimate, unit: "%", atLeast: 0.05, atMost: 0.1 };
    });
  return {
    id: "cdf-five-to-ten",
    claim: "At V = 10, PD and GT are 5 to 10% worse than MP between 0.20 s and 0.28 s.",
    criterion:
      "At the heights of the CDF where MP's delay lies in that range, each one's delay is " +
      "on average 5 to 10% above MP's.",
    readings: [
      ...await readings(runs, checks("right"), [PRINTED, AUTHORS]),
      await reading(runs, { ...PRINTED, name: "Points of the CDF's height" }, checks("below")),
      await reading(
        runs,
        { ...PRINTED, name: "The CDF over single vehicles" },
        checks("right", true),
      ),
    ],
    ...SHARED,
  };
}
