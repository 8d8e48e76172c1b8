import { type Choices, LOCAL, type Problem, TIE, toAssignment } from "../../model/problem.ts";
import { rankSmallest } from "../ranking.ts";
import type { Answer, SolverContext } from "../solver.ts";
import { CONVERGED, initialMessages, type Messages } from "./iterate.ts";
import { updateAlpha, updateRho } from "./messages.ts";
import { ITERATIONS } from "./mp.ts";
import { countRounds, turns } from "./schedule.ts";

/** Until it hears from an RSU, a vehicle expects it to cost this share of its own CPU. */
const FIRST_GUESS = 0.7;
/** The share of its belief α + ρ in a link that a vehicle adds to the ρ that it sends there. */
const REINFORCEMENT = 0.25;

/**
 * MP with three changes, each local, and still one message each way per link and iteration:
 *
 * 1. RSUs that share a vehicle take turns, so each hears what those before it have just said.
 * 2. A vehicle leans towards what it already believes, which breaks MP's cycles.
 * 3. In the last iteration an RSU offers admission instead of sending α. It offers no more than it
 *    has, so the result is feasible without repair, and no sum over the network is needed.
 */
export function mpPlus(problem: Problem, context: SolverContext): Answer {
  const { iterations = ITERATIONS } = context;
  const { rsuStart, linkVehicle, localCost } = problem;
  const order = turns(problem);
  const messages = initialMessages(problem), { alpha, rho } = messages;
  for (let link = 0; link < problem.links; link++) {
    alpha[link] = FIRST_GUESS * localCost[linkVehicle[link]];
  }
  const sent = new Float64Array(problem.links);
  let converged = false;
  // Iterations after convergence would repeat themselves. They are counted, but not computed.
  for (let iteration = 1; iteration < iterations && !converged; iteration++) {
    context.checkpoint?.();
    converged = true;
    for (const rsu of order) {
      if (problem.maxLoad[rsu] === 0) {
        updateAlpha(problem, rsu, sent, alpha);
        continue;
      }
      for (let link = rsuStart[rsu]; link < rsuStart[rsu + 1]; link++) {
        updateRho(problem, linkVehicle[link], alpha, rho);
        const lean = iteration === 1 ? 0 : REINFORCEMENT * (alpha[link] + rho[link]);
        if (Math.abs(rho[link] + lean - sent[link]) > CONVERGED) converged = false;
        sent[link] = rho[link] + lean;
      }
      updateAlpha(problem, rsu, sent, alpha);
    }
  }
  const choices = new Int32Array(problem.vehicles).fill(LOCAL);
  for (const rsu of order) offerAdmission(problem, rsu, messages, choices);
  return {
    assignment: toAssignment(problem, choices),
    iterations,
    converged,
    repaired: 0,
    messages: 2 * problem.links * iterations,
    rounds: countRounds(problem, iterations),
  };
}

/**
 * An RSU's last turn. It hears ρ as usual, picks the set of vehicles with the least sum of
 * cost + ρ, and tells each its cost there, and the others infinity. A vehicle keeps its latest
 * offer; giving up an earlier one only shortens that queue.
 */
function offerAdmission(
  problem: Problem,
  rsu: number,
  { alpha, rho }: Messages,
  choices: Choices,
): void {
  const first = problem.rsuStart[rsu], degree = problem.rsuStart[rsu + 1] - first;
  const order = new Int32Array(degree).map((_, j) => j), w = new Float64Array(degree);
  for (let j = 0; j < degree; j++) updateRho(problem, problem.linkVehicle[first + j], alpha, rho);
  let admitted = order.slice(0, 0), least = 0;
  for (let n = 1; n <= problem.maxLoad[rsu]; n++) {
    const costs = problem.costs(rsu, n);
    for (let j = 0; j < degree; j++) w[j] = costs[j] + rho[first + j];
    rankSmallest(w, order, 0, degree, n);
    if (w[order[n - 1]] >= 0) break;
    let sum = 0;
    for (let p = 0; p < n; p++) sum += w[order[p]];
    if (sum < least - TIE) [admitted, least] = [order.slice(0, n), sum];
  }
  alpha.fill(Infinity, first, first + degree);
  for (const j of admitted) {
    alpha[first + j] = problem.costs(rsu, admitted.length)[j];
    choices[problem.linkVehicle[first + j]] = first + j;
  }
}
