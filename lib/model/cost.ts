/** The one cost model. The scorer, the solvers and the LP export all take their costs from here. */
import { checkNumber } from "../base/checks.ts";
import { show } from "../base/errors.ts";
import { warn } from "../base/warn.ts";
import type { Instance, Vehicle } from "./instance.ts";
import { namedCost, type Objective, type TaskCost } from "./objective.ts";

/** The objective's cost of a task at an RSU or, with `null` and a load of 0, on its own vehicle. */
export type BaseCost = (
  delay: number,
  deadline: number,
  energy: number,
  vehicleIndex: number,
  rsuIndex: number | null,
  load: number,
) => number;

/** Source such as `(delay, deadline, { load = 0 } = {})` or `(delay, deadline, task = {})`. */
const TASK_WITH_DEFAULT =
  /^[^)]*,\s*(\{[^}]*\b(energy|vehicle|rsu|load)(Index)?\b[^}]*\}|task)\s*=[^>]/;

/** The cost function of an objective, on an instance as it is in force. */
export function baseCost(objective: Objective, instance: Instance): BaseCost {
  warnOfStatedObjective(objective, instance);
  return typeof objective === "function"
    ? ownCost(objective, instance)
    : namedCost(objective, instance);
}

/** A request to a program names its objective, but in an instance that key chooses nothing. */
function warnOfStatedObjective(objective: Objective, instance: Instance): void {
  const stated = Reflect.get(instance, "objective");
  if (typeof objective !== "string" || typeof stated !== "string" || stated === objective) return;
  warn(
    `The instance's key "objective": ${show(stated)} has no effect, and "${objective}" is used. ` +
      "Give the objective as an option.",
  );
}

function ownCost(cost: TaskCost, { vehicles, rsus }: Instance): BaseCost {
  // A cost that declares one or two parameters may have a further one of its own, with a default.
  const seesTask = cost.length === 0 || cost.length > 2;
  if (!seesTask && TASK_WITH_DEFAULT.test(String(cost))) {
    warn("objective: a third parameter with a default is not given the task. Remove the default.");
  }
  return (delay, deadline, energy, vehicleIndex, rsuIndex, load) => {
    const vehicle = vehicles[vehicleIndex], rsu = rsuIndex === null ? null : rsus[rsuIndex];
    const value = seesTask
      ? cost(delay, deadline, { energy, vehicle, rsu, load, vehicleIndex, rsuIndex })
      : cost(delay, deadline);
    if (Number.isFinite(value)) return value;
    const place = rsu ? `at RSU ${rsuIndex} and load ${load}` : "on its own CPU";
    return checkNumber(`objective: the cost of vehicle ${vehicleIndex} ${place}`, value, "number");
  };
}

/** The whole cost of a task. */
export function fullCost(
  weight: number,
  base: number,
  energyPrice: number,
  energy: number,
): number {
  return weight * (base + energyPrice * energy);
}

/** A vehicle's weight. */
export function weightOf(vehicle: Vehicle): number {
  return vehicle.weight ?? 1;
}

/** A vehicle's price of energy. */
export function priceOf(vehicle: Vehicle): number {
  return vehicle.energyPrice ?? 0;
}
