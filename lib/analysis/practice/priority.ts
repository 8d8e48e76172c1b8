import { meanOf } from "../../base/arithmetic.ts";
import { checkList, checkNames, checkNumber } from "../../base/checks.ts";
import { InputError } from "../../base/errors.ts";
import { shuffled } from "../../base/random.ts";
import type { Objective } from "../../model/objective.ts";
import type { SolverName } from "../../solvers/registry.ts";
import { solve } from "../../solvers/solve.ts";
import type { Solver } from "../../solvers/solver.ts";
import type { Origin, Probe } from "../trials/probe.ts";
import type { ProbeTrials } from "../trials/source.ts";

/** A way to tell the solver which tasks are urgent. With only a name, it is not told. */
export interface PriorityPolicy {
  /** What the rows call it. */
  name: string;
  /** Default `capped`. */
  objective?: Objective;
  /** The deadline that the solver sees on an urgent task. Default: the scenario's. */
  deadline?: number;
  /** The weight of an urgent task. Default 1. */
  weight?: number;
}

/** Trials in which some tasks, picked at random, are urgent. */
export interface PriorityOptions extends ProbeTrials {
  /** The share of the tasks that are urgent, and the seconds within which they are needed. */
  urgent: { share: number; within: number };
  /** Each is tried on every instance. */
  policies: readonly PriorityPolicy[];
  /** Default `mp`. */
  solver?: SolverName | Solver;
}

/** How one class of tasks fares under one policy. */
export interface PriorityRow extends Origin {
  /** The policy's name. */
  policy: string;
  /** Which class of tasks the row is about. */
  tasks: "urgent" | "others";
  /** In seconds. */
  meanDelay: number;
  /** The share that is late: urgent tasks by `within` under every policy, others by their deadline. */
  missed: number;
  /** The share that runs on an RSU. */
  offloaded: number;
  /** The mean frequency of the CPU that runs a task, be it the vehicle's own, in Hz. */
  cpuHz: number;
}

/** The probe behind `probePriority`. */
export const PRIORITY: Probe<
  Omit<PriorityOptions, keyof ProbeTrials>,
  Omit<PriorityRow, keyof Origin>
> = {
  name: "Priority",
  module: import.meta.url,
  prepare(options) {
    const share = checkNumber("urgent.share", options.urgent?.share, "fraction");
    const within = checkNumber("urgent.within", options.urgent.within, "positive");
    for (const policy of checkList("policies", options.policies)) {
      checkNames("setting of a policy", policy, ["name", "objective", "deadline", "weight"]);
      checkNumber(`deadline of ${policy.name}`, policy.deadline ?? within, "positive");
      checkNumber(`weight of ${policy.name}`, policy.weight ?? 1, "positive");
    }
    return ({ instance, seed, trial, streams }) => {
      const order = shuffled(streams("urgent"), instance.vehicles.length);
      const count = Math.round(share * order.length);
      if (count === 0 || count === order.length) {
        throw new InputError(
          `urgent.share: ${share} of ${order.length} tasks leaves a class empty.`,
        );
      }
      const classes = { urgent: order.slice(0, count), others: order.slice(count) };
      return options.policies.flatMap(({ name, objective, deadline, weight }) => {
        const vehicles = instance.vehicles.slice();
        for (const i of classes.urgent) {
          const own = vehicles[i];
          vehicles[i] = {
            ...own,
            deadline: deadline ?? own.deadline,
            weight: weight ?? own.weight,
          };
        }
        const { assignment, delays } = solve({ ...instance, vehicles }, options.solver ?? "mp", {
          seed,
          trial,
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
    };
  },
};
