/** The share of RSUs that have more tasks than CPUs. */
import { meanOf } from "../../base/arithmetic.ts";
import type { Measuring } from "../trials/measuring.ts";
import { meanShare, minus, pointsAbove, QUOTED, SMALL } from "./checks.ts";
import type { Check, Evidence } from "./claim.ts";
import { strongest } from "./rivals.ts";
import { each, PAPERS_TABLE, type Sampler } from "./sampler.ts";
import { shown, signed, span } from "./text.ts";

const SHARED = { kind: "simulation", place: "Fig. 6", evidence: "04-overload" } as const;

export function* leastOverload(sampler: Sampler): Measuring<Evidence> {
  const sizes = [30, 40, 50, 60], queueing = ["sc", "gt", "ea", "pd"] as const;
  const plan = sampler.highway(each("vehicles", sizes));
  const found = yield* sampler.scores(["mp", "best", ...queueing], plan);
  const against = (own: "mp" | "best", rivals: readonly (typeof queueing[number])[]): Check[] =>
    found.map((runs, at) => {
      const rival = strongest(runs, rivals, "overloadRatio");
      return {
        quantity: `MP's overload ratio less ${rival.name}'s at V = ${sizes[at]}`,
        ...pointsAbove(runs[own].overloadRatio, rival.values),
        atMost: -SMALL,
      };
    });
  const all = against("mp", queueing), two = against("mp", ["pd", "gt"]);
  return {
    claim: "From 30 to 60 vehicles, MP overloads clearly fewer RSUs than the alternatives.",
    criterion:
      "At V = 30, 40, 50 and 60, MP's overload ratio is at least one point below that of " +
      "SC, GT, EA and PD. BM is left out: it never overloads an RSU, by construction.",
    measured: `Its share of overloaded RSUs less that of the best of SC, GT, EA and PD is ` +
      `${span(all)}. Against PD and GT alone it is ${span(two)}.`,
    readings: [
      { name: PAPERS_TABLE, checks: all },
      {
        name: "The best of 30 iterates, as in the authors' code",
        checks: against("best", queueing),
      },
      { name: "Against PD and GT only", checks: two },
    ],
    note: "A low ratio is not the objective: a short queue at a fast RSU can be optimal.",
    ...SHARED,
  };
}

export function* noQueues(sampler: Sampler): Measuring<Evidence> {
  const sizes = [10, 20, 30], solvers = ["mp", "pd"] as const;
  const found = yield* sampler.scores(solvers, sampler.highway(each("vehicles", sizes)));
  const [mp, pd] = solvers.map((solver) =>
    found.map((runs, at): Check => ({
      quantity: `${solver.toUpperCase()}'s overload ratio at V = ${sizes[at]}`,
      ...meanShare(runs[solver].overloadRatio),
      atMost: QUOTED,
    }))
  );
  return {
    claim: "With fewer vehicles than CPUs, MP and PD avoid queues.",
    criterion: "At V = 10, 20 and 30, against 42 CPUs on average, each overloads at most a tenth " +
      "of the RSUs.",
    measured: `At V = 30, MP overloads ${shown(mp[2])} of the RSUs, and PD ${shown(pd[2])}.`,
    readings: [{ name: PAPERS_TABLE, checks: [...mp, ...pd] }],
    ...SHARED,
  };
}

/** A rise that is special to one solver is at least this many points larger than the optimum's. */
const CLEARLY = 0.05;

export function* evolutionOverload(sampler: Sampler): Measuring<Evidence> {
  const others = ["sc", "gt", "bm", "pd"] as const;
  const plan = sampler.highway(each("vehicles", [50, 100]));
  const [light, full] = yield* sampler.scores(["ea", "exact", ...others], plan);
  const typical = light.ea.overloadRatio.map((_, trial) =>
    meanOf(others, (solver) => light[solver].overloadRatio[trial])
  );
  const rise = (solver: "ea" | "exact") =>
    minus(full[solver].overloadRatio, light[solver].overloadRatio);
  const checks: Check[] = [{
    quantity: "EA's overload ratio less the other baselines' mean, at V = 50",
    ...pointsAbove(light.ea.overloadRatio, typical),
    atMost: -SMALL,
  }, {
    quantity: "Its rise from V = 50 to 100, less that of the optimum",
    ...pointsAbove(rise("ea"), rise("exact")),
    atLeast: CLEARLY,
  }];
  return {
    claim: "EA overloads relatively few RSUs below 60 vehicles, and deteriorates above.",
    criterion:
      "At V = 50, EA's ratio is at least one point below the mean of the other baselines. " +
      "From there to V = 100 it rises by at least five points more than that of the optimum.",
    measured: `At V = 50 it is ${signed(checks[0], "above", "below")} the other baselines. Up to ` +
      `V = 100 it rises by ${signed(checks[1], "more", "less")} than the optimum's own.`,
    readings: [{ name: PAPERS_TABLE, checks }],
    ...SHARED,
  };
}
