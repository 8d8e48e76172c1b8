import { checkOptions } from "../../base/checks.ts";
import { below, type Random } from "../../base/random.ts";
import type { Assignment } from "../../model/instance.ts";
import {
  type Choices,
  loadsOf,
  LOCAL,
  type Problem,
  toProblem,
  totalCost,
} from "../../model/problem.ts";
import { decide } from "../../solvers/choose.ts";
import { CONVERGED } from "../../solvers/mp/iterate.ts";
import { solveChecked } from "../../solvers/solve.ts";
import type { Origin, Probe } from "../trials/probe.ts";
import { checkIterations, distance, fixedPoint, type IterationOptions, trajectory } from "./map.ts";

/** Lemma 1 at one iteration of one instance, under one reading of p = α + ρ. */
export interface LemmaRow extends Origin {
  /** Counted from 1. */
  iteration: number;
  /** `printed` takes the ρ that α was computed from; `answered` takes the ρ computed from α. */
  reading: "printed" | "answered";
  /** Whether the messages have converged by then. */
  converged: boolean;
  /** Vehicles with an option of negative p, of which the lemma speaks. */
  applies: number;
  /** Those with another option whose p is below minus that one. */
  violated: number;
}

/** The probe behind `probeLemmaOne`. */
export const LEMMA_ONE: Probe<IterationOptions, Omit<LemmaRow, keyof Origin>> = {
  name: "Lemma 1",
  module: import.meta.url,
  prepare(options) {
    checkOptions("probeLemmaOne", options, ["iterations"]);
    const iterations = checkIterations(options.iterations ?? [2, 15, 300]);
    return ({ instance }) => {
      const problem = toProblem(instance);
      const { alpha, rho } = trajectory(
        problem,
        new Float64Array(problem.links),
        Math.max(...iterations) + 1,
      );
      return iterations.flatMap((iteration) =>
        (["printed", "answered"] as const).map((reading) => {
          const now = iteration - 1, used = reading === "printed" ? now : now + 1;
          let applies = 0, violated = 0;
          for (let i = 0; i < problem.vehicles; i++) {
            const local = problem.localCost[i] + (used ? localRho(problem, i, alpha[used - 1]) : 0);
            const p = [local, ...linksOf(problem, i).map((e) => alpha[now][e] + rho[used][e])];
            const [least, next = Infinity] = p.sort((a, b) => a - b);
            if (least >= -CONVERGED) continue;
            applies++;
            if (least + next < -2 * CONVERGED) violated++;
          }
          const converged = distance(rho[now], rho[now + 1]) <= CONVERGED;
          return { iteration, reading, converged, applies, violated };
        })
      );
    };
  },
};

/** The two sides of `deltarho` for one rival assignment x*, in seconds. */
export interface Identity {
  /** The size of the set F of vehicles that the rival assigns differently. */
  moved: number;
  /** The left side: the sum over F of p at the rival's choice. */
  sumP: number;
  /** ΔT as printed: the change in the costs of the vehicles in F. */
  deltaT: number;
  /** Δρ: the change in ρ at the choices of the vehicles in F. */
  deltaRho: number;
  /** The left side less the right, which the identity says is 0. */
  residual: number;
  /** The change in the whole objective, with the vehicles whose RSU's load changes. */
  deltaObjective: number;
}

/** The identity `deltarho` at the fixed point of one instance. */
export interface IdentityRow extends Origin, Identity {
  /** The optimum, the selfish equilibrium, or MP's own answer with one random vehicle moved. */
  rival: "exact" | "gt" | "one move";
}

/** The probe behind `probeOptimalityIdentity`. */
export const OPTIMALITY_IDENTITY: Probe<void, Omit<IdentityRow, keyof Origin>> = {
  name: "Optimality identity",
  module: import.meta.url,
  prepare() {
    return ({ instance, streams }) => {
      const problem = toProblem(instance);
      const rest = fixedPoint(problem);
      if (!rest) return [];
      const rivals = {
        "exact": toChoices(problem, solveChecked(instance, "exact", {}).assignment),
        "gt": toChoices(problem, solveChecked(instance, "gt", {}).assignment),
        "one move": moveOne(problem, decide(problem, rest.alpha), streams("rival")),
      };
      return (["exact", "gt", "one move"] as const).map((rival) => (
        { rival, ...identity(problem, rest.alpha, rest.rho, rivals[rival]) }
      ));
    };
  },
};

/** The two sides of `deltarho`, for the decisions that α stands for against a rival's. */
export function identity(
  problem: Problem,
  alpha: Float64Array,
  rho: Float64Array,
  rival: Choices,
): Identity {
  const own = decide(problem, alpha);
  const ownLoads = loadsOf(problem, own), rivalLoads = loadsOf(problem, rival);
  let moved = 0, sumP = 0, deltaT = 0, deltaRho = 0;
  for (let i = 0; i < problem.vehicles; i++) {
    if (own[i] === rival[i]) continue;
    const local = problem.localCost[i];
    const rhoAt = (e: number): number => e === LOCAL ? localRho(problem, i, alpha) : rho[e];
    const costAt = (e: number, loads: Int32Array): number =>
      e === LOCAL ? local : problem.cost(e, loads[problem.linkRsu[e]]);
    moved++;
    sumP += (rival[i] === LOCAL ? local : alpha[rival[i]]) + rhoAt(rival[i]);
    deltaT += costAt(rival[i], rivalLoads) - costAt(own[i], ownLoads);
    deltaRho += rhoAt(rival[i]) - rhoAt(own[i]);
  }
  const deltaObjective = totalCost(problem, rival) - totalCost(problem, own);
  return { moved, sumP, deltaT, deltaRho, residual: sumP - deltaT - deltaRho, deltaObjective };
}

/** An assignment as the links that it uses. */
function toChoices(problem: Problem, assignment: Assignment): Choices {
  return Int32Array.from(
    assignment,
    (rsu, i) => linksOf(problem, i).find((e) => problem.linkRsu[e] === rsu) ?? LOCAL,
  );
}

function linksOf({ vehicleLinks, vehicleStart }: Problem, vehicle: number): number[] {
  return [...vehicleLinks.subarray(vehicleStart[vehicle], vehicleStart[vehicle + 1])];
}

/** The ρ of local execution (`rhomessage`), which the solver has no need to send. */
function localRho(problem: Problem, vehicle: number, alpha: Float64Array): number {
  return -Math.min(...linksOf(problem, vehicle).map((e) => alpha[e]));
}

/** `choices` after one move, drawn from all the feasible ones. */
function moveOne(problem: Problem, choices: Choices, random: Random): Choices {
  const loads = loadsOf(problem, choices);
  const hasRoom = (e: number): boolean =>
    loads[problem.linkRsu[e]] < problem.maxLoad[problem.linkRsu[e]];
  const moves = [...choices].flatMap((own, i) =>
    [LOCAL, ...linksOf(problem, i).filter(hasRoom)].filter((e) => e !== own).map((e) => [i, e])
  );
  if (moves.length === 0) return choices;
  const [vehicle, target] = moves[below(random, moves.length)];
  return choices.with(vehicle, target);
}
