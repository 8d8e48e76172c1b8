/** The one cost model. The scorer, the solvers and the LP export all take their costs from here. */
import { checkNumber } from "../base/checks.ts";
import { type Congestion, delayUnder, executionTime, localDelay, uploadTime } from "./delay.ts";
import { localEnergy, uploadEnergy } from "./energy.ts";
import type { Instance, Rsu, Vehicle } from "./instance.ts";
import { namedCost, type Objective, type TaskCost } from "./objective.ts";

/** The whole cost of a vehicle's task, from what it takes at an RSU (or locally, at load 0). */
export type Pricing = (
  vehicle: number,
  delay: number,
  energy: number,
  rsu: number | null,
  load: number,
) => number;

/** weight × (the objective's cost + energyPrice × energy), for an instance as it is in force. */
export function pricingOf(instance: Instance, objective: Objective): Pricing {
  if (typeof objective === "function") return ownPricing(instance, objective);
  return pricingWith(instance, namedCost(objective, instance));
}

/** The same for a cost of ours, which depends on the delay alone and never falls as it grows. */
export function pricingWith({ vehicles }: Instance, cost: TaskCost): Pricing {
  return (i, delay, energy) => weighted(vehicles[i], cost(delay, vehicles[i].deadline), energy);
}

function ownPricing({ vehicles, rsus }: Instance, cost: TaskCost): Pricing {
  // A cost that declares one or two parameters may have a further one of its own, with a default.
  const seesTask = cost.length === 0 || cost.length > 2;
  return (vehicleIndex, delay, energy, rsuIndex, load) => {
    const vehicle = vehicles[vehicleIndex], rsu = rsuIndex === null ? null : rsus[rsuIndex];
    const value = seesTask
      ? cost(delay, vehicle.deadline, { energy, vehicle, rsu, load, vehicleIndex, rsuIndex })
      : cost(delay, vehicle.deadline);
    const total = weighted(vehicle, value, energy);
    if (typeof value === "number" && Number.isFinite(total)) return total;
    const place = rsu ? `at RSU ${rsuIndex} and load ${load}` : "on its own CPU";
    const name = `objective: the cost of vehicle ${vehicleIndex} ${place}`;
    checkNumber(name, value, "number");
    return checkNumber(name, total, "number");
  };
}

function weighted({ weight = 1, energyPrice = 0 }: Vehicle, cost: number, energy: number): number {
  return weight * (energyPrice === 0 ? cost : cost + energyPrice * energy);
}

/** The cost of a task on its own vehicle. */
export function localCost(price: Pricing, vehicle: Vehicle, i: number): number {
  return price(i, localDelay(vehicle), localEnergy(vehicle), null, 0);
}

/** An RSU at one load. */
export interface Server {
  rsu: Rsu;
  index: number;
  load: number;
  congestion: Congestion;
}

/** The cost of a task that is sent over a link with this `uplink`. */
export function offloadCost(
  price: Pricing,
  vehicle: Vehicle,
  i: number,
  uplink: number,
  { rsu, index, load, congestion }: Server,
): number {
  const delay = delayUnder(congestion, uplink, executionTime(vehicle, rsu));
  return price(i, delay, uploadEnergy(vehicle, uploadTime(congestion, uplink)), index, load);
}
