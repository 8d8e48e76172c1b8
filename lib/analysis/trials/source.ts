import { checkList, checkNumber, checkOptions, isRecord } from "../../base/checks.ts";
import { InputError, show } from "../../base/errors.ts";
import { workerCount } from "../../host/environment.ts";
import { checkInstance, type Instance } from "../../model/instance.ts";
import { checkScenario } from "../../parameters/configure.ts";
import { override, type Scenario } from "../../scenarios/scenario.ts";

/** Random instances to probe. They are those that a sweep with the same seed uses. */
export interface ProbeTrials {
  /** Such as `highway()`. */
  scenario: Scenario;
  /** The numbers of vehicles to try. Default: the scenario's own. */
  vehicles?: readonly number[];
  /** Instances for each number of vehicles. */
  trials: number;
  /** Default 1. */
  seed?: number;
  /** Default: OFFRAMP_WORKERS, or one per core. It never changes a result. */
  workers?: number;
}

/** What a probe runs on: one instance, or many random ones. */
export type ProbeSource = Instance | ProbeTrials;

/** A source, checked: a scenario and a seed for each point, and the trials of each. */
export interface TrialPlan {
  points: { scenario: Scenario; seed: number }[];
  trials: number;
  workers?: number;
}

const KEYS = ["scenario", "vehicles", "trials", "seed", "workers"];

/** Checks a source. */
export function planTrials(source: ProbeSource): TrialPlan {
  if (!isRecord(source) || !("scenario" in source || "format" in source)) {
    throw new InputError(`expected an instance or { scenario, trials }, found ${show(source)}.`);
  }
  if ("format" in source) {
    const instance = checkInstance(source);
    const given = { name: "instance", parameters: {}, generate: () => instance };
    return { points: [{ scenario: given, seed: 1 }], trials: 1, workers: 1 };
  }
  checkOptions("a probe", source, KEYS);
  const scenario = checkScenario(source.scenario);
  const scenarios = source.vehicles === undefined
    ? [scenario]
    : checkList("vehicles", source.vehicles).map((vehicles) => override(scenario, { vehicles }));
  const seed = checkNumber("seed", source.seed ?? 1, "count");
  return {
    points: scenarios.map((each) => ({ scenario: each, seed })),
    trials: checkNumber("trials", source.trials, "positiveCount"),
    workers: workerCount(source.workers),
  };
}

/** Splits one object of options into the trials and the probe's settings, which are named in `own`. */
export function splitOptions<Options extends ProbeTrials>(
  owner: string,
  options: Options,
  own: readonly string[],
): [ProbeTrials, Omit<Options, keyof ProbeTrials>] {
  checkOptions(owner, options, [...KEYS, ...own]);
  const { scenario, vehicles, trials, seed, workers, ...settings } = options;
  return [{ scenario, vehicles, trials, seed, workers }, settings];
}
