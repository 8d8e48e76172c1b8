import type { Budget } from "./budget.ts";
import type { Market, Plan } from "./market.ts";

/** The seats of each RSU: those from `start[a]` up to `start[a + 1]`, with fees that never fall. */
export interface Seats {
  start: Int32Array;
  fee: Float64Array;
}

/** The best plan when each RSU's level is fixed, and may take fewer bids than its load. */
export function bestPlan(market: Market, levels: ArrayLike<number>, budget: Budget): Plan {
  const start = new Int32Array(market.rsus + 1);
  for (let a = 0; a < market.rsus; a++) start[a + 1] = start[a] + market.load[levels[a]];
  return fill(market, levels, { start, fee: new Float64Array(start[market.rsus]) }, budget).plan;
}

/**
 * Fills seats with the bids of the given levels, for the largest saving less fees: a min-cost
 * flow. Vehicles join one at a time along a shortest path, found by Dijkstra's method over the
 * RSUs alone, which ends at a free seat or with a vehicle that goes back to its own CPU. The tolls
 * on the RSUs keep every step of a path at a cost of at least 0, and end as the flow's duals.
 *
 * If the budget runs out, the plan is feasible but need not be the best.
 */
export function fill(
  market: Market,
  levels: ArrayLike<number>,
  { start: seatStart, fee }: Seats,
  budget: Budget,
): { plan: Plan; toll: Float64Array } {
  const { vehicles, rsus, bidStart } = market;
  // The bids of the chosen levels, by vehicle.
  const start = new Int32Array(vehicles + 2);
  for (let a = 0; a < rsus; a++) {
    const l = levels[a];
    for (let b = bidStart[l]; b < bidStart[l + 1]; b++) start[market.vehicle[b] + 2]++;
  }
  for (let i = 2; i < start.length; i++) start[i] += start[i - 1];
  const count = start[vehicles + 1];
  const rsuOf = new Int32Array(count), bidOf = new Int32Array(count);
  const saving = new Float64Array(count);
  for (let a = 0; a < rsus; a++) {
    for (let b = bidStart[levels[a]]; b < bidStart[levels[a] + 1]; b++) {
      const option = start[market.vehicle[b] + 1]++;
      rsuOf[option] = a, bidOf[option] = b, saving[option] = market.saving[b];
    }
  }

  const seats = new Int32Array(seatStart[rsus]), taken = seatStart.slice(0, rsus);
  const toll = new Float64Array(rsus), distance = new Float64Array(rsus).fill(Infinity);
  // The option by which the path enters each RSU, and the seat that its vehicle gives up.
  const entry = new Int32Array(rsus), vacated = new Int32Array(rsus);
  const reached = new Int32Array(rsus);
  let work = 3 * count;

  for (let newcomer = 0; newcomer < vehicles; newcomer++) {
    if (newcomer % 256 === 255 && budget.expired()) break;
    // Distances are losses; the path that ends cheapest so far leaves `lastSeat` empty.
    let reachedCount = 0, settled = 0, cheapest = 0, lastSeat = -1, lastRsu = -1;
    for (let o = start[newcomer]; o < start[newcomer + 1]; o++) {
      const a = rsuOf[o], loss = toll[a] - saving[o];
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
      if (taken[a] < seatStart[a + 1]) {
        const seated = here + Math.max(0, fee[taken[a]] - toll[a]);
        if (seated < cheapest) cheapest = seated, lastRsu = a, lastSeat = taken[a];
        if (seated === here) break;
      }
      reached[nearest] = reached[settled], reached[settled++] = a;
      for (let seat = seatStart[a]; seat < taken[a]; seat++) {
        const i = market.vehicle[bidOf[seats[seat]]];
        const out = here + Math.max(0, saving[seats[seat]] - toll[a]);
        if (out < cheapest) cheapest = out, lastRsu = a, lastSeat = seat;
        work += start[i + 1] - start[i];
        for (let o = start[i]; o < start[i + 1]; o++) {
          const to = rsuOf[o];
          let loss = out + (toll[to] - saving[o]);
          if (loss < here) loss = here;
          if (loss >= distance[to] || loss >= cheapest) continue;
          if (distance[to] === Infinity) reached[reachedCount++] = to;
          distance[to] = loss, entry[to] = o, vacated[to] = seat;
        }
      }
    }
    if (lastSeat >= 0 && lastSeat === taken[lastRsu]) taken[lastRsu]++;
    for (let p = 0; p < reachedCount; p++) {
      const a = reached[p];
      if (p < settled) toll[a] += cheapest - distance[a];
      distance[a] = Infinity;
    }
    for (let a = lastRsu, seat = lastSeat; seat >= 0;) {
      const next = vacated[a];
      seats[seat] = entry[a];
      if (next >= 0) a = rsuOf[seats[next]];
      seat = next;
    }
  }
  budget.spend(2 * work);

  const plan: Plan = { saving: 0, links: [] };
  for (let a = 0; a < rsus; a++) {
    for (let seat = seatStart[a]; seat < taken[a]; seat++) {
      plan.saving += saving[seats[seat]];
      plan.links.push(market.link[bidOf[seats[seat]]]);
    }
  }
  return { plan, toll };
}
