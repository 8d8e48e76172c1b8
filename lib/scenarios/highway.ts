import { below } from "../base/random.ts";
import { LIMITS, populate } from "./populate.ts";
import type { Scenario } from "./scenario.ts";
import { checkTable, TABLE, TABLE_RULES, type TableParameters } from "./table.ts";

/** The parameters of the paper's straight road. */
export interface HighwayParameters extends TableParameters {
  /** The number of vehicles V, each anywhere along the road, on the centre of a lane. */
  vehicles: number;
  /** The number of RSUs A. They cut the road into equal parts, and alternate between the kerbs. */
  rsus: number;
  /** In metres. */
  roadLength: number;
  /** In both directions together. */
  lanes: number;
  /** In metres. */
  laneWidth: number;
}

/** The paper's highway, with the defaults of its table. */
export const HIGHWAY: Scenario<HighwayParameters> = {
  name: "highway",
  parameters: { vehicles: 100, rsus: 7, roadLength: 1000, lanes: 6, laneWidth: 3.5, ...TABLE },
  rules: {
    vehicles: { domain: "count", most: LIMITS.vehicles },
    rsus: { domain: "count", most: LIMITS.rsus },
    roadLength: { domain: "positive", unit: "m" },
    lanes: { domain: "positiveCount" },
    laneWidth: { domain: "positive", unit: "m" },
    ...TABLE_RULES,
  },
  check: checkTable,
  generate(parameters, streams) {
    const { rsus, roadLength, lanes, laneWidth } = parameters;
    const sites = Array.from({ length: rsus }, (_, a) => ({
      x: roadLength * (a + 1) / (rsus + 1),
      y: a % 2 * lanes * laneWidth,
    }));
    const random = streams("placement");
    const vehicles = Array.from({ length: parameters.vehicles }, () => ({
      x: roadLength * random(),
      y: (below(random, lanes) + 0.5) * laneWidth,
    }));
    return populate({ sites, vehicles }, parameters, streams);
  },
};
