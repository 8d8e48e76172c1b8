/** What `solve` and `score` share: their input, and how they print a score. */
import { InputError } from "../base/errors.ts";
import { percent, significant } from "../base/format.ts";
import { STANDARD_INPUT } from "../io/bytes.ts";
import { type Placed, readChecked } from "../io/instances.ts";
import { checkProblem, type CostScore, type CostTable } from "../model/costs.ts";
import type { Assignment, Instance } from "../model/instance.ts";
import type { Score } from "../model/score.ts";
import { userPath } from "./command.ts";

/** The score of an instance, or that of a table of costs, which has no delays. */
export type AnyScore = CostScore & Partial<Score> & { assignment: Assignment };

/** The path and the name of a FILE on the command line. */
export function inputOf(file: string): [path: string, name: string] {
  return file === "-" ? [STANDARD_INPUT, "standard input"] : [userPath(file), file];
}

/** The instances and the tables of costs in a FILE. */
export function readProblems(file: string): AsyncGenerator<Placed<Instance | CostTable>> {
  return readChecked(...inputOf(file), { noun: "instance", check: checkProblem });
}

/** The result of `action`. An error in the input says that it arose at `place`. */
export function atPlace<T>(place: string, action: () => T): T {
  try {
    return action();
  } catch (error) {
    throw error instanceof InputError ? new InputError(`${place}: ${error.message}`) : error;
  }
}

/** The metrics in words. */
export function describeScore(score: AnyScore): string[] {
  const { assignment, meanDelay, outage, meanEnergy } = score;
  const offloaded = assignment.filter((choice) => choice !== null).length;
  return [
    ...meanDelay === undefined ? [] : [`mean delay ${meanDelay.toFixed(4)} s`],
    ...outage === undefined ? [] : [`outage ${percent(outage)}`],
    `${offloaded} of ${assignment.length} offloaded`,
    ...meanEnergy === undefined ? [] : [`mean energy ${significant(meanEnergy, 4)} J`],
  ];
}

/** A further line for each kind of task. */
export function describeKinds({ kinds = {} }: AnyScore): string {
  return Object.entries(kinds).map(([name, { tasks, meanDelay, outage, meanEnergy }]) =>
    `\n  ${JSON.stringify(name)}: ${tasks} tasks, mean delay ${meanDelay.toFixed(4)} s, ` +
    `outage ${percent(outage)}, mean energy ${significant(meanEnergy, 4)} J`
  ).join("");
}

/** An objective with six decimals, or with six digits if those would hide it. */
export function describeObjective(value: number): string {
  return value === 0 || Math.abs(value) >= 1e-3 ? value.toFixed(6) : value.toPrecision(6);
}
