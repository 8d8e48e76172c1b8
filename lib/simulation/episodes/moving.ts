import { sum } from "../../base/arithmetic.ts";
import type { Streams } from "../../base/random.ts";
import { type LayoutSite, type LayoutVehicle, populate } from "../../scenarios/populate.ts";
import type { TableParameters } from "../../scenarios/table.ts";
import type { Episode } from "../episode.ts";
import { arrivalTimes, checkTaskCount, type TimeParameters } from "./arrivals.ts";
import { linksByVehicle, toEpisode, toTask } from "./assemble.ts";

/** A vehicle that moves. */
export interface Track {
  /** It as it first appears. Its `id`, or else its index, keys what is drawn for it. */
  first: LayoutVehicle;
  /** The seconds for which it is there, if not all the time. */
  seconds?: number;
  /** It at a time of the episode, or nothing if it is absent. */
  at(time: number): LayoutVehicle | undefined;
}

/**
 * An episode of moving vehicles. Each task is drawn where its vehicle then is, as a vehicle of an
 * instance would be. Its draws are keyed by its vehicle and its number there, so that a vehicle's
 * n-th task has the same workload and fading under any rate and any kind of arrivals.
 */
export function movingEpisode(
  { sites, tracks }: { sites: readonly LayoutSite[]; tracks: readonly Track[] },
  parameters: TableParameters & TimeParameters,
  streams: Streams,
): Episode {
  const { rate, duration } = parameters;
  checkTaskCount(rate * sum(tracks.map(({ seconds = duration }) => Math.min(seconds, duration))));
  const made = tracks.flatMap((track, vehicle) => {
    const key = track.first.id ?? vehicle;
    return arrivalTimes(parameters, streams("arrivals", key)).flatMap((time, n) => {
      const there = track.at(time);
      return there ? [{ vehicle, time, there: { ...there, id: `${key}/${n}` } }] : [];
    });
  });
  const drawn = populate({ sites, vehicles: made.map(({ there }) => there) }, parameters, streams);
  const links = linksByVehicle(drawn);
  const tasks = made.map(({ vehicle, time }, j) =>
    toTask(drawn.vehicles[j], vehicle, time, links[j])
  );
  const firsts = tracks.map(({ first }) => first);
  const { vehicles } = populate({ sites: [], vehicles: firsts }, parameters, streams);
  return toEpisode({ vehicles, rsus: drawn.rsus }, tasks, parameters);
}

/** A vehicle between two reports, on the straight line. `share` runs from 0 to 1. */
export function between(from: LayoutVehicle, to: LayoutVehicle, share: number): LayoutVehicle {
  return { ...from, x: from.x + share * (to.x - from.x), y: from.y + share * (to.y - from.y) };
}
