import { InputError, show } from "../../base/errors.ts";
import type { Instance } from "../../model/instance.ts";
import type { Solution } from "../../solvers/solve.ts";
import type { Cell } from "../../tables/cells.ts";
import type { Plan } from "../plan.ts";
import type { Drawn, Result } from "../trial.ts";
import { TrialError } from "./failure.ts";

/** The plan's metrics of one solution. They cannot change what other metrics and solvers see. */
export function measure(
  plan: Plan,
  place: { point: number; trial: number; solver: number },
  result: Result,
  drawn: Drawn,
): Cell[] {
  return plan.metrics.map(({ name, measure }) => {
    if (!("assignment" in result)) return null;
    try {
      return checkCell(measure(copyOf(result as Solution), freeze(drawn as Instance)));
    } catch (cause) {
      throw new TrialError(plan, { ...place, metric: name }, cause);
    }
  });
}

/** A solution with lists of its own. What is in them is frozen. */
function copyOf(solution: Solution): Solution {
  freeze(solution.kinds);
  solution.delays.forEach(Object.freeze);
  const entries = Object.entries(solution)
    .map(([key, value]) => [key, Array.isArray(value) ? [...value] : value]);
  return Object.fromEntries(entries);
}

function freeze<Value>(value: Value): Value {
  if (Object.isFrozen(value) || ArrayBuffer.isView(value)) return value;
  Object.values(Object.freeze(value as object)).forEach(freeze);
  return value;
}

function checkCell(value: unknown): Cell {
  if (value === null || Number.isNaN(value)) return null;
  if (Number.isFinite(value) || ["boolean", "string"].includes(typeof value)) return value as Cell;
  const list = Array.isArray(value) || ArrayBuffer.isView(value) ? [...value as number[]] : [NaN];
  if (list.every(Number.isFinite)) return list;
  throw new InputError(
    `expected a finite number, a list of them, true, false, text or null, found ${show(value)}.`,
  );
}
