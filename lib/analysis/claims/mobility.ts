/** The paper's digital twin and its leaving vehicles, on generated cities. */
import { sum } from "../../base/arithmetic.ts";
import { CITY } from "../../scenarios/city.ts";
import { meanInterval, ratioInterval, shareInterval } from "../../tables/statistics.ts";
import { LEAVING_CITY, type LeavingRow } from "../mobility/leaving.ts";
import type { Measuring } from "../trials/measuring.ts";
import { above, asShare, minus, SMALL } from "./checks.ts";
import type { Check, Evidence } from "./claim.ts";
import type { Sampler } from "./sampler.ts";
import { shown, signed } from "./text.ts";

export function* digitalTwin(sampler: Sampler): Measuring<Evidence> {
  const rsus = 33;
  const plan = sampler.on(CITY, [{ rsus, vehicles: 200 }]);
  const [{ mp, pd }] = yield* sampler.scores(["mp", "pd"], plan);
  const delay: Check = {
    quantity: "MP's mean delay above PD's",
    ...above(mp.meanDelay, pd.meanDelay),
    atMost: -SMALL,
  };
  const relieved: Check = {
    quantity: "Overloaded RSUs, PD's less MP's",
    ...meanInterval(minus(pd.overloadRatio, mp.overloadRatio).map((share) => rsus * share)),
    atLeast: 1,
  };
  return {
    kind: "unpublished",
    claim: "On a map of Seoul, MP lowers PD's mean delay significantly, by relieving five RSUs.",
    place: "Fig. 11",
    criterion:
      "With 33 sites and 200 vehicles, MP's mean delay is at least 1% below PD's, and it " +
      "leaves at least one RSU fewer overloaded.",
    measured: `The map is not published. On street grids of that size MP's delay is ` +
      `${signed(delay, "higher", "lower")}, and it relieves ${shown(relieved)} RSUs on average.`,
    readings: [{ name: "Generated street grids", checks: [delay, relieved] }],
    note: "Real layouts can reverse the result: see docs/maps.md.",
    evidence: "20-digital-twin",
  };
}

/** The results that are lost with a protection, as a share of those that are lost without it. */
function stillLost(within: LeavingRow[], without: LeavingRow[]): Check {
  const ratio = ratioInterval(within.map(({ lost }) => lost), without.map(({ lost }) => lost));
  const quantity = "Lost results, as a share of those without protection";
  return { quantity, ...ratio, low: Math.max(0, ratio.low), unit: "%", atMost: 0.5 };
}

export function* leavingVehicles(sampler: Sampler): Measuring<Evidence> {
  const protections = ["none", "first exit", "last exit"] as const;
  const [rows] = yield* sampler.rows(LEAVING_CITY, sampler.on(CITY, [{ speed: 30 }]), {
    protections,
    objectives: ["capped"],
  });
  const [none, first, last] = protections.map((wanted) =>
    rows.filter((row) => row.protection === wanted)
  );
  const lost = stillLost(first, none);
  const prevented = { ...lost, mean: 1 - lost.mean };
  const rises = first.flatMap((row, trial) =>
    row.savable > 0 ? (row.savableHz - none[trial].savableHz) / 1e9 : []
  );
  const faster: Check = {
    quantity: "Rise in CPU frequency, for tasks that an RSU could save",
    ...meanInterval(rises),
    unit: "GHz",
    atLeast: 0,
  };
  const local: Check = {
    quantity: "Tasks that run locally, of those that nothing could save",
    ...asShare(
      shareInterval(
        sum(first.map((row) => row.hopelessLocal)),
        sum(first.map((row) => row.hopeless)),
      ),
    ),
    atLeast: 1 - SMALL,
  };
  return {
    kind: "simulation",
    claim:
      "A short deadline protects a vehicle that is about to leave coverage: its task goes to " +
      "a faster RSU, or else runs locally.",
    place: "Section III-C",
    criterion: "At 30 m/s and with perfect foresight, the deadline at least halves the lost " +
      "results. Tasks that an RSU could finish in time run on faster CPUs than without it, and 99% " +
      "of those that nothing could finish in time run locally.",
    measured:
      `At 30 m/s it prevents ${
        shown(prevented)
      } of the lost results. But tasks that an RSU could ` +
      `save run on CPUs that are ${signed(faster, "faster", "slower")}.`,
    readings: [
      { name: "The deadline is the first exit from an RSU's range", checks: [lost, faster, local] },
      { name: "It is the last exit", checks: [stillLost(last, none)] },
    ],
    note:
      "A result is lost if its vehicle leaves the RSU's coverage before it is ready. The paper " +
      "does not say which RSU's edge sets the deadline. Only the nearest makes every timely " +
      "result safe.",
    evidence: "21-moving-traffic",
  };
}
