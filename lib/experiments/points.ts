import { InputError, show } from "../base/errors.ts";
import { describe } from "../host/modules.ts";
import { checkInstance } from "../model/instance.ts";
import { checkEpisode } from "../simulation/check.ts";
import type { Plan } from "./plan.ts";
import { type Drawn, sampleTrial } from "./trial.ts";

/** All the parameters at a point. */
export function parametersAt(plan: Plan, point: number): object {
  return { ...plan.scenario.parameters, ...plan.points[point] };
}

/** The instance or the episode of one point and trial. */
export function draw(plan: Plan, point: number, trial: number): Drawn {
  const { scenario, seed, builtIn } = plan;
  try {
    const parameters = parametersAt(plan, point);
    const drawn = sampleTrial({ ...scenario, parameters }, { seed, trial });
    if (builtIn) return drawn;
    return structuredClone(plan.overTime ? checkEpisode(drawn) : checkInstance(drawn));
  } catch (cause) {
    throw new InputError(
      `The scenario ${show(scenario.name)} failed ${where(plan, point, trial)}: ${describe(cause)}`,
      { cause },
    );
  }
}

/** Such as "on trial 3 at vehicles = 20". */
export function where(plan: Plan, point: number, trial: number): string {
  const values = Object.entries(plan.points[point]).map(([name, value]) =>
    `${name} = ${show(value)}`
  );
  return `on trial ${trial}${values.length > 0 ? ` at ${values.join(", ")}` : ""}`;
}
