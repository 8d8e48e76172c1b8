import { InputError } from "../base/errors.ts";
import { percent, withUnit } from "../base/format.ts";
import { displayAs } from "../host/display.ts";
import type { Assignment } from "../model/instance.ts";
import { checkScenario, type Overrides } from "../parameters/configure.ts";
import type { Scenario } from "../scenarios/scenario.ts";
import type { TableParameters } from "../scenarios/table.ts";
import { checkEpisode } from "../simulation/check.ts";
import type { Episode } from "../simulation/episode.ts";
import type { TimeParameters } from "../simulation/episodes/arrivals.ts";
import type { HighwayMotion } from "../simulation/episodes/roads.ts";
import { sampleEpisode as draw, withTime } from "../simulation/episodes/scenario.ts";
import { type Floor, floor as bound, type FloorOptions } from "../simulation/floor/floor.ts";
import {
  type EpisodeRun,
  type Policy,
  type PolicyName,
  simulate as run,
  type SimulateOptions,
  warnIfNotCarried,
} from "../simulation/simulate.ts";
import { trafficScenario } from "../traffic/episodes.ts";
import type { Traffic } from "../traffic/traffic.ts";
import { configure } from "./scenarios.ts";
import { factSheet } from "./views.ts";

/**
 * The scenario with tasks that arrive over time. It keeps its parameters, and gains those of time
 * and, on the highway, `speed`. A sweep of it runs episodes.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { highway, sampleEpisode } from "offramp";
 * const road = overTime(highway({ vehicles: 10 }), { rate: 2, duration: "5 s" });
 * strictEqual(sampleEpisode(road).tasks.length, 100);
 * ```
 */
export function overTime<P extends object>(
  scenario: Scenario<P>,
  overrides: Overrides<P & TimeParameters & HighwayMotion> = {},
): Scenario<P & TimeParameters> {
  if (Symbol.asyncIterator in Object(scenario)) {
    throw new InputError("overTime takes a scenario. For traffic, await trafficOverTime(traffic).");
  }
  return configure(withTime(checkScenario(scenario)), overrides as Overrides<P & TimeParameters>);
}

/**
 * The same for traffic from `readTraffic` or `drive`. Episodes start at its first step, and last
 * 30 s at most unless `duration` says otherwise. What the files do not give is drawn in each trial.
 */
export async function trafficOverTime(
  traffic: Traffic,
  overrides: Overrides<TableParameters & TimeParameters> = {},
): Promise<Scenario<TableParameters & TimeParameters>> {
  return configure(await trafficScenario(traffic), overrides);
}

/** The episode that a sweep with this `seed` (default 1) uses in this `trial` (default 0). */
export function sampleEpisode<P extends object>(
  scenario: Scenario<P>,
  options: { seed?: number; trial?: number } = {},
): Episode {
  const episode = checkEpisode(draw(checkScenario(scenario), options));
  return displayAs(episode, ({ vehicles, rsus, tasks }) =>
    factSheet("Episode", [
      ["vehicles", String(vehicles.length)],
      ["rsus", String(rsus.length)],
      ["tasks", `${tasks.length}, the last at ${withUnit(tasks.at(-1)?.time ?? 0, "s")}`],
    ]));
}

/**
 * Runs an episode under a policy, and scores it. The policy is a name, a solver of your own, which
 * decides slot by slot, or a list with the place of every task.
 *
 * ```ts
 * import { ok } from "node:assert";
 * import { highway, overTime, sampleEpisode } from "offramp";
 * const episode = sampleEpisode(overTime(highway({ vehicles: 20 }), { duration: 3 }));
 * ok(simulate(episode, "mp", { slot: 0.05 }).meanDelay < simulate(episode, "local").meanDelay);
 * ```
 */
export function simulate(
  episode: Episode,
  policy: PolicyName | Policy | Assignment,
  options: SimulateOptions = {},
): EpisodeRun {
  const result = run(episode, policy, options);
  warnIfNotCarried(result);
  return displayAs(result, (shown) =>
    factSheet(`Episode under ${shown.solver}`, [
      ["tasks", String(shown.tasks)],
      ["meanDelay", withUnit(shown.meanDelay, "s")],
      ["p95Delay", withUnit(shown.p95Delay, "s")],
      ["outage", percent(shown.outage)],
      ["meanEnergy", withUnit(shown.meanEnergy, "J")],
      ["unstable", String(shown.unstable)],
    ]));
}

/**
 * Bounds with hindsight on an episode's mean delay and outage. No policy gets below them, even one
 * that knows the future. They are not the optimum, which may lie above them.
 *
 * ```ts
 * import { ok } from "node:assert";
 * import { highway, overTime, sampleEpisode, simulate } from "offramp";
 * const episode = sampleEpisode(overTime(highway({ vehicles: 20 }), { duration: 3 }));
 * ok(floor(episode).meanDelay <= simulate(episode, "earliest").meanDelay);
 * ```
 */
export function floor(episode: Episode, options: FloorOptions = {}): Floor {
  return displayAs(
    bound(episode, options),
    ({ meanDelay, outage }) =>
      factSheet("Floor (a bound with hindsight)", [
        ["meanDelay", `at least ${withUnit(meanDelay, "s")}`],
        ["outage", `at least ${percent(outage)}`],
      ]),
  );
}
