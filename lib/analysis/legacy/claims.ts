/** The paper's claims in the groups of version 0.1.0. */
import { linearRegression } from "simple-statistics";
import { checkNumber, checkOptions } from "../../base/checks.ts";
import type { TableParameters } from "../../scenarios/table.ts";
import { bootstrap } from "../../tables/bootstrap.ts";
import { type Data, type Row, toRows } from "../../tables/rows.ts";
import type { Claim, Reading } from "../claims/claim.ts";
import { TOPICS } from "../claims/list.ts";
import { type ClaimOptions, measureClaims, paperClaims } from "../claims/measure.ts";
import { runMeasuringSync } from "../trials/run_measuring.ts";

const idsOf = (topic: keyof typeof TOPICS): string[] => Object.keys(TOPICS[topic]);

/**
 * Three of the ways in which the first author's code departs from the paper's table.
 *
 * @deprecated Use the scenario `authorsHighway()`, which has them all.
 */
export const AUTHORS_CODE: Pick<TableParameters, "fading" | "cycles" | "deadline"> = {
  fading: [0.9, 1.1],
  cycles: [1.08e9, 1.32e9],
  deadline: 2,
};

/**
 * The claims on the paper's proof, at once and on one core.
 *
 * @deprecated Await `paperClaims`, which shows progress and can be stopped.
 */
export function theoryClaims(options: ClaimOptions = {}): Claim[] {
  checkOptions("theoryClaims", options, ["trials", "seed"]);
  return runMeasuringSync(measureClaims(idsOf("The proof"), options));
}

/**
 * The claims on the paper's digital twin and on leaving vehicles.
 *
 * @deprecated Use `paperClaims`.
 */
export function mapClaims({ trials, seed }: { trials: number; seed?: number }): Promise<Claim[]> {
  return paperClaims({ trials, seed, only: idsOf("Maps and moving traffic") });
}

/**
 * The claims on the paper's model and its cost, and those on its figures. `timings` is the table in
 * data/scaling.csv, which gives the claim `complexity` a further reading.
 *
 * @deprecated Use `paperClaims`.
 */
export async function highwayClaims(
  options: { trials: number; seed?: number; timings: Data },
): Promise<{ practice: Claim[]; figures: Claim[] }> {
  checkOptions("highwayClaims", options, ["trials", "seed", "timings"]);
  const { timings, ...run } = options, timed = timedReading(toRows("timings", timings));
  const ids = idsOf("The model and its cost");
  const claims = await paperClaims({ ...run, only: [...ids, ...idsOf("The figures")] });
  claims[ids.indexOf("complexity")].readings.push(timed);
  return { practice: claims.slice(0, ids.length), figures: claims.slice(ids.length) };
}

/** The power of V in the time of an iteration as written, with 0.2 allowed for caches and noise. */
function timedReading(timings: readonly Row[]): Reading {
  const direct = timings.filter((row) => row.case === "worst" && row.solver === "mp-direct");
  const points = direct.map((row) => {
    const vehicles = checkNumber("vehicles of a timing", row.vehicles, "positiveCount");
    const seconds = checkNumber("seconds of a timing", row.seconds, "positive");
    return [Math.log(vehicles), Math.log(seconds / Math.log(vehicles + 1))];
  });
  const slope = (some: readonly number[][]): number =>
    new Set(some.map(([size]) => size)).size < 2 ? NaN : linearRegression(some).m;
  const quantity = "Power p in time ∝ V^p log V";
  return {
    name: "Timings of the equations as written",
    checks: [{ quantity, ...bootstrap(points, slope), atMost: 1.2 }],
  };
}
