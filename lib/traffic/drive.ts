import { checkNumber, checkOptions } from "../base/checks.ts";
import { InputError } from "../base/errors.ts";
import { checkScenario } from "../parameters/configure.ts";
import type { CityParameters } from "../scenarios/city.ts";
import { override, sample, type Scenario } from "../scenarios/scenario.ts";
import { toTraffic, type Traffic } from "./traffic.ts";

/** The options of {@link drive}. */
export interface DriveOptions {
  /** How long the traffic runs. Default 60. */
  seconds?: number;
  /** Seconds between two steps. Default 1. */
  step?: number;
  /** With `trial`, picks the city and its traffic, as in a sweep. Default 1. */
  seed?: number;
  /** Default 0. */
  trial?: number;
}

/** The moving traffic of a generated city, from the city's `time` on. */
export function drive(given: Scenario<CityParameters>, options: DriveOptions = {}): Traffic {
  const scenario = checkScenario(given);
  if (typeof scenario.parameters.time !== "number") {
    throw new InputError("drive: expected a scenario whose vehicles move, such as city().");
  }
  checkOptions("drive", options, ["seconds", "step", "seed", "trial"]);
  const { seconds = 60, step = 1, ...draw } = options;
  const last = checkNumber("seconds", seconds, "nonNegative") /
    checkNumber("step", step, "positive");
  const { time: start, vehicles, rsus, coverage } = scenario.parameters;
  override(scenario, { time: start + seconds });
  const label = "A generated street grid, not a real place.";
  const notes = [`${rsus} sites and ${vehicles} vehicles, for ${seconds} s in steps of ${step} s`];
  const settings = { seed: 1, trial: 0, ...draw, seconds, step, parameters: scenario.parameters };
  return toTraffic({ label, coverage, settings, notes }, function* () {
    for (let n = 0; n <= last + 1e-9; n++) {
      const time = Number((start + n * step).toFixed(6));
      yield Object.assign(sample(override(scenario, { time }), draw), { time });
    }
  });
}
