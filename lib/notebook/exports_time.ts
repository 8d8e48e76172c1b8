// Public names on their way into lib/mod.ts.
export type {
  Episode,
  EpisodeRsu,
  EpisodeTask,
  EpisodeVehicle,
  Timing,
} from "../simulation/episode.ts";
export type { TimeParameters } from "../simulation/episodes/arrivals.ts";
export type { HighwayMotion } from "../simulation/episodes/roads.ts";
export type { Floor, FloorOptions } from "../simulation/floor/floor.ts";
export { type QueueRow, queuesOverTime } from "../simulation/queues.ts";
export type { EpisodeMetrics, EpisodeScore } from "../simulation/score.ts";
export type {
  EpisodeRun,
  Policy,
  PolicyContext,
  PolicyName,
  SimulateOptions,
} from "../simulation/simulate.ts";
export type { EpisodeColumns } from "../experiments/episode_rows.ts";
export { floor, overTime, sampleEpisode, simulate, trafficOverTime } from "./episodes.ts";
