import { floats, ints } from "../../base/arrays.ts";
import type { Budget } from "./budget.ts";
import type { Savings, Selection } from "./savings.ts";

/** The queue positions of each RSU: those from `start[a]` up to `start[a + 1]`, with marginal costs that never fall. */
export interface Positions {
  start: Int32Array;
  marginalCost: Float64Array;
}

/** The best selection when each RSU's level is fixed, and may take fewer candidates than its load. */
export function bestSelection(
  savings: Savings,
  levels: ArrayLike<number>,
  budget: Budget,
): Selection {
  const start = ints(savings.rsus + 1);
  for (let a = 0; a < savings.rsus; a++) start[a + 1] = start[a] + savings.load[levels[a]];
  return minCostFlow(savings, levels, {
    start,
    marginalCost: floats(start[savings.rsus]),
  }, budget).selection;
}

/**
 * Fills positions with the candidates of the given levels, for the largest saving less marginal costs: a min-cost
 * flow. Vehicles join one at a time along a shortest path, found by Dijkstra's method over the
 * RSUs alone, which ends at a free position or with a vehicle that goes back to its own CPU. The potentials
 * on the RSUs keep every step of a path at a cost of at least 0, and end as the flow's duals.
 *
 * If the budget runs out, the selection is feasible but need not be the best.
 */
export function minCostFlow(
  savings: Savings,
  levels: ArrayLike<number>,
  { start: positionStart, marginalCost }: Positions,
  budget: Budget,
): { selection: Selection; potential: Float64Array } {
  const { vehicles, rsus, candidateStart } = savings;
  // The candidates of the chosen levels, by vehicle.
  const start = ints(vehicles + 2);
  for (let a = 0; a < rsus; a++) {
    const l = levels[a];
    for (let b = candidateStart[l]; b < candidateStart[l + 1]; b++) start[savings.vehicle[b] + 2]++;
  }
  for (let i = 2; i < start.length; i++) start[i] += start[i - 1];
  const count = start[vehicles + 1];
  const rsuOf = ints(count), candidateOf = ints(count);
  const saving = floats(count);
  for (let a = 0; a < rsus; a++) {
    for (let b = candidateStart[levels[a]]; b < candidateStart[levels[a] + 1]; b++) {
      const option = start[savings.vehicle[b] + 1]++;
      rsuOf[option] = a, candidateOf[option] = b, saving[option] = savings.saving[b];
    }
  }

  const positions = ints(positionStart[rsus]), taken = positionStart.slice(0, rsus);
  const potential = floats(rsus), distance = floats(rsus).fill(Infinity);
  // The option by which the path enters each RSU, and the position that its vehicle gives up.
  const entry = ints(rsus), vacated = ints(rsus);
  const reached = ints(rsus);
  let work = 3 * count;

  for (let entering = 0; entering < vehicles; entering++) {
    if (entering % 256 === 255 && budget.expired()) break;
    // Distances are losses; the path that ends cheapest so far leaves `lastPosition` empty.
    let reachedCount = 0, settled = 0, cheapest = 0, lastPosition = -1, lastRsu = -1;
    for (let o = start[entering]; o < start[entering + 1]; o++) {
      const a = rsuOf[o], loss = potential[a] - saving[o];
      if (loss >= 0) continue;
      reached[reachedCount++] = a;
      distance[a] = loss, entry[a] = o, vacated[a] = -1;
    }
    while (settled < reachedCount) {
      let nearest = settled;
      for (let p = settled + 1; p < reachedCount; p++) {
        if (distance[reached[p]] < distance[reached[nearest]]) nearest = p;
      }
      work += reachedCount - settled;
      const a = reached[nearest], here = distance[a];
      if (here >= cheapest) break;
      if (taken[a] < positionStart[a + 1]) {
        const placed = here + Math.max(0, marginalCost[taken[a]] - potential[a]);
        if (placed < cheapest) cheapest = placed, lastRsu = a, lastPosition = taken[a];
        if (placed === here) break;
      }
      reached[nearest] = reached[settled], reached[settled++] = a;
      for (let position = positionStart[a]; position < taken[a]; position++) {
        const i = savings.vehicle[candidateOf[positions[position]]];
        const out = here + Math.max(0, saving[positions[position]] - potential[a]);
        if (out < cheapest) cheapest = out, lastRsu = a, lastPosition = position;
        work += start[i + 1] - start[i];
        for (let o = start[i]; o < start[i + 1]; o++) {
          const to = rsuOf[o];
          let loss = out + (potential[to] - saving[o]);
          if (loss < here) loss = here;
          if (loss >= distance[to] || loss >= cheapest) continue;
          if (distance[to] === Infinity) reached[reachedCount++] = to;
          distance[to] = loss, entry[to] = o, vacated[to] = position;
        }
      }
    }
    if (lastPosition >= 0 && lastPosition === taken[lastRsu]) taken[lastRsu]++;
    for (let p = 0; p < reachedCount; p++) {
      const a = reached[p];
      if (p < settled) potential[a] += cheapest - distance[a];
      distance[a] = Infinity;
    }
    for (let a = lastRsu, position = lastPosition; position >= 0;) {
      const next = vacated[a];
      positions[position] = entry[a];
      if (next >= 0) a = rsuOf[positions[next]];
      position = next;
    }
  }
  budget.spend(2 * work);

  const selection: Selection = { saving: 0, links: [] };
  for (let a = 0; a < rsus; a++) {
    for (let position = positionStart[a]; position < taken[a]; position++) {
      selection.saving += saving[positions[position]];
      selection.links.push(savings.link[candidateOf[positions[position]]]);
    }
  }
  return { selection, potential };
}
