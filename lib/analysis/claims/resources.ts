import type { SolverName } from "../../solvers/registry.ts";
import type { SolveOptions } from "../../solvers/solver.ts";
import { meanInterval, ratioInterval } from "../../tables/statistics.ts";
import type { Check, Claim } from "./claim.ts";
import { above, minus, QUOTED, SMALL } from "./ranges.ts";
import {
  BASELINES,
  type Checks,
  inTurn,
  reading,
  readings,
  type RunIn,
  type Runs,
} from "./runs.ts";
import { AUTHORS, PRINTED } from "./settings.ts";
import { lowestDelay } from "./traffic.ts";

const CPUS = { place: "Section V, Fig. 7", evidence: "05-delay-vs-cpus" };
const CAPACITY = { place: "Section V, Fig. 9", evidence: "07-delay-vs-capacity" };

/** Mean delays at V = 100 with 3 CPUs per RSU on average, and with 12. */
function fewAndMany(run: RunIn, solver: SolverName, options?: SolveOptions): Promise<number[][]> {
  return inTurn(
    [3, 12],
    async (cpus) => (await run(solver, { cpus, cpuSpread: 2 }, options)).meanDelay,
  );
}

export async function moreCpus(runs: Runs): Promise<Claim> {
  const checks: Checks = (run) =>
    inTurn<SolverName, Check>(["mp", ...BASELINES], async (solver) => {
      const [few, many] = await fewAndMany(run, solver);
      const quantity = `Change in ${solver.toUpperCase()}'s delay`;
      return { quantity, ...above(many, few), atMost: -SMALL };
    });
  return {
    id: "more-cpus",
    claim: "More CPUs reduce the delay.",
    criterion:
      "At V = 100, every solver's mean delay falls by at least 1% from 3 to 12 CPUs per RSU.",
    readings: await readings(runs, checks, [PRINTED, AUTHORS]),
    ...CPUS,
  };
}

export async function evolutionGainsSlowly(runs: Runs): Promise<Claim> {
  const checks = (options?: SolveOptions): Checks => async (run) => {
    const ea = await fewAndMany(run, "ea", options), mp = await fewAndMany(run, "mp");
    return [{
      quantity: "EA's fall in delay over MP's",
      ...ratioInterval(minus(ea[0], ea[1]), minus(mp[0], mp[1])),
      unit: "%",
      atMost: 1 - QUOTED,
    }];
  };
  const starved = { ...PRINTED, name: "An EA of only 10 generations" };
  return {
    id: "ea-gains-slowly",
    claim: "EA gains noticeably less from more CPUs.",
    criterion:
      "From 3 to 12 CPUs per RSU at V = 100, EA's mean delay falls by at most nine tenths " +
      "of what MP's does.",
    readings: [
      ...await readings(runs, checks(), [PRINTED, AUTHORS]),
      await reading(runs, starved, checks({ generations: 10 })),
    ],
    note: "The paper gives no budget for EA, and the authors' code has no EA.",
    ...CPUS,
  };
}

export async function capacityLevelsOff(runs: Runs): Promise<Claim> {
  const checks: Checks = async (run) => {
    const [few, enough, all] = await inTurn([4, 16, 20], (capacity) => run("mp", { capacity }));
    return [{
      quantity: "Change in delay from N_a = 4 to 16",
      ...above(enough.meanDelay, few.meanDelay),
      atMost: -SMALL,
    }, {
      quantity: "Change in delay from N_a = 16 to 20",
      ...above(all.meanDelay, enough.meanDelay),
      atLeast: -SMALL,
    }, {
      quantity: "Tasks offloaded at N_a = 16",
      ...meanInterval(enough.offloaded),
      unit: "%",
      atLeast: 0.5,
    }];
  };
  return {
    id: "capacity-sixteen",
    claim: "A larger N_a lowers the delay, but little beyond 16, where most vehicles can offload.",
    criterion:
      "At V = 100, MP's mean delay falls by at least 1% from N_a = 4 to 16 and by at most " +
      "1% from 16 to 20, and at 16 at least half of the tasks are offloaded.",
    readings: await readings(runs, checks),
    ...CAPACITY,
  };
}

export async function lowestAtEveryCapacity(runs: Runs): Promise<Claim> {
  return {
    id: "lowest-delay-capacity",
    claim: "MP has the lowest average delay at every N_a.",
    criterion: "At V = 100 and N_a = 4, 8, 12, 16 and 20, no baseline has a lower mean delay.",
    readings: await readings(
      runs,
      (run) =>
        inTurn(
          [4, 8, 12, 16, 20],
          (capacity) => lowestDelay(run, { capacity }, `N_a = ${capacity}`),
        ),
    ),
    ...CAPACITY,
  };
}
