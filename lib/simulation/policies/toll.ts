import type { Option, Simulation } from "../simulation.ts";
import { cheapestOption, timeToFinish } from "./earliest.ts";

/** The constants of {@link toll}. */
export interface TollConstants {
  /** Seconds over which a server forgets the work that it was sent, in execution times. */
  memory: number;
  /** The price of a CPU-second at a fully used RSU. */
  price: number;
  /** How steeply the price rises with the utilisation. */
  steepness: number;
  /** The share of the delay to later tasks that a backlog adds to the price. */
  backlog: number;
  /** The price of a CPU-second on a vehicle that is always busy. */
  localPrice: number;
}

export const TOLL: TollConstants = {
  memory: 10,
  price: 1,
  steepness: 4,
  backlog: 0.5,
  localPrice: 1,
};

/** What a server remembers: sums over the tasks that it was sent, which fade exponentially. */
interface Usage {
  time: number;
  tasks: number;
  work: number;
}

/** Each task in turn takes the least time to finish plus a toll for the CPU time that it uses. */
export function toll(simulation: Simulation, constants: TollConstants = TOLL): void {
  const { memory, price, steepness, backlog, localPrice } = constants;
  const unused = (): Usage => ({ time: 0, tasks: 0, work: 0 });
  const rsus = simulation.episode.rsus.map(unused);
  const vehicles = simulation.episode.vehicles.map(unused);
  while (!simulation.done) {
    const { now, task } = simulation;
    const usageAt = ({ rsu }: Option): Usage => rsu === null ? vehicles[task.vehicle] : rsus[rsu];
    const chosen = cheapestOption(simulation.options(), (option) => {
      const usage = usageAt(option);
      if (usage.tasks === 0) return timeToFinish(option);
      const window = memory * usage.work / usage.tasks;
      const faded = Math.exp((usage.time - now) / window);
      const utilisation = faded * usage.work / window / option.cpus;
      const ratePerCpu = faded * usage.tasks / window / option.cpus;
      const base = option.rsu === null
        ? localPrice * utilisation
        : price * Math.min(1, utilisation) ** steepness;
      return timeToFinish(option) +
        (base + backlog * ratePerCpu * option.waiting) * option.execution;
    });
    const usage = usageAt(chosen);
    const faded = usage.tasks && Math.exp((usage.time - now) / (memory * usage.work / usage.tasks));
    usage.time = now;
    usage.tasks = faded * usage.tasks + 1;
    usage.work = faded * usage.work + chosen.execution;
    simulation.place(chosen.rsu);
  }
}
