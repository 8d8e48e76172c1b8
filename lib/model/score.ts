import { InputError, show } from "../base/errors.ts";
import { executionTime, localDelay, offloadDelay } from "./delay.ts";
import { type Assignment, checkInstance, type Instance } from "./instance.ts";
import { countOverloaded } from "./load.ts";
import { type Objective, taskCost } from "./objective.ts";

/** An assignment that breaks a constraint. It has no score. */
export class InfeasibleError extends InputError {
  /** The class's name, as messages show it. */
  override name = "InfeasibleError";
}

/** One vehicle's delay and its three parts, in seconds. A local task has execution only. */
export interface Delay {
  /** Sending the task to its RSU. */
  upload: number;
  /** In the RSU's queue. */
  waiting: number;
  /** On a CPU. */
  execution: number;
  /** The sum of the three. */
  total: number;
}

/** Every metric of a feasible assignment. A mean or a share of nothing is 0. */
export interface Score {
  /** The weighted sum of costs under the chosen objective. */
  objective: number;
  /** The mean delay in seconds, neither capped nor weighted. */
  meanDelay: number;
  /** The share of vehicles whose delay is above their deadline. */
  outage: number;
  /** The share of RSUs with more tasks than CPUs. */
  overloadRatio: number;
  /** Tasks per RSU. */
  loads: number[];
  /** Delay per vehicle. */
  delays: Delay[];
}

/**
 * Scores an assignment. This is the one scorer behind every reported number.
 *
 * @throws {InfeasibleError} If a vehicle uses an RSU out of range, or an RSU is over capacity.
 */
export function score(
  instance: Instance,
  assignment: Assignment,
  objective: Objective = "capped",
): Score {
  const { vehicles, rsus } = instance;
  const { loads, uplinks } = checkFeasible(instance, assignment);
  const cost = taskCost(objective, instance);
  let costs = 0, seconds = 0, late = 0;
  const delays = vehicles.map((vehicle, i): Delay => {
    const a = assignment[i];
    const upload = a === null ? 0 : uplinks[i];
    const execution = a === null ? localDelay(vehicle) : executionTime(vehicle, rsus[a]);
    const total = a === null ? execution : offloadDelay(vehicle, rsus[a], upload, loads[a]);
    costs += (vehicle.weight ?? 1) * cost(total, vehicle.deadline);
    seconds += total;
    if (total > vehicle.deadline) late++;
    return { upload, waiting: total - (upload + execution), execution, total };
  });
  // A whole check of the instance would cost more than the score, so it waits for a sign.
  if (!Number.isFinite(costs + seconds) || vehicles.some((one) => !(one.deadline > 0))) {
    checkInstance(instance);
  }
  return {
    objective: costs,
    meanDelay: seconds / (vehicles.length || 1),
    outage: late / (vehicles.length || 1),
    overloadRatio: countOverloaded(rsus, loads) / (rsus.length || 1),
    loads,
    delays,
  };
}

function checkFeasible(
  { vehicles, rsus, links }: Instance,
  assignment: Assignment,
): { loads: number[]; uplinks: number[] } {
  if (!Array.isArray(assignment) || assignment.length !== vehicles.length) {
    const found = Array.isArray(assignment) ? assignment.length : show(assignment);
    throw new InfeasibleError(
      `Infeasible: expected a list of ${vehicles.length} choices, one a vehicle, found ${found}.`,
    );
  }
  const uplinks = vehicles.map(() => -1);
  for (const link of links) {
    if (assignment[link.vehicle] === link.rsu) uplinks[link.vehicle] = link.uplink;
  }
  const loads = rsus.map(() => 0);
  for (let i = 0; i < vehicles.length; i++) {
    const a = assignment[i];
    if (a === null) continue;
    if (uplinks[i] < 0) {
      throw new InfeasibleError(
        Number.isInteger(a) && a >= 0
          ? `Infeasible: vehicle ${i} has no link to RSU ${a}.`
          : `Infeasible: vehicle ${i} needs an RSU's index or null, found ${show(a)}.`,
      );
    }
    loads[a]++;
  }
  rsus.forEach(({ capacity }, a) => {
    if (loads[a] <= capacity) return;
    throw new InfeasibleError(
      `Infeasible: RSU ${a} has ${loads[a]} tasks, over its capacity of ${capacity}.`,
    );
  });
  return { loads, uplinks };
}
