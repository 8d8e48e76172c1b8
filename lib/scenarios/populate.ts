import Flatbush from "flatbush";
import { pathGain, rate } from "../model/channel.ts";
import { InputError } from "../model/errors.ts";
import type { Instance, Link, Rsu, Vehicle } from "../model/instance.ts";
import { below, type Random, type Streams } from "../model/random.ts";
import type { Range } from "./scenario.ts";
import { ends, type TableParameters } from "./table.ts";

/** A position in metres. */
export interface Point {
  x: number;
  y: number;
}

/** Where the RSUs and the vehicles are, with whatever else is known about each. */
export interface Layout {
  sites: readonly (Point & Partial<Rsu>)[];
  vehicles: readonly (Point & Partial<Vehicle>)[];
  /** The moment of a moving layout. Fading is drawn anew for each, and nothing else is. */
  time?: number;
}

/** The most vehicles, RSUs and links of an instance that is built from a layout. */
export const LIMITS = { vehicles: 1_000_000, rsus: 100_000, links: 5_000_000 } as const;

/**
 * Turns positions into an instance. What the layout does not give is drawn from `table`, keyed by
 * the `id` of the site or vehicle (or else its index), so that it keeps its values over time.
 */
export function populate(layout: Layout, table: TableParameters, streams: Streams): Instance {
  const rsus = layout.sites.map((site, a): Rsu => {
    const random = streams("hardware", site.id ?? a);
    const cpus = whole(random, table.cpus, table.cpuSpread);
    const cpuHz = uniform(random, table.cpuHz);
    const capacity = whole(random, table.capacity, 0);
    return {
      ...site,
      cpus: site.cpus ?? cpus,
      cpuHz: site.cpuHz ?? cpuHz,
      capacity: site.capacity ?? capacity,
    };
  });
  const sitesNear = siteIndex(layout.sites, table.coverage);
  const links: Link[] = [];
  const vehicles = layout.vehicles.map((given, i): Vehicle => {
    const random = streams("workload", given.id ?? i);
    const cycles = uniform(random, table.cycles);
    const localHz = uniform(random, table.localHz);
    const deadline = uniform(random, table.deadline);
    const bits = uniform(random, table.dataBits);
    for (const a of sitesNear(given)) {
      const site = layout.sites[a];
      const distance = Math.sqrt((site.x - given.x) ** 2 + (site.y - given.y) ** 2);
      if (distance > table.coverage) continue;
      const luck = streams("fading", given.id ?? i, site.id ?? a, layout.time ?? 0);
      const fading = table.fading === "exponential"
        ? -Math.log(luck())
        : uniform(luck, table.fading);
      const uplink = bits / rate(table, pathGain(table, distance) * fading);
      if (uplink < Infinity) links.push({ vehicle: i, rsu: a, uplink });
    }
    if (links.length > LIMITS.links) {
      throw new InputError(
        `The layout has over ${LIMITS.links} links. Lower the coverage, or take fewer vehicles.`,
      );
    }
    return {
      ...given,
      cycles: given.cycles ?? cycles,
      localHz: given.localHz ?? localHz,
      deadline: given.deadline ?? deadline,
    };
  });
  return { format: "instance/1", vehicles, rsus, links };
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

function uniform(random: Random, range: Range): number {
  const [low, high] = ends(range);
  return low + (high - low) * random();
}

function whole(random: Random, range: Range, spread: number): number {
  const [low, high] = ends(range);
  return low - spread + below(random, high - low + 2 * spread + 1);
}
