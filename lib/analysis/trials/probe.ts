import { type Streams, streams } from "../../base/random.ts";
import { checkInstance, type Instance } from "../../model/instance.ts";
import { builtInOf } from "../../scenarios/registry.ts";
import { sample, type Scenario } from "../../scenarios/scenario.ts";

/** One instance under a probe. */
export interface Subject {
  /** The instance. */
  instance: Instance;
  /** The scenario's parameters that it was drawn with. */
  parameters: object;
  /** With `trial`, gives a solver the random stream that it has in a sweep. */
  seed: number;
  /** Counted from 0. */
  trial: number;
  /** Random streams by name, which depend on the seed and the trial alone. */
  streams: Streams;
}

/** The columns that say which instance a row is about. */
export interface Origin {
  /** The instance's number of vehicles. */
  vehicles: number;
  /** Counted from 0. */
  trial: number;
}

/** A measurement of one instance at a time. */
export interface Probe<Settings, Row> {
  /** What the progress bar calls it. A worker finds it among its module's exports by this name. */
  name: string;
  /** The `import.meta.url` of the module that exports it. Without it, it runs on one core. */
  module?: string;
  /** Checks the settings, and returns the function that gives an instance's rows. */
  prepare(settings: Settings): (subject: Subject) => Row[];
}

/** The rows of a range of trials of one scenario, in order. */
export function measureTrials<Row>(
  measure: (subject: Subject) => Row[],
  instances: Iterable<Instance>,
  { parameters, seed, from }: { parameters: object; seed: number; from: number },
): (Origin & Row)[] {
  return Iterator.from(instances).flatMap((instance, n) => {
    const trial = from + n, vehicles = instance.vehicles.length;
    return measure({ instance, parameters, seed, trial, streams: streams(seed, trial) })
      .map((row) => ({ vehicles, trial, ...row }));
  }).toArray();
}

/** The instances of a range of trials. Those of a user's scenario are checked. */
export function* instancesOf(
  scenario: Scenario,
  { seed, from, to }: { seed: number; from: number; to: number },
): Generator<Instance> {
  for (let trial = from; trial < to; trial++) {
    const instance = sample(scenario, { seed, trial });
    yield builtInOf(scenario) ? instance : checkInstance(instance);
  }
}

/** The rows of each trial. They are not independent, so an interval counts them as one. */
export function byTrial<Row extends Origin>(rows: readonly Row[]): Row[][] {
  return [...Map.groupBy(rows, (row) => row.trial).values()];
}
