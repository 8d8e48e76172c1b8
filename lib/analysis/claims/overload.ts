import { meanOf } from "../../base/arithmetic.ts";
import type { SolverName } from "../../solvers/registry.ts";
import { meanInterval } from "../../tables/statistics.ts";
import type { Check, Claim } from "./claim.ts";
import { minus, QUOTED, SMALL } from "./ranges.ts";
import { BASELINES, type Checks, inTurn, reading, readings, type Runs, strongest } from "./runs.ts";
import { AUTHORS, PRINTED } from "./settings.ts";

const SHARED = { place: "Section V, Fig. 6", evidence: "04-overload" };

export async function leastOverload(runs: Runs): Promise<Claim> {
  const against = (rivals: readonly SolverName[]): Checks => (run) =>
    inTurn([30, 40, 50, 60], async (vehicles): Promise<Check> => {
      const rival = await strongest(run, { vehicles }, "overloadRatio", rivals);
      const { overloadRatio } = await run("mp", { vehicles });
      return {
        quantity: `MP's overload ratio less ${rival.name}'s at V = ${vehicles}`,
        ...meanInterval(minus(overloadRatio, rival.values)),
        unit: "%",
        atMost: -SMALL,
      };
    });
  const queueing = against(BASELINES.filter((solver) => solver !== "bm"));
  return {
    id: "least-overload",
    claim: "From 30 to 60 vehicles, MP overloads clearly fewer RSUs than the alternatives.",
    criterion:
      "At V = 30, 40, 50 and 60, MP's overload ratio is at least one point below that of " +
      "every baseline.",
    readings: [
      ...await readings(runs, against(BASELINES), [PRINTED, AUTHORS]),
      await reading(runs, { ...PRINTED, name: "Without BM" }, queueing),
      await reading(
        runs,
        { ...AUTHORS, name: "Without BM, settings of the authors' code" },
        queueing,
      ),
      await reading(runs, { ...PRINTED, name: "Against PD and GT only" }, against(["pd", "gt"])),
    ],
    note:
      "BM gives an RSU no more tasks than CPUs, so it never overloads one, and nothing can be " +
      "below it. A low ratio is not the objective: a short queue at a fast RSU can be optimal.",
    ...SHARED,
  };
}

export async function noQueues(runs: Runs): Promise<Claim> {
  const checks: Checks = async (run) =>
    (await inTurn(
      [10, 20, 30],
      (vehicles) =>
        inTurn(["mp", "pd"] as const, async (solver): Promise<Check> => ({
          quantity: `${solver.toUpperCase()}'s overload ratio at V = ${vehicles}`,
          ...meanInterval((await run(solver, { vehicles })).overloadRatio),
          unit: "%",
          atMost: QUOTED,
        })),
    )).flat();
  return {
    id: "no-queues",
    claim: "With fewer vehicles than CPUs, MP and PD avoid queues.",
    criterion: "At V = 10, 20 and 30, against 42 CPUs on average, each overloads at most a tenth " +
      "of the RSUs.",
    readings: await readings(runs, checks, [PRINTED, AUTHORS]),
    ...SHARED,
  };
}

export async function evolutionOverload(runs: Runs): Promise<Claim> {
  const checks: Checks = async (run) => {
    const at = async (solver: SolverName, vehicles: number) =>
      (await run(solver, { vehicles })).overloadRatio;
    const rivals = await inTurn(BASELINES.filter((name) => name !== "ea"), (name) => at(name, 50));
    const ea = await at("ea", 50), typical = ea.map((_, t) => meanOf(rivals, (rival) => rival[t]));
    return [{
      quantity: "EA's overload ratio less the other baselines' at V = 50",
      ...meanInterval(minus(ea, typical)),
      unit: "%",
      atMost: -SMALL,
    }, {
      quantity: "Its rise from V = 50 to 100",
      ...meanInterval(minus(await at("ea", 100), ea)),
      unit: "%",
      atLeast: SMALL,
    }];
  };
  return {
    id: "ea-overload",
    claim: "EA overloads relatively few RSUs below 60 vehicles, and more above.",
    criterion:
      "At V = 50, EA's ratio is at least one point below the mean of the other baselines, " +
      "and at V = 100 it is at least one point higher than at 50.",
    readings: await readings(runs, checks, [PRINTED, AUTHORS]),
    ...SHARED,
  };
}
