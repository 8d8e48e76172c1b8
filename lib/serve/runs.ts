/** Episodes in progress, which the client decides: slot by slot, or as an environment. */
import { checkList, checkNames, checkNumber, checkOptions, firstRepeated } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import type { Assignment } from "../model/instance.ts";
import type { ObjectiveName } from "../model/objective.ts";
import { checkEpisode } from "../simulation/check.ts";
import { Environment } from "../simulation/environment.ts";
import type { Episode } from "../simulation/episode.ts";
import { placeSlot, slotInstance } from "../simulation/policies/slot.ts";
import { scoreEpisode } from "../simulation/score.ts";
import { checkPolicy, type SimulateOptions, warnIfNotCarried } from "../simulation/simulate.ts";
import { Simulation } from "../simulation/simulation.ts";
import { drawFrom, type Source, withColumns } from "./values.ts";

const bySlot = new Map<number, { simulation: Simulation; options: SimulateOptions }>();
const environments = new Map<number, Environment>();
let lastRun = 0;

function found<Run>(runs: Map<number, Run>, run: number): Run {
  if (runs.has(run)) return runs.get(run)!;
  throw new InputError(`run: ${show(run)} has ended, or was not started for this method.`);
}

/** Starts an episode for a policy that decides slot by slot. */
export function begin(
  { episode, options = {} }: { episode: Episode; options?: SimulateOptions },
): object {
  checkOptions("a policy of your own", options, ["slot", "warmUp", "objective"]);
  checkPolicy("local", options);
  bySlot.set(++lastRun, {
    simulation: new Simulation(checkEpisode(episode), options.slot),
    options,
  });
  return nextSlot(lastRun);
}

/** Places the tasks of a slot. A fault ends the run, as some may have been placed before it. */
export function place({ run, assignment }: { run: number; assignment: Assignment }): object {
  const { simulation } = found(bySlot, run);
  try {
    placeSlot(simulation, assignment);
  } catch (error) {
    bySlot.delete(run);
    throw error;
  }
  return nextSlot(run);
}

function nextSlot(run: number): object {
  const { simulation, options } = found(bySlot, run);
  if (!simulation.done) return { run, time: simulation.now, instance: slotInstance(simulation) };
  bySlot.delete(run);
  const score = scoreEpisode(simulation, options.objective, options.warmUp);
  warnIfNotCarried({ solver: "The policy", unstable: score.unstable });
  return { run, score: withColumns(score) };
}

interface Reset extends Source {
  episode?: Episode;
  objective?: ObjectiveName;
  /** Taken at once, to go on from where another server was. */
  actions?: number[];
}

/** Starts an episode as an environment. */
export function reset({ episode, objective = "delay", actions = [], ...source }: Reset): object {
  checkPolicy("local", { objective });
  if (episode !== undefined) checkNames("parameter beside an episode", source, []);
  const environment = new Environment(checkEpisode(episode ?? drawFrom(source)), objective);
  if (!Array.isArray(actions)) checkList("actions", actions);
  for (const action of actions) {
    environment.step(checkAction(action, environment));
    if (environment.done) throw new InputError("actions: they leave no task to place.");
  }
  environments.set(++lastRun, environment);
  return { run: lastRun, observation: environment.observe() };
}

/** Takes one action in each of some environments. After a fault, none has moved. */
export function step({ runs, actions }: { runs: number[]; actions: number[] }): object {
  const chosen = checkList("runs", runs).map((run) => found(environments, run));
  if (checkList("actions", actions).length !== runs.length) {
    throw new InputError(
      `actions: expected ${runs.length}, one for each run, found ${actions.length}.`,
    );
  }
  const twice = firstRepeated(runs.map(String));
  if (twice !== undefined) throw new InputError(`runs: ${twice} is there twice.`);
  chosen.forEach((environment, at) => checkAction(actions[at], environment));
  const rewards = chosen.map((environment, at) => environment.step(actions[at]));
  runs.filter((_, at) => chosen[at].done).forEach((run) => environments.delete(run));
  return {
    rewards,
    observations: chosen.map((environment) => environment.observe()),
    impossibleActions: chosen.map(({ impossibleActions }) => impossibleActions),
    scores: chosen.map((environment) => environment.done ? withColumns(environment.score()) : null),
  };
}

function checkAction(action: unknown, { actions }: Environment): number {
  if (checkNumber("action", action, "count") < actions) return action as number;
  throw new InputError(`action: expected 0 to ${actions - 1}, found ${action}.`);
}

/** Forgets runs that will not be finished. */
export function close({ runs }: { runs: number[] }): null {
  for (const run of checkList("runs", runs)) {
    bySlot.delete(run);
    environments.delete(run);
  }
  return null;
}
