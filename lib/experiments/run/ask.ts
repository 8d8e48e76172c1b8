import { InputError, show } from "../../base/errors.ts";
import { below, streams } from "../../base/random.ts";
import { warn } from "../../base/warn.ts";
import { departureFromPaper } from "../../model/extensions.ts";
import type { Instance } from "../../model/instance.ts";
import type { ObjectiveName } from "../../model/objective.ts";
import type { Episode } from "../../simulation/episode.ts";
import { placeSlot, slotInstance } from "../../simulation/policies/slot.ts";
import { scoreEpisode } from "../../simulation/score.ts";
import type { EpisodeRun } from "../../simulation/simulate.ts";
import { Simulation } from "../../simulation/simulation.ts";
import { checkReports } from "../../solvers/reports.ts";
import { type Solution, solveChecked } from "../../solvers/solve.ts";
import type { Answer } from "../../solvers/solver.ts";
import type { PlannedSolver } from "../solvers.ts";
import type { Program } from "./program.ts";

/** Has a program solve an instance, and scores its answer. */
export async function askSolver(
  program: Program,
  { name, objective }: PlannedSolver,
  instance: Instance,
  { seed, trial }: { seed: number; trial: number },
): Promise<Solution> {
  const start = performance.now();
  const answer = await program.ask(instance, {
    seed: below(streams(seed, trial)("solver"), 2 ** 31),
  });
  checkUnderstood(name, answer, instance);
  const seconds = (performance.now() - start) / 1000;
  return { ...checkReports(solveChecked(instance, () => answer, { objective })), seconds };
}

/** Has a program decide each slot of an episode. `first` tells it to forget the episode before. */
export async function askPolicy(
  program: Program,
  { name, objective, slot }: PlannedSolver,
  episode: Episode,
  { seed, trial }: { seed: number; trial: number },
): Promise<EpisodeRun> {
  const start = performance.now(), random = streams(seed, trial)("solver");
  const simulation = new Simulation(episode, slot);
  for (let first = true; !simulation.done; first = false) {
    const instance = slotInstance(simulation), time = simulation.now;
    const answer = await program.ask(instance, { seed: below(random, 2 ** 31), time, first });
    // What it claims of one slot says nothing of the episode.
    checkUnderstood(name, { ...answer, proven: false, lowerBound: undefined }, instance);
    placeSlot(simulation, answer);
  }
  const seconds = (performance.now() - start) / 1000;
  return { solver: name, ...scoreEpisode(simulation, objective as ObjectiveName), seconds };
}

/** A program that was written for `instance/1` solves the paper's model, whatever it is given. */
function checkUnderstood(name: string, answer: Answer, instance: Instance): void {
  const departure = departureFromPaper(instance);
  if (!departure || Reflect.get(answer, "format") === "instance/2") return;
  const advice = 'If it reads that format, let it answer with "format": "instance/2".';
  if (answer.proven || typeof answer.lowerBound === "number") {
    throw new InputError(
      "it reports a proof or a bound for an instance/2, but may have solved the paper's model, " +
        `from which ${departure} departs. ${advice}`,
    );
  }
  warn(
    `The solver ${show(name)} was given an instance/2, and may be solving the paper's model ` +
      `instead. Its answers are scored by the true model. ${advice}`,
  );
}
