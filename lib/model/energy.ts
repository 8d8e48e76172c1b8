import type { Vehicle } from "./instance.ts";

/** The transmit power of a vehicle that states none, in W. It is the paper's. */
export const POWER = 0.1;
/** The effective switched capacitance κ of a vehicle that states none, in J per cycle and Hz². */
export const CAPACITANCE = 1e-28;

/** Joules that a vehicle uses to run its task itself: κ f² C. */
export function localEnergy({ capacitance, localHz, cycles }: Vehicle): number {
  return (capacitance ?? CAPACITANCE) * localHz * localHz * cycles;
}

/** Joules that a vehicle uses to transmit for `seconds`. Waiting for the result takes none. */
export function uploadEnergy(vehicle: Vehicle, seconds: number): number {
  return transmitEnergy(powerOf(vehicle), seconds);
}

/** A vehicle's transmit power, in W. */
export function powerOf(vehicle: Vehicle): number {
  return vehicle.power ?? POWER;
}

/** {@link uploadEnergy} for a loop that has looked up the power already. */
export function transmitEnergy(power: number, seconds: number): number {
  return power * seconds;
}
