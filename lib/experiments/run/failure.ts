import { InputError, show } from "../../base/errors.ts";
import { describe } from "../../host/modules.ts";
import type { EpisodeScenario } from "../../simulation/episodes/scenario.ts";
import type { Plan } from "../plan.ts";
import { parametersAt, where } from "../points.ts";

/** A solver or a metric failed on one instance. */
export class TrialError extends InputError {
  override name = "TrialError";
  readonly #place: Place;

  constructor(plan: Plan, place: Place, cause: unknown) {
    const { point, trial, solver, metric } = place;
    const name = `solver ${JSON.stringify(plan.solvers[solver].name)}`;
    const who = metric === undefined ? name : `metric ${show(metric)}, with the ${name},`;
    super(
      `The ${who} failed ${where(plan, point, trial)}: ${describe(cause)}\n` +
        `To rebuild the ${plan.overTime ? "episode" : "instance"}: ${recipe(plan, point, trial)}`,
      // The stack of a fault in the user's own code is worth seeing.
      cause instanceof InputError ? undefined : { cause },
    );
    this.#place = { ...place, reason: cause };
  }

  get place(): Place {
    return this.#place;
  }
}

/** Where in a sweep something failed, by index, and what was thrown there. */
interface Place {
  point: number;
  trial: number;
  solver: number;
  metric?: string;
  reason?: unknown;
}

/** The call that gives the instance of a point and trial. */
function recipe(plan: Plan, point: number, trial: number): string {
  const { builtIn, defaults, seed } = plan;
  const usual = builtIn?.parameters ?? defaults;
  const changes = Object.entries(parametersAt(plan, point))
    .map(([name, value]) => [name, JSON.stringify(value)])
    .filter(([name, text]) => text !== JSON.stringify(Reflect.get(usual, name)))
    .map(([name, text]) => `${name}: ${text}`).join(", ");
  const given = changes ? `{ ${changes} }` : "{}";
  const options = `{ seed: ${seed}, trial: ${trial} }`;
  if (plan.overTime) {
    const base = (builtIn as EpisodeScenario | undefined)?.base;
    const call = base ? `overTime(${base.name}(), ${given})` : `configure(scenario, ${given})`;
    return `sampleEpisode(${call}, ${options})`;
  }
  const call = builtIn ? `${builtIn.name}(${given})` : `configure(scenario, ${given})`;
  return `sample(${call}, ${options})`;
}
