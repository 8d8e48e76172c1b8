import { localDelay } from "./delay.ts";
import { checkNumber } from "../base/checks.ts";
import { InputError, unknownName } from "../base/errors.ts";
import type { Instance } from "./instance.ts";

/** The cost of one task before its weight. It must never fall as the delay grows. */
export type TaskCost = (delay: number, deadline: number) => number;

/**
 * What is minimised: the sum over vehicles of weight × cost.
 *
 * - `capped`: min(delay, deadline), the paper's `opt1`.
 * - `delay`: the delay itself.
 * - `outage`: 1 for a miss, plus the delay scaled so that it only breaks ties.
 */
export type ObjectiveName = "capped" | "delay" | "outage";

/** A built-in objective, or a cost of the user's own. */
export type Objective = ObjectiveName | TaskCost;

export const OBJECTIVE_NAMES: readonly ObjectiveName[] = ["capped", "delay", "outage"];

const capped: TaskCost = (delay, deadline) => delay < deadline ? delay : deadline;
const uncapped: TaskCost = (delay) => delay;

/** The cost function of an objective, on one instance. */
export function taskCost(objective: Objective, instance: Instance): TaskCost {
  if (typeof objective === "function") return checked(objective);
  if (objective === "capped") return capped;
  if (objective === "delay") return uncapped;
  if (objective !== "outage") throw unknownName("objective", objective, OBJECTIVE_NAMES);
  const seconds = secondsPerMiss(instance);
  return (delay, deadline) => (delay > deadline ? 1 : 0) + delay / seconds;
}

/** A user's cost with a spot check on each call, since no bound holds for one that falls. */
function checked(cost: TaskCost): TaskCost {
  return (delay, deadline) => {
    const value = checkNumber("objective", cost(delay, deadline), "number");
    if (!(cost(1.25 * delay, deadline) < value)) return value;
    throw new InputError(
      `objective: a cost must never fall as the delay grows, and this one does after ${delay} s.`,
    );
  };
}

/**
 * The delay that costs as much as a miss under `outage`. No optimum makes a task slower than it is
 * locally, so all the delays of an optimum together cost at most half of the lightest miss.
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
