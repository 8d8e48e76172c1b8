import { checkNumber, checkOptions } from "../../base/checks.ts";
import { InputError, show, unknownName } from "../../base/errors.ts";
import { type Streams, streams } from "../../base/random.ts";
import { CITY } from "../../scenarios/city.ts";
import { HIGHWAY } from "../../scenarios/highway.ts";
import { MODEL, rsuKeys, vehicleKeys } from "../../scenarios/models.ts";
import { builtInOf, SCENARIOS } from "../../scenarios/registry.ts";
import type { Scenario } from "../../scenarios/scenario.ts";
import { TABLE } from "../../scenarios/table.ts";
import { checkSimulated } from "../check.ts";
import type { Episode } from "../episode.ts";
import { checkTime, TIME, TIME_RULES, type TimeParameters } from "./arrivals.ts";
import { redrawnEpisode } from "./redrawn.ts";
import { cityEpisode, HIGHWAY_MOTION, highwayEpisode } from "./roads.ts";

/** A family of random episodes. It goes wherever a sweep takes a scenario. */
export interface EpisodeScenario<P extends object = object> extends Scenario<P> {
  /** Makes one episode. All its randomness must come from `streams`. */
  generateEpisode(parameters: P, streams: Streams): Episode;
  /** The scenario of instances that it was made from, if any. */
  readonly base?: Scenario;
  /** A digest of the traffic that it was made from, if any, by which a study knows it. */
  readonly trafficDigest?: string;
}

/** Whether a scenario makes episodes, and not instances. */
export function makesEpisodes<P extends object>(one: Scenario<P>): one is EpisodeScenario<P> {
  return typeof (one as EpisodeScenario<P>)?.generateEpisode === "function";
}

/** The scenario with tasks that arrive over time, and the parameters of time at their defaults. */
export function withTime<P extends object>(base: Scenario<P>): EpisodeScenario<P & TimeParameters> {
  if (makesEpisodes(base)) {
    throw new InputError(`The scenario ${show(base.name)} has time already.`);
  }
  const taken = Object.keys(TIME).find((name) => name in base.parameters);
  if (taken) {
    throw new InputError(`Episodes need the parameter ${show(taken)}. Give yours another name.`);
  }
  const builtIn = builtInOf(base);
  const own = builtIn === HIGHWAY ? highwayEpisode : builtIn === CITY ? cityEpisode : undefined;
  const motion = builtIn === HIGHWAY
    ? { parameters: HIGHWAY_MOTION, rules: { speed: CITY.rules!.speed } }
    : undefined;
  const scenario = episodeScenario({
    name: `${base.name}-over-time`,
    parameters: { ...base.parameters, ...motion?.parameters },
    rules: { ...base.rules, ...motion?.rules },
    check: base.check,
    generateEpisode: own as EpisodeScenario["generateEpisode"] ??
      ((parameters, source) => redrawnEpisode(base, parameters, source)),
  });
  return { ...scenario, base };
}

/** A scenario of episodes, with the parameters of time added to its own, and their checks. */
export function episodeScenario<P extends object>(
  own: Omit<Scenario<P>, "generate"> & Pick<EpisodeScenario<P & TimeParameters>, "generateEpisode">,
): EpisodeScenario<P & TimeParameters> {
  const scenario: EpisodeScenario<P & TimeParameters> = {
    ...own,
    parameters: { ...TIME, ...own.parameters },
    rules: { ...TIME_RULES, ...own.rules },
    check(parameters) {
      own.check?.(parameters);
      checkTime(parameters);
      if (!("cloudLatency" in parameters)) return;
      const model = { ...TABLE, ...MODEL, ...parameters as object };
      checkSimulated({ ...rsuKeys(model), ...vehicleKeys(model) });
    },
    generate() {
      throw new InputError(
        `The scenario ${show(own.name)} makes episodes, not instances. ` +
          "Give it to sampleEpisode or to a sweep.",
      );
    },
  };
  scenario.check!(scenario.parameters);
  return scenario;
}

/** The scenarios of episodes that commands, sweep files and workers know by name. */
export const EPISODE_SCENARIOS: readonly EpisodeScenario[] = SCENARIOS.map(withTime);

/** The built-in scenario with this name, of instances or of episodes. */
export function anyScenarioNamed(name: string): Scenario {
  const all = [...SCENARIOS, ...EPISODE_SCENARIOS];
  const found = all.find((scenario) => scenario.name === name);
  if (found) return found;
  throw unknownName("scenario", name, all.map((scenario) => scenario.name));
}

/** The built-in scenario that this one is a case of, if any, of instances or of episodes. */
export function anyBuiltInOf(scenario: Scenario): Scenario | undefined {
  if (!makesEpisodes(scenario)) return builtInOf(scenario);
  return EPISODE_SCENARIOS.find((one) => one.generateEpisode === scenario.generateEpisode);
}

/** The episode that a sweep with this `seed` (default 1) uses in this `trial` (default 0). */
export function sampleEpisode<P extends object>(
  scenario: Scenario<P>,
  options: { seed?: number; trial?: number } = {},
): Episode {
  if (!makesEpisodes(scenario)) {
    throw new InputError(
      `The scenario ${show(scenario.name)} makes instances. overTime(scenario) makes episodes.`,
    );
  }
  checkOptions("sampleEpisode", options, ["seed", "trial"]);
  const seed = checkNumber("seed", options.seed ?? 1, "count");
  const trial = checkNumber("trial", options.trial ?? 0, "count");
  return scenario.generateEpisode(scenario.parameters, streams(seed, trial));
}
