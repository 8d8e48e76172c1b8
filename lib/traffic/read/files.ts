import Flatbush from "flatbush";
import { InputError } from "../../base/errors.ts";
import { streams } from "../../base/random.ts";
import type { Road } from "../../model/instance.ts";
import { LIMITS, type Point, populate } from "../../scenarios/populate.ts";
import type { TableParameters } from "../../scenarios/table.ts";
import type { Step } from "../traffic.ts";
import { OptionError, reworded } from "./errors.ts";
import { factorOf } from "./fields/numbers.ts";
import { toSeconds } from "./fields/times.ts";
import { type Inputs, openInputs } from "./inputs.ts";
import type { FileOptions } from "./options.ts";
import { choosePlane, outOfRange, type Plane } from "./plane.ts";
import type { Pair } from "./projection.ts";
import type { Entry, Source } from "./source.ts";
import { checkIds, moments, sorted, type Window } from "./steps.ts";
import type { Layer } from "./units.ts";

/** The user's files, checked and ready to be gone through. */
export interface Files {
  /** What was read, assumed and left out. It can grow while the steps are read. */
  notes: string[];
  steps(): AsyncGenerator<Step>;
}

/** Opens the files. Those that do not fit together are refused before any step is given. */
export async function openFiles(
  options: FileOptions,
  table: TableParameters,
  resolve = (path: string): string => path,
): Promise<Files> {
  const inputs = await openInputs(options, resolve);
  const window = windowOf(options, inputs.vehicles);
  const siteEntries = await allSites(inputs.sites, options);
  const start = await firstVehicles(inputs.vehicles);
  const layers =
    ([["site", inputs.sites, siteEntries], ["vehicle", inputs.vehicles, start]] as const)
      .map(([role, source, entries]): Layer => {
        const swapped = options.swap === "both" || options.swap === `${role}s`;
        const points = entries.map(({ x, y }): Pair => swapped ? [y, x] : [x, y]);
        return { role, source, points, given: options[`${role}Units`] ?? options.units };
      });
  const plane = await choosePlane(layers, options, inputs.network);
  const sites = placed(siteEntries, plane.placers[0]);
  if (sites.length > LIMITS.rsus) throw tooManySites(inputs.sites);
  if (sites.length === 0) {
    throw new OptionError(
      `${inputs.sites.name} has no site within --radius ${options.radius} of the traffic.`,
      ["radius"],
    );
  }
  checkIds(
    inputs.sites,
    siteEntries.filter(plane.placers[0]),
    ". To go without ids, give --site-columns id=none.",
  );
  const shuffled = !inputs.vehicles.ordered &&
    start.some((one, n) => one.time! < start[n - 1]?.time!);
  const source = options.sort || shuffled ? await sorted(inputs.vehicles, window) : inputs.vehicles;
  const roads = roadsOn(plane, inputs, options);
  const random = streams(options.seed ?? 1);

  async function* layouts() {
    for await (const { time, entries } of moments(source, window)) {
      yield { time, sites, vehicles: placed(entries, plane.placers[1]) };
    }
  }
  const nearest = await closestApproach(sites, layouts(), table.coverage);
  if (nearest === Infinity) {
    throw new OptionError(`${source.name} has no vehicle from --from to --to.`, ["from", "to"]);
  }
  if (nearest > table.coverage) throw outOfRange(layers, nearest);
  inputs.notes.unshift(
    ...layers.map(({ source, role }, n) =>
      describe(source, role === "site" ? `${sites.length} sites` : "vehicles", plane.units[n])
    ),
  );
  return {
    notes: inputs.notes,
    async *steps() {
      for await (const layout of layouts()) {
        const { format, ...lists } = populate({ ...layout, roads }, table, random);
        yield { format, time: layout.time, ...lists };
      }
    },
  };
}

