import type { Option, Simulation } from "../simulation.ts";

/** Places each task in turn where it expects to finish first. */
export function earliest(simulation: Simulation): void {
  while (!simulation.done) simulation.place(cheapestOption(simulation.options(), timeToFinish).rsu);
}

/** Seconds from now until a task expects to finish. */
export function timeToFinish({ upload, waiting, execution }: Option): number {
  return upload + waiting + execution;
}

/** The option that costs least. Ties go to the vehicle, and then to the lowest index. */
export function cheapestOption(options: readonly Option[], cost: (one: Option) => number): Option {
  let best = options[0], least = cost(best);
  for (let at = 1; at < options.length; at++) {
    const option = options[at], value = cost(option);
    const winsTie = value === least && best.rsu !== null && option.rsu! < best.rsu;
    if (value < least || winsTie) [best, least] = [option, value];
  }
  return best;
}
