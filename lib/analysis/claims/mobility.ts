import { checkNumber } from "../../base/checks.ts";
import { CITY, type CityParameters } from "../../scenarios/city.ts";
import { override } from "../../scenarios/scenario.ts";
import {
  type Interval,
  meanInterval,
  ratioInterval,
  shareInterval,
} from "../../tables/statistics.ts";
import { LEAVING_CITY, type LeavingRow, type Protection } from "../mobility/leaving.ts";
import { runProbe } from "../trials/run.ts";
import type { Claim, Reading } from "./claim.ts";
import { SCORES } from "./scores.ts";
import { AUTHORS_CODE } from "./settings.ts";

interface Draw {
  trials: number;
  seed: number;
}

/** The paper's claims about its twin and about leaving vehicles, measured on generated cities. */
export async function cityClaims(
  { trials, seed = 1 }: { trials: number; seed?: number },
): Promise<Claim[]> {
  const draw = { trials: checkNumber("trials", trials, "positiveCount"), seed };
  return [{
    id: "digital-twin",
    claim:
      "With 33 sites and 200 vehicles, MP lowers PD's mean delay significantly, by relieving overloaded RSUs.",
    place: "Section V, Fig. 11",
    criterion:
      "MP's mean delay is at least 1% below PD's, and it leaves at least one RSU fewer overloaded.",
    readings: [
      await twin("With the paper's table", {}, draw),
      await twin("With the settings of the authors' code", AUTHORS_CODE, draw),
    ],
    note:
      "The paper's sites in Seoul are not published, so each trial is a generated street grid of the same size. " +
      "The paper gives no number for the delay, and five for the RSUs relieved. " +
      "Real layouts can reverse the result: see Melbourne and Bologna in docs/maps.md.",
    evidence: "20-digital-twin",
  }, {
    id: "leaving-vehicles",
    claim:
      "A short deadline protects a vehicle that is about to leave coverage: its task goes to a faster RSU, or else runs locally.",
    place: "Section III-C",
    criterion:
      "At 30 m/s and with perfect foresight, the deadline at least halves the lost results; tasks that an RSU " +
      "could finish in time run on faster CPUs than without it; and 99% of those that nothing could finish in time run locally.",
    readings: await leaving(draw),
    note:
      "A result is lost if its vehicle leaves the RSU's coverage before it is ready. The paper does not say which " +
      "RSU's edge sets the deadline; the first reading takes the nearest, which alone makes every timely result safe.",
    evidence: "21-moving-traffic",
  }];
}

async function twin(
  name: string,
  changes: Partial<CityParameters>,
  { trials, seed }: Draw,
): Promise<Reading> {
  const source = { scenario: override(CITY, changes), trials, seed };
  const pd = await runProbe(SCORES, source, { solver: "pd", options: {} });
  const mp = await runProbe(SCORES, source, { solver: "mp", options: {} });
  const delay = mp.map((own, trial) => 1 - own.meanDelay / pd[trial].meanDelay);
  const overloaded = mp.map((own, trial) =>
    Math.round((pd[trial].overloadRatio - own.overloadRatio) * source.scenario.parameters.rsus)
  );
  return {
    name,
    checks: [
      { quantity: "MP's mean delay, below PD's", ...meanInterval(delay), unit: "%", atLeast: 0.01 },
      { quantity: "Overloaded RSUs, PD's less MP's", ...meanInterval(overloaded), atLeast: 1 },
    ],
  };
}

async function leaving({ trials, seed }: Draw): Promise<Reading[]> {
  const scenario = override(CITY, { speed: 30 });
  const rows = await runProbe(LEAVING_CITY, { scenario, trials, seed }, {
    protections: ["none", "first exit", "last exit"],
  });
  const reading = (name: string, objective: string, protection: Protection): Reading => {
    const [without, within] = ["none", protection].map((wanted) =>
      rows.filter((row) => row.objective === objective && row.protection === wanted)
    );
    const total = (field: "hopeless" | "hopelessLocal"): number =>
      within.reduce((sum, row) => sum + row[field], 0);
    const faster = within.flatMap((row, n) =>
      row.savable > 0 ? (row.savableHz - without[n].savableHz) / 1e9 : []
    );
    const lost = {
      quantity: "Lost results, as a share of those without protection",
      ...lostRatio(within, without),
    };
    const checks = [
      { ...lost, unit: "%", atMost: 0.5 },
      {
        quantity: "Rise in CPU frequency, for tasks that an RSU could save",
        ...meanInterval(faster),
        unit: "GHz",
        atLeast: 0,
      },
      {
        quantity: "Tasks that run locally, of those that nothing could save",
        ...shareInterval(total("hopelessLocal"), total("hopeless")),
        unit: "%",
        atLeast: 0.99,
      },
    ];
    // Who can be saved is counted against the first exit, and says nothing about another deadline.
    return { name, checks: protection === "first exit" ? checks : checks.slice(0, 1) };
  };
  return [
    reading("Deadline at the first exit, the paper's objective", "capped", "first exit"),
    reading("Deadline at the last exit, the paper's objective", "capped", "last exit"),
    reading("Deadline at the first exit, the objective `outage`", "outage", "first exit"),
  ];
}

/** The ratio of two totals over paired trials. */
function lostRatio(above: readonly LeavingRow[], below: readonly LeavingRow[]): Interval {
  const [top, bottom] = [above, below].map((rows) => rows.map(({ lost }) => lost));
  const ratio = ratioInterval(top, bottom);
  return { ...ratio, low: Math.max(0, ratio.low) };
}
