import { localDelay } from "./delay.ts";
import { unknownName } from "../base/errors.ts";
import type { Instance, Rsu, Vehicle } from "./instance.ts";

/** A task in the place whose cost is asked for. */
export interface Task {
  /** Joules that its vehicle uses for it there. */
  energy: number;
  /** Its vehicle. */
  vehicle: Readonly<Vehicle>;
  /** Its RSU, or `null` if it runs locally. */
  rsu: Readonly<Rsu> | null;
  /** The tasks at that RSU, itself included, or 0 if it runs locally. */
  load: number;
  /** The index in the instance's `vehicles`. */
  vehicleIndex: number;
  /** The index in the instance's `rsus`, or `null` if it runs locally. */
  rsuIndex: number | null;
}

/**
 * The cost of one task before its weight and its energy's price. It must never fall as the load
 * grows. A function that declares a third parameter, without a default, gets the {@link Task}.
 */
export type TaskCost = (delay: number, deadline: number, ...task: Task[]) => number;

/**
 * What is minimised: the sum over vehicles of weight × (cost + energyPrice × energy).
 *
 * - `capped`: min(delay, deadline), the paper's `opt1`.
 * - `delay`: the delay itself.
 * - `outage`: 1 for a miss, plus the delay scaled so that it only breaks ties. A price of energy
 *   then counts in misses per joule.
 */
export type ObjectiveName = "capped" | "delay" | "outage";

/** A built-in objective, or a cost of the user's own. */
export type Objective = ObjectiveName | TaskCost;

export const OBJECTIVE_NAMES: readonly ObjectiveName[] = ["capped", "delay", "outage"];

type DelayCost = (delay: number, deadline: number) => number;

const capped: DelayCost = (delay, deadline) => delay < deadline ? delay : deadline;
const uncapped: DelayCost = (delay) => delay;

/** The cost function of a built-in objective, on one instance. */
export function namedCost(objective: ObjectiveName, instance: Instance): DelayCost {
  if (objective === "capped") return capped;
  if (objective === "delay") return uncapped;
  if (objective !== "outage") throw unknownName("objective", objective, OBJECTIVE_NAMES);
  const seconds = secondsPerMiss(instance);
  return (delay, deadline) => (delay > deadline ? 1 : 0) + delay / seconds;
}

/**
 * The delay that costs as much as a miss under `outage`. Unless energy has a price, no optimum makes
 * a task slower than it is locally, so all its delays together cost at most half the lightest miss.
 */
export function secondsPerMiss({ vehicles }: Instance): number {
  let allLocal = 0;
  let lightest = Infinity;
  for (const vehicle of vehicles) {
    allLocal += (vehicle.weight ?? 1) * localDelay(vehicle);
    lightest = Math.min(lightest, vehicle.weight ?? 1);
  }
  return 2 * allLocal / lightest;
}

/** Returns `objective` if it is a function or the name of a built-in one. */
export function checkObjective(objective: Objective): Objective {
  if (typeof objective === "function" || OBJECTIVE_NAMES.includes(objective)) return objective;
  throw unknownName("objective", objective, OBJECTIVE_NAMES);
}
