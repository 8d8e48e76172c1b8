import { checkNumber } from "../../model/domain.ts";
import { checkNames, InputError, show, unknownName } from "../../model/errors.ts";
import { checkInstance, type Instance } from "../../model/instance.ts";
import { type Problem, toProblem } from "../../model/problem.ts";
import { type Streams, streams } from "../../model/random.ts";
import { override, sample, type Scenario } from "../../scenarios/scenario.ts";

/** Random instances to probe. They are those that a sweep with the same seed uses. */
export interface ProbeStudy {
  scenario: Scenario;
  /** The numbers of vehicles to try. Default: the scenario's own. */
  vehicles?: readonly number[];
  /** Instances for each number of vehicles. */
  trials: number;
  /** Default 1. */
  seed?: number;
}

/** What a probe runs on: one instance, or many random ones. */
export type ProbeSource = Instance | ProbeStudy;

/** The columns that say which instance a row is about. */
export interface Origin {
  vehicles: number;
  trial: number;
}

/** One instance under a probe, with the paper's objective. */
export interface Subject {
  instance: Instance;
  problem: Problem;
  streams: Streams;
}

/** Runs a probe on each instance of a source, and joins the rows. */
export function rowsOf<Row>(
  source: ProbeSource,
  probe: (subject: Subject) => Row[],
): (Origin & Row)[] {
  const run = (instance: Instance, seed: number, trial: number): (Origin & Row)[] =>
    probe({ instance, problem: toProblem(instance), streams: streams(seed, trial) })
      .map((row) => ({ vehicles: instance.vehicles.length, trial, ...row }));
  if (typeof source !== "object" || !source || !("scenario" in source || "format" in source)) {
    throw new InputError(`expected an instance or { scenario, trials }, found ${show(source)}.`);
  }
  if ("format" in source) return run(checkInstance(source), 1, 0);
  checkNames("option of a probe's study", source, ["scenario", "vehicles", "trials", "seed"]);
  const { scenario, vehicles, seed = 1 } = source;
  if (typeof scenario?.generate !== "function") {
    throw new InputError(`scenario: expected one such as highway(), found ${show(scenario)}.`);
  }
  const length = checkNumber("trials", source.trials, "positiveCount");
  const scenarios = vehicles === undefined
    ? [scenario]
    : checkList("vehicles", vehicles).map((count) => override(scenario, { vehicles: count }));
  return scenarios.flatMap((each) =>
    Array.from({ length }, (_, trial) => run(sample(each, { seed, trial }), seed, trial)).flat()
  );
}

/** Returns `list` if it is a list with something in it. */
export function checkList<T>(name: string, list: readonly T[]): readonly T[] {
  if (Array.isArray(list) && list.length > 0) return list;
  throw new InputError(`${name}: expected a list with at least one entry, found ${show(list)}.`);
}

/** Returns `list` if it is a list of names among `known`. */
export function checkChoices<T extends string>(
  name: string,
  list: readonly T[],
  known: readonly T[],
): readonly T[] {
  for (const item of checkList(name, list)) {
    if (!known.includes(item)) throw unknownName(`entry of ${name}`, item, known);
  }
  return list;
}

/** The iterations that a probe is to look at, checked. */
export function checkIterations(list: readonly number[]): readonly number[] {
  return checkList("iterations", list).map((t) => checkNumber("iterations", t, "positiveCount"));
}
