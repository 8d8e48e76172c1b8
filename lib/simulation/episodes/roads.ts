import type { Streams } from "../../base/random.ts";
import type { Place } from "../../model/instance.ts";
import { CITY, type CityParameters } from "../../scenarios/city.ts";
import { HIGHWAY, type HighwayParameters } from "../../scenarios/highway.ts";
import type { Point } from "../../scenarios/populate.ts";
import type { Range, Scenario } from "../../scenarios/scenario.ts";
import { TABLE } from "../../scenarios/table.ts";
import { uniform } from "../../scenarios/workload.ts";
import type { Episode } from "../episode.ts";
import { checkTaskCount, type TimeParameters } from "./arrivals.ts";
import { between, movingEpisode, type Track } from "./moving.ts";

/** What the highway gains over time, besides arrivals. */
export interface HighwayMotion {
  /** A vehicle's constant speed, in m/s. The paper gives none. */
  speed: Range;
}

export const HIGHWAY_MOTION: HighwayMotion = { speed: [20, 30] };

/** Seconds between two positions of a vehicle in the city. It moves straight between them. */
const CITY_STEP = 1;

/** Half of the lanes run east, and half west. A vehicle that leaves comes back at the other end. */
export function highwayEpisode(
  parameters: HighwayParameters & HighwayMotion & TimeParameters,
  streams: Streams,
): Episode {
  const { roadLength, lanes, laneWidth } = parameters;
  const { sites, vehicles } = positions(HIGHWAY, parameters, streams);
  const tracks = vehicles.map((first, i): Track => {
    const heading = first.y <= lanes * laneWidth / 2 ? 1 : -1;
    const velocity = heading * uniform(streams("speed", i), parameters.speed);
    const wrapped = (x: number): number => x - roadLength * Math.floor(x / roadLength);
    return { first, at: (time) => ({ x: wrapped(first.x + velocity * time), y: first.y }) };
  });
  return movingEpisode({ sites, tracks }, parameters, streams);
}

/** The vehicles drive on from the city's `time`. */
export function cityEpisode(
  parameters: CityParameters & TimeParameters,
  streams: Streams,
): Episode {
  const { time: start, duration, rate, vehicles } = parameters;
  checkTaskCount(vehicles * rate * duration);
  const steps = Array.from(
    { length: Math.ceil(duration / CITY_STEP) + 1 },
    (_, n) => positions(CITY, { ...parameters, time: start + n * CITY_STEP }, streams),
  );
  const tracks = steps[0].vehicles.map((first, i): Track => ({
    first,
    at(time) {
      const n = Math.floor(time / CITY_STEP);
      return between(steps[n].vehicles[i], steps[n + 1].vehicles[i], time / CITY_STEP - n);
    },
  }));
  return movingEpisode({ sites: steps[0].sites, tracks }, parameters, streams);
}

/** Where a scenario puts its RSUs and vehicles. No coverage saves the time of drawing links. */
function positions<P extends object>(
  scenario: Scenario<P>,
  parameters: P,
  streams: Streams,
): { sites: Point[]; vehicles: Point[] } {
  const { rsus, vehicles } = scenario.generate({ ...parameters, ...TABLE, coverage: 0 }, streams);
  const point = ({ x, y }: Place): Point => ({ x: x!, y: y! });
  return { sites: rsus.map(point), vehicles: vehicles.map(point) };
}
