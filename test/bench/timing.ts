import { median } from "simple-statistics";
import { solve } from "../../lib/solvers/solve.ts";
import { road } from "../support/instances.ts";

/** `count` instances of the highway. */
export function roads(count, parameters = {}) {
  return Array.from({ length: count }, (_, trial) => road(parameters, trial));
}

/** The highway with its road, RSUs and traffic all `factor` times as large. */
export function grown(factor) {
  return { vehicles: 100 * factor, rsus: 8 * factor - 1, roadLength: 1000 * factor };
}

/** Seconds that a call takes. */
export function timed(call) {
  const start = performance.now();
  call();
  return (performance.now() - start) / 1000;
}

/** The median of five measurements, so that neither compilation nor a pause decides. */
export function typical(measure) {
  return median(Array.from({ length: 5 }, measure));
}

/** A solver's own mean time on some instances. */
export function solverSeconds(instances, solver, options = {}) {
  return typical(() =>
    instances.reduce((sum, one) => sum + solve(one, solver, options).seconds, 0) / instances.length
  );
}