function windowOf(options: FileOptions, source: Source): Window {
  const [from, to] = (["from", "to"] as const).map((end) => {
    const value = options[end];
    if (value === undefined || typeof value === "number") return value;
    const unit = value.includes(":") ? factorOf(options.timeUnit ?? "", "time") : 1;
    try {
      return toSeconds(value, { unit, decimal: "point", dateOrder: options.dateOrder });
    } catch (error) {
      throw reworded(error as InputError, `--${end}: ${(error as Error).message}`);
    }
  });
  if (from! > to!) throw new OptionError(`--from ${from} is after --to ${to}.`, ["from", "to"]);
  if (source.fields.time || (from ?? to ?? options.step) === undefined) {
    return { from, to, step: options.step };
  }
  throw new OptionError(
    `${source.name} has no times for --from, --to or --step. Name their column with --vehicle-columns time=NAME.`,
    ["from", "to", "step", "vehicleColumns"],
  );
}

async function allSites(source: Source, { radius }: FileOptions): Promise<Entry[]> {
  const all: Entry[] = [];
  for await (const entries of source.entries()) {
    for (const entry of entries) all.push(entry);
    if (all.length > LIMITS.rsus * (radius ? 20 : 1)) throw tooManySites(source);
  }
  if (all.length > 0) return all;
  throw new InputError(`${source.name} has no sites.`);
}

function tooManySites({ name }: Source): InputError {
  return new OptionError(
    `${name} is over the limit of ${LIMITS.rsus} sites, or ${
      20 * LIMITS.rsus
    } of which --radius keeps that many.`,
    ["radius"],
  );
}

/** Enough vehicles to tell their units, and whether the rows are in order of time. */
async function firstVehicles(source: Source): Promise<Entry[]> {
  const first: Entry[] = [], enough = source.ordered ? 2000 : 50_000;
  try {
    for await (const entries of source.entries()) {
      for (const entry of entries) {
        if (!Number.isNaN(entry.x) && first.push(entry) === enough) return first;
      }
    }
  } catch (error) {
    // The fault comes again when its turn comes, unless it lies beyond the window.
    if (first.length === 0 || !(error instanceof InputError)) throw error;
  }
  if (first.length > 0) return first;
  throw new InputError(`${source.name} has no vehicles.`);
}

function placed(entries: readonly Entry[], placer: Plane["placers"][number]) {
  return entries.flatMap((entry) => {
    const position = placer(entry);
    if (!position) return [];
    const { at: _at, time: _time, closes: _closes, id, ...rest } = entry;
    const known = { ...rest, x: position[0], y: position[1] };
    return [id === undefined ? known : { id, ...known }];
  });
}

/** The least distance from a vehicle to a site; or the first one found that is `enough`. */
async function closestApproach(
  sites: readonly Point[],
  layouts: AsyncIterable<{ vehicles: readonly Point[] }>,
  enough: number,
): Promise<number> {
  const index = new Flatbush(sites.length);
  for (const { x, y } of sites) index.add(x, y, x, y);
  index.finish();
  let least = Infinity;
  for await (const { vehicles } of layouts) {
    for (const { x, y } of vehicles) {
      const site = sites[index.neighbors(x, y, 1, least)[0]];
      if (site) least = Math.min(least, Math.hypot(site.x - x, site.y - y));
      if (least <= enough) return least;
    }
  }
  return least;
}

function roadsOn(plane: Plane, { roads }: Inputs, options: FileOptions): Road[] {
  if (!roads?.lines.length) return [];
  const fits = roads.lines.every((line) =>
    line.every(([x, y]) => Math.abs(x) <= 360 && Math.abs(y) <= 90)
  );
  const units = roads.geoJson && fits && (options.siteUnits ?? options.units) !== "metres"
    ? "degrees"
    : "metres";
  const convert = plane.from(units);
  if (convert) return roads.lines.map((line) => line.map(([x, y]) => convert(x, y)));
  throw new OptionError(
    `The roads of ${roads.name} are in ${units}, and the sites are not. Tie the two with --projection.`,
    ["projection"],
  );
}

function describe({ name, fields }: Source, what: string, units: string): string {
  const list = Object.entries(fields).map(([field, column]) =>
    field === column ? field : `${field} from ${JSON.stringify(column)}`
  );
  return `${name}: ${what} in ${
    units === "unshifted" ? "metres, moved by the network's offset" : units
  } (${list.join(", ")})`;
}
