import { baseCost, fullCost, priceOf, weightOf } from "./cost.ts";
import {
  type Congestion,
  congestionAt,
  delayUnder,
  executionTime,
  localDelay,
  uploadTime,
} from "./delay.ts";
import { localEnergy, uploadEnergy } from "./energy.ts";
import { inForce } from "./extensions.ts";
import { checkFeasible } from "./feasible.ts";
import {
  type Assignment,
  checkInstance,
  type Instance,
  type Rsu,
  type Vehicle,
} from "./instance.ts";
import { type KindScore, scoreKinds } from "./kinds.ts";
import { countOverloaded } from "./load.ts";
import type { Objective } from "./objective.ts";

export { InfeasibleError } from "./feasible.ts";

/** One vehicle's delay and its three parts, in seconds. A local task has execution only. */
export interface Delay {
  /** Sending the task to its RSU, with the RSU's latency. */
  upload: number;
  /** In the RSU's queue. */
  waiting: number;
  /** On a CPU. */
  execution: number;
  /** The sum of the three. */
  total: number;
}

/** What the vehicles spend on their tasks, in joules: on their own CPU, or on the upload. */
export interface Energy {
  /** The mean over the vehicles, neither priced nor weighted. */
  meanEnergy: number;
  /** Per vehicle. */
  energies: number[];
}

/** Every metric of a feasible assignment. A mean or a share of nothing is 0. */
export interface Score extends Partial<Energy> {
  /** The weighted sum of costs under the chosen objective. */
  objective: number;
  /** The mean delay in seconds, neither capped nor weighted. */
  meanDelay: number;
  /** The share of vehicles whose delay is above their deadline. */
  outage: number;
  /** The share of RSUs with more tasks than CPUs. A cloud does not count. */
  overloadRatio: number;
  /** Tasks per RSU. */
  loads: number[];
  /** Delay per vehicle. */
  delays: Delay[];
  /** The metrics of each kind of task, if any vehicle has a `kind`. */
  kinds?: Record<string, KindScore>;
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
): Score & Energy {
  // A whole check of an instance/1 would cost more than the score, so it waits for a sign.
  if ((instance?.format ?? "instance/1") !== "instance/1") checkInstance(instance);
  return scoreChecked(instance, assignment, objective);
}

/** {@link score} for an instance whose keys have been checked. */
export function scoreChecked(
  given: Instance,
  assignment: Assignment,
  objective: Objective,
): Score & Energy {
  const instance = inForce(given), { vehicles, rsus } = instance;
  const capacities = rsus.map(({ capacity }) => capacity);
  const { loads, used } = checkFeasible(assignment, vehicles.length, capacities, instance.links);
  const base = baseCost(objective, instance);
  const congestions = rsus.map((rsu, a) => congestionAt(rsu, Math.max(1, loads[a])));
  const delays: Delay[] = [], energies: number[] = [];
  let costs = 0, seconds = 0, joules = 0, late = 0;
  for (let i = 0; i < vehicles.length; i++) {
    const vehicle = vehicles[i], a = assignment[i], uplink = used[i]?.uplink ?? 0;
    const delay = a === null ? onVehicle(vehicle) : onRsu(vehicle, rsus[a], uplink, congestions[a]);
    const energy = a === null
      ? localEnergy(vehicle)
      : uploadEnergy(vehicle, uploadTime(congestions[a], uplink));
    const cost = base(delay.total, vehicle.deadline, energy, i, a, a === null ? 0 : loads[a]);
    costs += fullCost(weightOf(vehicle), cost, priceOf(vehicle), energy);
    seconds += delay.total;
    joules += energy;
    if (delay.total > vehicle.deadline) late++;
    delays.push(delay);
    energies.push(energy);
  }
  if (!Number.isFinite(costs + seconds) || vehicles.some((one) => !(one.deadline > 0))) {
    checkInstance(instance);
  }
  const kinds = scoreKinds(vehicles, delays, energies);
  return {
    objective: costs,
    meanDelay: seconds / (vehicles.length || 1),
    outage: late / (vehicles.length || 1),
    overloadRatio: countOverloaded(rsus, loads) / (rsus.filter(({ cloud }) => !cloud).length || 1),
    meanEnergy: joules / (vehicles.length || 1),
    loads,
    delays,
    energies,
    ...kinds && { kinds },
  };
}

function onVehicle(vehicle: Vehicle): Delay {
  const execution = localDelay(vehicle);
  return { upload: 0, waiting: 0, execution, total: execution };
}

function onRsu(vehicle: Vehicle, rsu: Rsu, uplink: number, congestion: Congestion): Delay {
  const upload = uploadTime(congestion, uplink) + congestion.latency;
  const execution = executionTime(vehicle, rsu), total = delayUnder(congestion, uplink, execution);
  return { upload, waiting: total - (upload + execution), execution, total };
}
