import { ints } from "../base/arrays.ts";
import { type Choices, loadsOf, LOCAL, type Problem, TIE } from "../model/problem.ts";

/** A vehicle's cheapest option by `value`, among local execution and the links that are `open`. */
export function cheapest(
  problem: Problem,
  vehicle: number,
  value: Float64Array,
  open?: (link: number) => boolean,
): number {
  let best = LOCAL, least = problem.localCost[vehicle];
  for (let p = problem.vehicleStart[vehicle]; p < problem.vehicleStart[vehicle + 1]; p++) {
    const link = problem.vehicleLinks[p];
    if (value[link] < least - TIE && (!open || open(link))) {
      best = link;
      least = value[link];
    }
  }
  return best;
}

/** Every vehicle takes its smallest `value` per link, such as MP's α. Ties go to local execution. */
export function decide(problem: Problem, value: Float64Array): Choices {
  const choices = ints(problem.vehicles);
  for (let i = 0; i < choices.length; i++) choices[i] = cheapest(problem, i, value);
  return choices;
}

/**
 * Makes `choices` fit the capacities, in place, and returns how many vehicles moved. An RSU over
 * capacity sheds, one at a time, the vehicle that loses least by `value` in taking its best other
 * option with room.
 */
export function repair(problem: Problem, choices: Choices, value: Float64Array): number {
  const { linkRsu, linkVehicle, localCost, maxLoad, rsuStart } = problem;
  const loads = loadsOf(problem, choices);
  const hasRoom = (link: number): boolean => loads[linkRsu[link]] < maxLoad[linkRsu[link]];
  let moved = 0;
  for (let a = 0; a < problem.rsus; a++) {
    for (; loads[a] > maxLoad[a]; loads[a]--, moved++) {
      let leaver = -1, target = LOCAL, leastLoss = Infinity;
      for (let link = rsuStart[a]; link < rsuStart[a + 1]; link++) {
        const i = linkVehicle[link];
        if (choices[i] !== link) continue;
        const other = cheapest(problem, i, value, hasRoom);
        const loss = (other === LOCAL ? localCost[i] : value[other]) - value[link];
        if (loss < leastLoss || leaver < 0) [leaver, target, leastLoss] = [i, other, loss];
      }
      choices[leaver] = target;
      if (target !== LOCAL) loads[linkRsu[target]]++;
    }
  }
  return moved;
}

/** Makes every task local that costs no more there, in place. The objective never rises. */
export function preferLocal(problem: Problem, choices: Choices): Choices {
  const loads = loadsOf(problem, choices);
  for (let i = 0; i < choices.length; i++) {
    const link = choices[i];
    if (link === LOCAL) continue;
    const rsu = problem.linkRsu[link];
    if (problem.cost(link, loads[rsu]) < problem.localCost[i]) continue;
    choices[i] = LOCAL;
    loads[rsu]--;
  }
  return choices;
}

/** Each vehicle's links that beat its own CPU when the RSU has no queue. No optimum needs another. */
export function usefulLinks(problem: Problem): number[][] {
  const useful = Array.from({ length: problem.vehicles }, (): number[] => []);
  for (let link = 0; link < problem.links; link++) {
    const i = problem.linkVehicle[link];
    const open = problem.maxLoad[problem.linkRsu[link]] > 0;
    if (open && problem.cost(link, 1) < problem.localCost[i]) useful[i].push(link);
  }
  return useful;
}
