import { InputError, show } from "../../base/errors.ts";
import type { Instance } from "../../model/instance.ts";
import type { Solution } from "../../solvers/solve.ts";
import type { Cell } from "../../tables/cells.ts";
import type { Plan } from "../plan.ts";
import { TrialError } from "./failure.ts";

/** The plan's metrics of one solution. They cannot change what other metrics and solvers see. */
export function measure(
  plan: Plan,
  place: { point: number; trial: number; solver: number },
  solution: Solution,
  instance: Instance,
): Cell[] {
  return plan.metrics.map(({ name, measure }) => {
    const { assignment, loads, delays } = solution;
    delays.forEach(Object.freeze);
    const own = {
      ...solution,
      assignment: [...assignment],
      loads: [...loads],
      delays: [...delays],
    };
    try {
      return checkCell(measure(own, freeze(instance)));
    } catch (cause) {
      throw new TrialError(plan, { ...place, metric: name }, cause);
    }
  });
}

function freeze(instance: Instance): Instance {
  if (Object.isFrozen(instance)) return instance;
  for (const list of [instance.vehicles, instance.rsus, instance.links]) {
    Object.freeze(list).forEach(Object.freeze);
  }
  return Object.freeze(instance);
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
