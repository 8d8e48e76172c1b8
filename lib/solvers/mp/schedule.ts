import type { Problem } from "../../model/problem.ts";

/**
 * The order in which the RSUs of `mp-plus` take turns: by their number, with its bits reversed.
 * Nobody has to coordinate it. A vehicle writes to its RSUs in this order, each after the answer
 * of the last, and an RSU answers when all its vehicles have written. Reversing the bits keeps
 * RSUs numbered along a road from waiting for each other in one chain as long as the road.
 */
export function turns(problem: Problem): number[] {
  const rank = Array.from({ length: problem.rsus }, (_, rsu) => {
    let reversed = 0;
    for (let bit = 0.5; rsu > 0; rsu >>= 1, bit /= 2) reversed += (rsu & 1) * bit;
    return reversed;
  });
  return rank.map((_, rsu) => rsu).sort((a, b) => rank[a] - rank[b]);
}

/** The longest chain of messages that wait for each other under that order. MP's is 2 an iteration. */
export function countRounds(problem: Problem, iterations: number): number {
  const order = turns(problem), answered = new Float64Array(problem.vehicles);
  for (let iteration = 0; iteration < iterations; iteration++) {
    for (const rsu of order) {
      const first = problem.rsuStart[rsu], end = problem.rsuStart[rsu + 1];
      let ready = 0;
      for (let e = first; e < end; e++) ready = Math.max(ready, answered[problem.linkVehicle[e]]);
      for (let e = first; e < end; e++) answered[problem.linkVehicle[e]] = ready + 2;
    }
  }
  return answered.reduce((most, one) => Math.max(most, one), 0);
}
