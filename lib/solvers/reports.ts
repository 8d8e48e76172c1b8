import { checkBoolean, checkNumber } from "../base/checks.ts";
import { InputError } from "../base/errors.ts";
import { boundOf, type Optimum } from "../model/gap.ts";
import type { Answer } from "./solver.ts";

/** A bound from another program may be too high by this share, the usual tolerance of a MILP solver. */
const TOLERANCE = 1e-6;

/** Whether an assignment with this objective shows that a solver's proof or bound is false. */
export function refutes(objective: number, claimed: Optimum): boolean {
  const bound = Math.max(boundOf(claimed), claimed.lowerBound ?? -Infinity);
  return bound - objective > TOLERANCE * Math.abs(objective) + 1e-12;
}

/** Throws if a solver's lower bound is above the objective of its own assignment. */
export function checkBound({ lowerBound, proven }: Answer, objective: number): void {
  checkBoolean("proven", proven ?? false);
  checkNumber("lowerBound", lowerBound === -Infinity ? 0 : lowerBound ?? 0, "number");
  if (!refutes(objective, { objective, lowerBound })) return;
  throw new InputError(
    `lowerBound: ${lowerBound} is above the objective of the solver's own assignment, ` +
      `${objective}, so it is no lower bound.`,
  );
}

/** Returns the answer of a user's solver, if what it reports fits the typed columns of a sweep. */
export function checkReports<Given extends Answer>(answer: Given): Given {
  checkBoolean("converged", answer.converged ?? false);
  checkNumber("lowerBound", answer.lowerBound ?? 0, "number");
  for (const name of ["messages", "rounds"] as const) {
    checkNumber(name, answer[name] ?? 0, "nonNegative");
  }
  for (const name of ["iterations", "repaired"] as const) {
    if (checkNumber(name, answer[name] ?? 0, "count") < 2 ** 31) continue;
    throw new InputError(`${name}: expected less than 2^31, found ${answer[name]}.`);
  }
  return answer;
}
