/** What several methods take or give. */
import { type Drawn, sampleTrial } from "../experiments/trial.ts";
import type { Delay } from "../model/score.ts";
import { configure } from "../parameters/configure.ts";
import { anyScenarioNamed } from "../simulation/episodes/scenario.ts";

/** Names one instance or episode of a built-in scenario. */
export interface Source {
  scenario: string;
  parameters?: object;
  seed?: number;
  trial?: number;
}

export const SOURCE_KEYS = ["scenario", "parameters", "seed", "trial"];

export function drawFrom({ scenario, parameters, seed = 1, trial = 0 }: Source): Drawn {
  return sampleTrial(configure(anyScenarioNamed(scenario), parameters), { seed, trial });
}

/** A result with its `delays` as four lists, which array languages read more quickly. */
export function withColumns(result: { objective: number; delays?: Delay[] }): object {
  const { delays } = result;
  if (!delays) return result;
  const column = (part: keyof Delay): number[] => delays.map((delay) => delay[part]);
  return {
    ...result,
    delays: column("total"),
    upload: column("upload"),
    waiting: column("waiting"),
    execution: column("execution"),
  };
}
