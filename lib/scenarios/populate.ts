import Flatbush from "flatbush";
import { InputError } from "../base/errors.ts";
import { below, type Random, type Streams, streams as streamsOf } from "../base/random.ts";
import { pathGain, rate } from "../model/channel.ts";
import {
  type Instance,
  type Link,
  type Road,
  ROADS,
  type Rsu,
  type Vehicle,
} from "../model/instance.ts";
import { cloudOf, MODEL, rsuKeys, toInstance, vehicleKeys } from "./models.ts";
import type { Range } from "./scenario.ts";
import { ends, type TableParameters } from "./table.ts";
import { uniform, workloads } from "./workload.ts";

/** A position in metres. */
export interface Point {
  /** To the east. */
  x: number;
  /** To the north. */
  y: number;
}

/** An RSU in a layout: its position, and any values that it does not draw from the parameters. */
export type LayoutSite = Point & Partial<Rsu> & { coverage?: number };

/** A vehicle in a layout: its position, and any values that it does not draw from the parameters. */
export type LayoutVehicle =
  & Point
  & Partial<Vehicle>
  & { dataBits?: number; power?: number; bandwidth?: number };

/** Where the RSUs and the vehicles are, with whatever else is known about each. */
export interface Layout {
  /** The RSUs. */
  sites: readonly LayoutSite[];
  /** The vehicles. */
  vehicles: readonly LayoutVehicle[];
  /** The moment of a moving layout. Fading is drawn anew for each, and nothing else is. */
  time?: number;
  /** For maps. They change no result. */
  roads?: readonly Road[];
}

/** The most vehicles, RSUs and links of an instance that is built from a layout. */
export const LIMITS = { vehicles: 1_000_000, rsus: 100_000, links: 5_000_000 } as const;

/** In place of a trial, so that a fixed draw of hardware is that of no trial. */
const FIXED_HARDWARE = -1;

/**
 * Turns positions into an instance. What the layout does not give is drawn from `table`, keyed by
 * the `id` of the site or vehicle (or else its index), so that it keeps its values over time.
 */
export function populate(layout: Layout, table: TableParameters, streams: Streams): Instance {
  const model = { ...MODEL, ...table }, ofRsus = rsuKeys(model), ofVehicles = vehicleKeys(model);
  const hardware = typeof table.hardwareDraw === "number"
    ? streamsOf(table.hardwareDraw, FIXED_HARDWARE)
    : streams;
  const rsus = layout.sites.map((site, a): Rsu => {
    const random = hardware("hardware", site.id ?? a);
    const cpus = whole(random, table.cpus, table.cpuSpread);
    const cpuHz = uniform(random, table.cpuHz);
    const capacity = whole(random, table.capacity, 0);
    return {
      ...site,
      cpus: site.cpus ?? cpus,
      cpuHz: site.cpuHz ?? cpuHz,
      capacity: site.capacity ?? capacity,
      ...unlessGiven(ofRsus, site),
    };
  });
  const cloud = cloudOf(model, layout.vehicles.length), workloadOf = workloads(model, streams);
  const coverage = layout.sites.map((site) => site.coverage ?? table.coverage);
  const sitesNear = siteIndex(layout.sites, coverage.reduce((a, b) => Math.max(a, b), 0));
  const links: Link[] = [];
  const vehicles = layout.vehicles.map((given, i): Vehicle => {
    const { dataBits, ...workload } = workloadOf(given, i);
    const power = given.power ?? table.power, bandwidth = given.bandwidth ?? table.bandwidth;
    const usual = power === table.power && bandwidth === table.bandwidth;
    const radio = usual ? table : { ...table, power, bandwidth };
    for (const a of sitesNear(given)) {
      const site = layout.sites[a];
      const distance = Math.sqrt((site.x - given.x) ** 2 + (site.y - given.y) ** 2);
      if (distance > coverage[a]) continue;
      const draw = streams("fading", given.id ?? i, site.id ?? a, layout.time ?? 0);
      const fading = table.fading === "exponential"
        ? -Math.log(draw())
        : uniform(draw, table.fading);
      const uplink = dataBits / rate(radio, pathGain(radio, distance) * fading);
      if (uplink < Infinity) links.push({ vehicle: i, rsu: a, uplink });
    }
    if (cloud) links.push({ vehicle: i, rsu: rsus.length, uplink: dataBits / model.cloudRate });
    if (links.length > LIMITS.links) {
      throw new InputError(
        `The layout has over ${LIMITS.links} links. Lower the coverage, or take fewer vehicles.`,
      );
    }
    return { ...given, ...workload, ...unlessGiven(ofVehicles, given) };
  });
  const instance = toInstance({ vehicles, rsus: cloud ? [...rsus, cloud] : rsus, links });
  if (layout.roads?.length) instance[ROADS] = layout.roads;
  return instance;
}

/** Finds, in index order, the sites in the square of half-width `reach` around a point. */
function siteIndex(sites: readonly Point[], reach: number): (point: Point) => number[] {
  if (sites.length === 0) return () => [];
  const index = new Flatbush(sites.length);
  for (const { x, y } of sites) index.add(x, y, x, y);
  index.finish();
  return ({ x, y }) =>
    index.search(x - reach, y - reach, x + reach, y + reach).sort((a, b) => a - b);
}

/** Those of the `usual` keys for which a site or a vehicle has no value of its own. */
function unlessGiven<Keys extends object>(usual: Keys, given: Keys): Keys {
  const rest = {} as Keys;
  for (const key in usual) rest[key] = given[key] ?? usual[key];
  return rest;
}

function whole(random: Random, range: Range, spread: number): number {
  const [low, high] = ends(range);
  return low - spread + below(random, high - low + 2 * spread + 1);
}
