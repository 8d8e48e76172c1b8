import { checkNumber, checkOptions, isRecord } from "../base/checks.ts";
import { InputError, show, unknownName } from "../base/errors.ts";
import { streams } from "../base/random.ts";
import { warn } from "../base/warn.ts";
import type { Assignment, Instance } from "../model/instance.ts";
import { checkObjective, type ObjectiveName } from "../model/objective.ts";
import { InfeasibleError } from "../model/score.ts";
import { builtIn, SOLVER_NAMES, type SolverName } from "../solvers/registry.ts";
import { checkSolver } from "../solvers/solve.ts";
import type { Answer, SolveOptions, SolverContext } from "../solvers/solver.ts";
import { checkEpisode } from "./check.ts";
import type { Episode, Timing } from "./episode.ts";
import { earliest } from "./policies/earliest.ts";
import { placeSlot, slotInstance } from "./policies/slot.ts";
import { toll } from "./policies/toll.ts";
import { type EpisodeScore, scoreEpisode } from "./score.ts";
import { Simulation } from "./simulation.ts";

/** A built-in policy: one that places task by task, or a solver that decides each slot. */
export type PolicyName = "earliest" | "toll" | SolverName;

/** What a solver is given in an episode, besides the slot's instance. */
export interface PolicyContext extends SolverContext {
  /** The time of the slot, in seconds. */
  time: number;
  /** The policy's own, to keep anything in from slot to slot. It is empty when an episode starts. */
  memory: Record<string, unknown>;
}

/** Decides one slot. Every solver is one. */
export type Policy = (instance: Instance, context: PolicyContext) => Assignment | Answer;

/** The options of a simulation, and those of its solver. */
export interface SimulateOptions extends Timing, Omit<SolveOptions, "objective"> {
  /** What a solver minimises in each slot, and what `objective` adds up. Default `delay`. */
  objective?: ObjectiveName;
}

/** A policy's episode, with its score. */
export interface EpisodeRun extends EpisodeScore {
  /** The policy's name. */
  solver: string;
  /** The time that the policy and the simulation took. */
  seconds: number;
}

const TASK_BY_TASK: Record<string, (simulation: Simulation) => void> = { earliest, toll };

export const POLICY_NAMES = [...Object.keys(TASK_BY_TASK), ...SOLVER_NAMES] as PolicyName[];

/** What results call a policy. The optimum of each slot is no optimum of the episode. */
export function policyLabel(name: string): string {
  return name === "exact" || name === "es" ? `${name} per slot` : name;
}

/** Throws unless the policy exists and the options are its own, with possible values. */
export function checkPolicy(policy: string | Policy | Assignment, options: SimulateOptions): void {
  if (!isRecord(options)) checkOptions("simulate", options, []);
  const { slot, warmUp, ...rest } = options as SimulateOptions;
  const { objective = "delay" } = rest;
  checkNumber("slot", slot ?? 0, "nonNegative");
  checkNumber("warmUp", warmUp ?? 0, "nonNegative");
  if (typeof checkObjective(objective) === "function") {
    throw new InputError("objective: a cost of your own is not simulated. Give a name.");
  }
  const isName = typeof policy === "string";
  if (isName && !POLICY_NAMES.includes(policy as PolicyName)) {
    throw unknownName("policy", policy, POLICY_NAMES);
  }
  if (!isName && typeof policy !== "function" && !Array.isArray(policy)) {
    throw new InputError(
      `policy: expected a name, a function or an assignment, found ${show(policy)}.`,
    );
  }
  const given = Object.fromEntries(Object.entries(options).filter(([, one]) => one !== undefined));
  const common = ["slot", "warmUp", "objective", "seed", "trial"];
  if (Array.isArray(policy) || (isName && policy in TASK_BY_TASK)) {
    checkOptions(isName ? policy : "an assignment", given, common);
    return checkSolver("local", rest);
  }
  const own = isName ? Object.keys(builtIn(policy).options ?? {}) : [];
  checkOptions(isName ? policy : "a policy", given, [...common, ...own]);
  checkSolver(isName ? policy : "local", rest);
}

/** Runs an episode under a policy, or with each task where an assignment says, and scores it. */
export function simulate(
  episode: Episode,
  policy: PolicyName | Policy | Assignment,
  options: SimulateOptions = {},
): EpisodeRun {
  checkPolicy(policy, options);
  return simulateChecked(checkEpisode(episode), policy, options);
}

/** {@link simulate} for an episode and options that have been checked. */
export function simulateChecked(
  episode: Episode,
  policy: string | Policy | Assignment,
  options: SimulateOptions & Pick<SolverContext, "checkpoint">,
): EpisodeRun {
  const { slot, warmUp, objective = "delay", ...rest } = options;
  const began = performance.now();
  const simulation = new Simulation(episode, slot);
  if (Array.isArray(policy)) follow(simulation, policy);
  else if (typeof policy === "string" && policy in TASK_BY_TASK) TASK_BY_TASK[policy](simulation);
  else {
    const decide: Policy = typeof policy === "string" ? builtIn(policy).run : policy;
    const random = streams(rest.seed ?? 1, rest.trial ?? 0)("solver");
    const context = { ...rest, objective, random, memory: {} };
    while (!simulation.done) {
      options.checkpoint?.();
      placeSlot(simulation, decide(slotInstance(simulation), { ...context, time: simulation.now }));
    }
  }
  const seconds = (performance.now() - began) / 1000;
  return { solver: nameOf(policy), ...scoreEpisode(simulation, objective, warmUp), seconds };
}

/** Warns if the delays of a run only grow with the length of its episode. */
export function warnIfNotCarried(
  { solver, unstable }: Pick<EpisodeRun, "solver" | "unstable">,
): void {
  if (unstable) warn(`${solver} does not carry this load, so its delays grow with the episode.`);
}

function follow(simulation: Simulation, assignment: Assignment): void {
  const expected = simulation.episode.tasks.length;
  if (assignment.length !== expected) {
    throw new InfeasibleError(
      `Infeasible: expected a list of ${expected} choices, one a task, found ${assignment.length}.`,
    );
  }
  for (const rsu of assignment) simulation.place(rsu);
}

function nameOf(policy: string | Policy | Assignment): string {
  if (typeof policy === "string") return policyLabel(policy);
  return Array.isArray(policy) ? "assignment" : policy.name || "own";
}
