import { meanOf } from "../../base/arithmetic.ts";
import type { SolverName } from "../../solvers/registry.ts";
import { meanInterval, ratioInterval } from "../../tables/statistics.ts";
import type { Check, Claim, Reading } from "./claim.ts";
import { about, minus, QUOTED, SMALL } from "./ranges.ts";
import { BASELINES, type Checks, inTurn, reading, readings, type Runs } from "./runs.ts";
import { AUTHORS, PRINTED } from "./settings.ts";

const SHARED = { place: "Section V, Fig. 8", evidence: "06-outage" };

/** A solver's outage at a deadline, at V = 100, for each instance. */
type Outage = (solver: SolverName, deadline: number) => Promise<number[]>;

/** The figure may solve again at each deadline, or hold one solution against them all. */
async function bothWays(
  runs: Runs,
  checks: (outage: Outage) => Promise<Check[]>,
): Promise<Reading[]> {
  const again: Checks = (run) =>
    checks(async (solver, deadline) => (await run(solver, { deadline })).outage);
  const once: Checks = (run) =>
    checks(async (solver, deadline) =>
      (await run(solver, {})).delays.map((own) => meanOf(own, (delay) => Number(delay > deadline)))
    );
  return [
    await reading(runs, { ...PRINTED, name: "As printed, solved again at each deadline" }, again),
    await reading(runs, { ...PRINTED, name: "Solved once, for 0.6 s" }, once),
    await reading(runs, { ...AUTHORS, name: `${AUTHORS.name}, solved again` }, again),
    await reading(runs, { ...AUTHORS, name: `${AUTHORS.name}, solved once, for 2 s` }, once),
  ];
}

export async function outageFalls(runs: Runs): Promise<Claim> {
  return {
    id: "outage-falls",
    claim: "Every scheme's outage falls as the deadline is relaxed.",
    criterion: "Each solver's outage is at least one point lower at 0.6 s than at 0.33 s.",
    readings: await bothWays(
      runs,
      (outage) =>
        inTurn<SolverName, Check>(["mp", ...BASELINES], async (solver) => ({
          quantity: `Change in ${solver.toUpperCase()}'s outage`,
          ...meanInterval(minus(await outage(solver, 0.6), await outage(solver, 0.33))),
          unit: "%",
          atMost: -SMALL,
        })),
    ),
    ...SHARED,
  };
}

export async function plateau(runs: Runs): Promise<Claim> {
  return {
    id: "outage-plateau",
    claim: "MP's outage has a plateau between deadlines of 0.33 s and 0.38 s.",
    criterion: "It falls there by at most half as much as it does, on average, over the 0.05 s " +
      "before and the 0.05 s after.",
    readings: await bothWays(runs, async (outage) => {
      const [before, start, end, after] = await inTurn(
        [0.28, 0.33, 0.38, 0.43],
        (t) => outage("mp", t),
      );
      const inside = minus(start, end);
      const around = minus(minus(before, after), inside).map((fall) => fall / 2);
      const quantity = "Fall inside over fall around";
      return [{ quantity, ...ratioInterval(inside, around), unit: "%", atMost: 0.5 }];
    }),
    note:
      "Below 100%, the fall does slow down in that range. In the authors' code no task can finish " +
      "locally before 0.36 s, which may be where their plateau comes from.",
    ...SHARED,
  };
}

async function lower(
  outage: Outage,
  first: SolverName,
  second: SolverName,
  at: number,
): Promise<Check> {
  return {
    quantity: `${first.toUpperCase()}'s outage less ${second.toUpperCase()}'s at ${at} s`,
    ...meanInterval(minus(await outage(first, at), await outage(second, at))),
    unit: "%",
    atMost: -SMALL,
  };
}

export async function gameAhead(runs: Runs): Promise<Claim> {
  return {
    id: "gt-ahead",
    claim: "At a deadline of 0.4 s, GT has a lower outage than MP.",
    criterion: "GT's outage is at least one point below MP's.",
    readings: await bothWays(runs, async (outage) => [await lower(outage, "gt", "mp", 0.4)]),
    ...SHARED,
  };
}

export async function moreReliable(runs: Runs): Promise<Claim> {
  return {
    id: "outage-below-pd",
    claim: "MP is more reliable than PD.",
    criterion:
      "At deadlines of 0.33, 0.38 and 0.43 s, MP's outage is at least one point below PD's.",
    readings: await bothWays(
      runs,
      (outage) => inTurn([0.33, 0.38, 0.43], (deadline) => lower(outage, "mp", "pd", deadline)),
    ),
    ...SHARED,
  };
}

export async function gameOffloadsAll(runs: Runs): Promise<Claim> {
  const at = (point: { deadline?: number }): Checks => async (run) => [{
    quantity: "Tasks that GT offloads",
    ...meanInterval((await run("gt", point)).offloaded),
    unit: "%",
    atLeast: 1 - QUOTED,
  }];
  return {
    id: "gt-offloads-all",
    claim: "At a deadline of 0.4 s, GT offloads all tasks.",
    criterion: "It offloads at least 90% of them.",
    readings: [
      ...await readings(runs, at({ deadline: 0.4 }), [PRINTED]),
      await reading(runs, { ...PRINTED, name: "Solved once, for 0.6 s" }, at({})),
      await reading(runs, { ...AUTHORS, name: `${AUTHORS.name}, solved once, for 2 s` }, at({})),
    ],
    ...SHARED,
  };
}

export async function bestLocalDelay(runs: Runs): Promise<Claim> {
  const checks: Checks = async (run) => [{
    quantity: "Least local delay of an instance",
    ...meanInterval((await run("local", {})).delays.map((own) => Math.min(...own))),
    unit: "s",
    ...about(0.4),
  }];
  const average = {
    ...PRINTED,
    name: "For a task of the mean workload",
    parameters: { cycles: 1.2e9 },
  };
  return {
    id: "best-local-delay",
    claim: "The best-case delay of local computing is 0.4 s.",
    criterion: "The least local delay among 100 vehicles is on average within 10% of 0.4 s.",
    readings: await readings(runs, checks, [PRINTED, average, AUTHORS]),
    ...SHARED,
  };
}
