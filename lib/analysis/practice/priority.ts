import { checkNumber } from "../../model/domain.ts";
import { checkNames, InputError } from "../../model/errors.ts";
import type { Objective } from "../../model/objective.ts";
import { shuffled, streams } from "../../model/random.ts";
import type { SolverName } from "../../solvers/registry.ts";
import { solve } from "../../solvers/solve.ts";
import type { Solver } from "../../solvers/solver.ts";
import { checkList, meanOf, overTrials, type Study, type Trial } from "./study.ts";

/** A way to tell the solver which tasks are urgent. With only a name, it is not told. */
export interface Policy {
  name: string;
  /** Default `capped`. */
  objective?: Objective;
  /** The deadline that the solver sees on an urgent task. Default: the scenario's. */
  deadline?: number;
  /** The weight of an urgent task. Default 1. */
  weight?: number;
}

/** A study in which some tasks, picked at random, are urgent. */
export interface PriorityStudy extends Study {
  /** The share of the tasks that are urgent, and the seconds within which they are needed. */
  urgent: { share: number; within: number };
  policies: readonly Policy[];
  /** Default `mp`. */
  solver?: SolverName | Solver;
}

/** How one class of tasks fares under one policy. */
export interface PriorityRow extends Trial {
  policy: string;
  tasks: "urgent" | "others";
  meanDelay: number;
  /** The share that is late: urgent tasks by `within` under every policy, others by their deadline. */
  missed: number;
  /** The share that runs on an RSU. */
  offloaded: number;
  /** The mean frequency of the CPU that runs a task, be it the vehicle's own, in Hz. */
  cpuHz: number;
}

/** Solves each instance under each policy, and gives a row for the urgent tasks and the others. */
export async function probePriority(study: PriorityStudy): Promise<PriorityRow[]> {
  const share = checkNumber("urgent.share", study.urgent?.share, "fraction");
  const within = checkNumber("urgent.within", study.urgent.within, "positive");
  for (const policy of checkList("policies", study.policies)) {
    checkNames("setting of a policy", policy, ["name", "objective", "deadline", "weight"]);
    checkNumber(`deadline of ${policy.name}`, policy.deadline ?? within, "positive");
    checkNumber(`weight of ${policy.name}`, policy.weight ?? 1, "positive");
  }
  return await overTrials(study, ["urgent", "policies", "solver"], (instance, draw) => {
    const order = shuffled(streams(draw.seed, draw.trial)("urgent"), instance.vehicles.length);
    const count = Math.round(share * order.length);
    if (count === 0 || count === order.length) {
      throw new InputError(`urgent.share: ${share} of ${order.length} tasks leaves a class empty.`);
    }
    const classes = { urgent: order.slice(0, count), others: order.slice(count) };
    return study.policies.flatMap(({ name, objective, deadline, weight }) => {
      const vehicles = instance.vehicles.slice();
      for (const i of classes.urgent) {
        const own = vehicles[i];
        vehicles[i] = { ...own, deadline: deadline ?? own.deadline, weight: weight ?? own.weight };
      }
      const { assignment, delays } = solve({ ...instance, vehicles }, study.solver ?? "mp", {
        ...draw,
        objective,
      });
      const hertz = assignment.map((a, i) =>
        a === null ? vehicles[i].localHz : instance.rsus[a].cpuHz
      );
      return (["urgent", "others"] as const).map((tasks) => {
        const limit = (i: number): number => tasks === "urgent" ? within : vehicles[i].deadline;
        return {
          policy: name,
          tasks,
          meanDelay: meanOf(classes[tasks], (i) => delays[i].total),
          missed: meanOf(classes[tasks], (i) => Number(delays[i].total > limit(i))),
          offloaded: meanOf(classes[tasks], (i) => Number(assignment[i] !== null)),
          cpuHz: meanOf(classes[tasks], (i) => hertz[i]),
        };
      });
    });
  });
}
