import { ratioInterval } from "../../tables/statistics.ts";
import type { Check, Claim } from "./claim.ts";
import { above, minus, QUOTED, SMALL } from "./ranges.ts";
import {
  type Checks,
  inTurn,
  type Point,
  reading,
  readings,
  type RunIn,
  type Runs,
  strongest,
} from "./runs.ts";
import { PRINTED } from "./settings.ts";

const SHARED = { place: "Section V, Fig. 5", evidence: "03-delay-vs-vehicles" };

/** Whether no baseline has a lower mean delay than MP at a point, which `at` names. */
export async function lowestDelay(run: RunIn, point: Point, at: string): Promise<Check> {
  const rival = await strongest(run, point, "meanDelay");
  const { meanDelay } = await run("mp", point);
  const quantity = `MP's delay above the best baseline's (${rival.name}) at ${at}`;
  // The margin is for rounding, where two solvers find the same assignments.
  return { quantity, ...above(meanDelay, rival.values), atMost: 1e-12 };
}

export async function lowestAtEverySize(runs: Runs): Promise<Claim> {
  const sizes = [10, 20, 30, 40, 50, 60, 70, 80, 90, 100];
  return {
    id: "lowest-delay",
    claim: "MP has the lowest average delay at every number of vehicles.",
    criterion: "At each V from 10 to 100, none of the five baselines has a lower mean delay.",
    readings: await readings(
      runs,
      (run) => inTurn(sizes, (vehicles) => lowestDelay(run, { vehicles }, `V = ${vehicles}`)),
    ),
    ...SHARED,
  };
}

export async function growsAndFlattens(runs: Runs): Promise<Claim> {
  return {
    id: "delay-flattens",
    claim: "The delay grows with the number of vehicles, and more slowly at high density.",
    criterion:
      "MP's mean delay is at least 1% higher at V = 100 than at 10, and rises from 80 to 100 " +
      "by at most nine tenths of its rise from 40 to 60.",
    readings: await readings(runs, async (run) => {
      const at = async (vehicles: number) => (await run("mp", { vehicles })).meanDelay;
      const late = minus(await at(100), await at(80)), early = minus(await at(60), await at(40));
      return [
        { quantity: "Rise from 10 to 100", ...above(await at(100), await at(10)), atLeast: SMALL },
        {
          quantity: "Late rise over early rise",
          ...ratioInterval(late, early),
          atMost: 1 - QUOTED,
        },
      ];
    }),
    ...SHARED,
  };
}

export async function saturates(runs: Runs): Promise<Claim> {
  const at = (vehicles: number): Checks => async (run) => {
    const mp = await run("mp", { vehicles }), local = await run("local", { vehicles });
    return [{
      quantity: `MP's delay over the local delay at V = ${vehicles}`,
      ...ratioInterval(mp.meanDelay, local.meanDelay),
      unit: "%",
      atLeast: 1 - QUOTED,
    }];
  };
  return {
    id: "saturation",
    claim: "Under high load the average delay converges to that of local computing.",
    criterion:
      "At the figure's highest load, V = 100, MP's mean delay is within 10% of the local one.",
    readings: [
      ...await readings(runs, at(100)),
      await reading(runs, { ...PRINTED, name: "As a limit, far beyond the figure" }, at(500)),
    ],
    note:
      "The RSUs take at most 140 tasks together, so the limit is certain as V grows without end.",
    ...SHARED,
  };
}
