import type { Instance } from "../model/instance.ts";
import { sample, type Scenario } from "../scenarios/scenario.ts";
import type { Episode } from "../simulation/episode.ts";
import { makesEpisodes, sampleEpisode } from "../simulation/episodes/scenario.ts";
import type { Floor } from "../simulation/floor/floor.ts";
import type { EpisodeRun } from "../simulation/simulate.ts";
import type { Solution } from "../solvers/solve.ts";

/** What a trial draws, and all its solvers share. */
export type Drawn = Instance | Episode;

/** What one solver makes of it. */
export type Result = Solution | EpisodeRun | Floor;

/** The name under which a sweep of episodes takes the floor among its solvers. */
export const FLOOR = "floor";

export function isEpisode(drawn: Drawn): drawn is Episode {
  return drawn.format === "episode/1";
}

/** The instance or the episode of a trial. */
export function sampleTrial(scenario: Scenario, options: { seed: number; trial: number }): Drawn {
  return makesEpisodes(scenario) ? sampleEpisode(scenario, options) : sample(scenario, options);
}
