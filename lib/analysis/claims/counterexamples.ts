/** The inputs that refute the paper's theorems. What MP does on them is computed on every run. */
import type { Instance } from "../../model/instance.ts";
import type { Origin } from "../trials/probe.ts";

/**
 * Vehicles of 1 GHz and RSUs of 5 GHz, with no binding deadline or capacity. `uplinks[rsu][vehicle]`
 * is null out of range. Messages are listed in the same order.
 */
function network(gigacycles: number[], uplinks: (number | null)[][], cpus = 1): Instance {
  return {
    format: "instance/1",
    vehicles: gigacycles.map((count) => ({ cycles: count * 1e9, localHz: 1e9, deadline: 5 })),
    rsus: uplinks.map(() => ({ cpus, cpuHz: 5e9, capacity: gigacycles.length })),
    links: uplinks.flatMap((row, rsu) =>
      row.flatMap((uplink, vehicle) => uplink === null ? [] : [{ vehicle, rsu, uplink }])
    ),
  };
}

/** Pairs that one iteration moves apart, as `findExpansion` finds them. */
export const EXPANDING = {
  rho: {
    instance: network([2, 1, 1], [[0.1, 0.1, 0.1], [0.1, null, null]]),
    y: Float64Array.of(0, -0.5, -0.5, 0),
    z: Float64Array.of(0, -0.6, -0.6, 0),
  },
  alpha: {
    instance: network([1, 1, 2], [[0.1, 0.1, 0.1], [0.1, 0.1, null]]),
    y: Float64Array.of(0, 0, 0, 0.5, 0.5),
    z: Float64Array.of(0, 0, 0, 0.6, 0.6),
  },
};

/** A pair of ρ in Theorem 2's own case for vehicle 0, where its lower bound is above its upper. */
export const CROSSED_BOUNDS = {
  instance: network([1.5, 3, 3, 1.5, 1.5], [[0, 0, 0, 0, 0]], 2),
  y: Float64Array.of(0, -2, -1.9, -0.75, -0.2),
  z: Float64Array.of(0, -1.5, -1.8, -0.5, -0.6),
};

/** The ρ of two fixed points of one network, as `findTwoFixedPoints` finds them. */
export const TWO_FIXED_POINTS = {
  instance: network([1, 4, 1], [[0.4, 0.3, 0.4], [0.2, 0.2, 0.4]]),
  better: Float64Array.of(-0.6, -1.7, -0.8, -1, -1.3, -1),
  worse: Float64Array.of(-0.9, -1.4, -1, -0.8, -1.6, -0.8),
};

/** Two vehicles whose order by cost + ρ is not the same alone and together. */
export const REORDERED = { instance: network([1, 2], [[0, 0]]), rho: Float64Array.of(0, -0.25) };

/** An instance of the paper's highway with seed 1, on which MP from ρ = 0 cycles. */
export const CYCLING: Origin = { vehicles: 40, trial: 29 };

/** Others, on which it converges, but not to the optimum. */
export const NOT_OPTIMAL: readonly Origin[] = [
  { vehicles: 60, trial: 1979 },
  { vehicles: 60, trial: 394 },
  { vehicles: 100, trial: 1771 },
];

/** How a reader names such an instance. */
export function placeOf({ vehicles, trial }: Origin): string {
  return `V = ${vehicles}, seed 1, trial ${trial}`;
}
