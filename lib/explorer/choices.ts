import type { ObjectiveName } from "../model/objective.ts";
import { score } from "../model/score.ts";
import { toProblem } from "../model/problem.ts";
import type { Snapshot } from "./snapshot.ts";

/** One place where a vehicle could run its task, if all the others stay where they are. */
export interface Choice {
  /** Null for its own CPU. */
  rsu: number | null;
  chosen: boolean;
  /** The RSU's tasks, this one included. */
  load?: number;
  /** Both are missing where the RSU is full. */
  delay?: number;
  cost?: number;
  alpha?: number;
  rho?: number;
}

/** A vehicle's choices: its own CPU, and then each RSU in reach. */
export function choicesOf(snapshot: Snapshot, objective: ObjectiveName, vehicle: number): Choice[] {
  const { instance, solution: { assignment, loads }, mp } = snapshot;
  const problem = toProblem(instance, objective);
  const delayAt = (rsu: number | null): number =>
    score(instance, assignment.with(vehicle, rsu)).delays[vehicle].total;
  const { vehicleStart, vehicleLinks, linkRsu, linkSource, localCost } = problem;
  const links = [...vehicleLinks.slice(vehicleStart[vehicle], vehicleStart[vehicle + 1])];
  const offloaded = links.map((link): Choice => {
    const rsu = linkRsu[link], chosen = assignment[vehicle] === rsu;
    const load = loads[rsu] + (chosen ? 0 : 1);
    const fits = load <= instance.rsus[rsu].capacity;
    const messages = {
      alpha: mp?.step.alpha[linkSource[link]],
      rho: mp?.step.rho[linkSource[link]],
    };
    const there = fits && { load, delay: delayAt(rsu), cost: problem.cost(link, load) };
    return { rsu, chosen, ...there, ...messages };
  });
  const chosen = assignment[vehicle] === null;
  return [{ rsu: null, chosen, delay: delayAt(null), cost: localCost[vehicle] }, ...offloaded];
}
