/** The shape of the delay against the number of vehicles. */
import { ratioInterval } from "../../tables/statistics.ts";
import type { Measuring } from "../trials/measuring.ts";
import { above, minus, QUOTED, SMALL } from "./checks.ts";
import type { Check, Evidence } from "./claim.ts";
import { each, PAPERS_TABLE, type Sampler } from "./sampler.ts";
import { shown } from "./text.ts";

const SHARED = { kind: "simulation", place: "Fig. 5", evidence: "03-delay-vs-vehicles" } as const;

export function* growsAndFlattens(sampler: Sampler): Measuring<Evidence> {
  const plan = sampler.highway(each("vehicles", [10, 40, 60, 80, 100]));
  const found = yield* sampler.scores(["mp"], plan);
  const [at10, at40, at60, at80, at100] = found.map(({ mp }) => mp.meanDelay);
  const rise = { quantity: "Rise from V = 10 to 100", ...above(at100, at10), atLeast: SMALL };
  const late: Check = {
    quantity: "Rise from V = 80 to 100, over that from 40 to 60",
    ...ratioInterval(minus(at100, at80), minus(at60, at40)),
    unit: "%",
    atMost: 1 - QUOTED,
  };
  return {
    claim: "The delay grows with the number of vehicles, and more slowly at high density.",
    criterion:
      "MP's mean delay is at least 1% higher at V = 100 than at 10, and rises from 80 to " +
      "100 by at most nine tenths of its rise from 40 to 60.",
    measured: `It grows by ${shown(rise)} from V = 10 to 100. The rise from 80 to 100 is ` +
      `${shown(late)} of that from 40 to 60.`,
    readings: [{ name: PAPERS_TABLE, checks: [rise, late] }],
    ...SHARED,
  };
}

export function* saturates(sampler: Sampler): Measuring<Evidence> {
  function* ofLocal(vehicles: number, factor: number): Measuring<Check> {
    const plan = sampler.highway([{ vehicles }], factor);
    const [{ mp, local }] = yield* sampler.scores(["mp", "local"], plan);
    return {
      quantity: `MP's delay over the local delay at V = ${vehicles}`,
      ...ratioInterval(mp.meanDelay, local.meanDelay),
      unit: "%",
      atLeast: 1 - QUOTED,
    };
  }
  const figure = yield* ofLocal(100, 1), limit = yield* ofLocal(500, 0.25);
  return {
    claim: "Under high load the mean delay converges to that of local computing.",
    criterion: "MP's mean delay is within 10% of the local one at the figure's highest load, " +
      "V = 100, and far beyond it, at V = 500.",
    measured: `It is ${shown(figure)} of it at the figure's V = 100, and ${shown(limit)} at 500.`,
    readings: [{ name: PAPERS_TABLE, checks: [figure, limit] }],
    note: "The RSUs take at most 140 tasks together, so the limit is certain as V grows.",
    ...SHARED,
  };
}
