import { InputError, show } from "../../base/errors.ts";
import { OptionError } from "./errors.ts";
import type { Network } from "./formats/network.ts";
import type { FileOptions } from "./options.ts";
import {
  inWords,
  isTrueToScale,
  localPlane,
  middleOf,
  type Pair,
  type Projection,
  projectionOf,
  REACH,
  roughDistance,
} from "./projection.ts";
import { type Entry, placeOf } from "./source.ts";
import { type Layer, type Settled, settleUnits } from "./units.ts";

/** The one plane, in metres, on which sites, vehicles and roads meet. */
export interface Plane {
  /** Of the sites and of the vehicles. */
  units: Settled[];
  /** For each of the two, an entry's position; nothing if it lies beyond the radius. */
  placers: ((entry: Entry) => Pair | undefined)[];
  /** Converts any other coordinates. Degrees give nothing if the plane is not tied to the globe. */
  from(units: Settled): ((x: number, y: number) => Pair) | undefined;
}

/**
 * Chooses the plane: the files' own metres where they have some that are true to scale, and
 * otherwise one centred on the sites.
 */
export async function choosePlane(
  layers: readonly Layer[],
  options: FileOptions,
  network?: Network,
): Promise<Plane> {
  const { radius = Infinity, swap } = options;
  const offset = network?.offset ?? [0, 0];
  const text = options.projection ?? network?.projection;
  const own = text ? await projectionOf(text, offset) : undefined;
  if (options.projection && !own) {
    throw new OptionError(
      `--projection: expected a PROJ string or a UTM zone such as EPSG:32633, found ${show(text)}.`,
      ["projection"],
    );
  }
  const units = settleUnits(layers, network, own);
  const degrees = units.indexOf("degrees");
  if (!own && degrees >= 0 && units[1 - degrees] !== "degrees") {
    const [inDegrees, inMetres] = [degrees, 1 - degrees].map((n) => layers[n].source.name);
    const lack = network ? `, and ${network.name} has no projection that ties them` : "";
    throw new OptionError(
      `${inDegrees} is in degrees, but ${inMetres} is in metres${lack}. Give the SUMO network ` +
        "that the metres refer to with --network, or their projection with --projection.",
      ["network", "projection"],
    );
  }
  const shift = (kind: Settled) => (x: number, y: number): Pair =>
    kind === "unshifted" ? [x + offset[0], y + offset[1]] : [x, y];
  const onGlobe = (kind: Settled) => (x: number, y: number): Pair =>
    kind === "degrees" ? [x, y] : own!.toDegrees(...shift(kind)(x, y));

  let plane: Projection | undefined, centre: Pair = [0, 0];
  if (own || degrees >= 0) {
    const [sites, vehicles] = layers.map(({ points }, n) =>
      points.map((p) => onGlobe(units[n])(...p))
    );
    const start = middleOf(vehicles);
    const nearest = sites.reduce(
      (least, site) => Math.min(least, roughDistance(site, start) || 0),
      Infinity,
    );
    if (nearest > REACH) throw outOfRange(layers, nearest);
    const kept = sites.filter((site) => roughDistance(site, start) <= radius);
    const middle = kept.length > 0 ? middleOf(kept) : start;
    plane = own && await keepsScale(own, [middle, ...extremes(kept)])
      ? own
      : await localPlane(middle);
    centre = plane.toMetres(...middle);
  }
  const from: Plane["from"] = (kind) => {
    if (kind !== "degrees" && plane === own) return shift(kind);
    if (!plane || (kind !== "degrees" && !own)) return undefined;
    const first = onGlobe(kind);
    return (x, y) => plane.toMetres(...first(x, y));
  };
  const start = from(units[1])!(...middleOf(layers[1].points));
  const placers = layers.map(({ source, role }, n) => {
    const convert = from(units[n])!, swapped = swap === "both" || swap === `${role}s`;
    const computed = units[n] !== "metres" || plane !== own;
    return (entry: Entry): Pair | undefined => {
      const [a, b] = swapped ? [entry.y, entry.x] : [entry.x, entry.y];
      const [mostA, mostB] = units[n] === "degrees" ? [360, 90] : [1e9, 1e9];
      if (Math.abs(a) > mostA || Math.abs(b) > mostB) {
        throw new InputError(
          `${placeOf(source, entry.at)}: ${a} and ${b} are no ` +
            (units[n] === "degrees"
              ? "longitude and latitude. Are they swapped?"
              : "position in metres."),
        );
      }
      const [x, y] = convert(a, b);
      if (radius < Infinity && !(Math.hypot(x - start[0], y - start[1]) <= radius)) {
        return undefined;
      }
      if (units[n] === "degrees" && !(Math.hypot(x - centre[0], y - centre[1]) <= REACH)) {
        throw new OptionError(
          `${placeOf(source, entry.at)}: longitude ${a}, latitude ${b} is over ${inWords(REACH)} ` +
            "from the middle of the sites. Correct the row, or keep only what is near the traffic " +
            "with --radius METRES.",
          ["radius"],
        );
      }
      // Millimetres: further digits would differ between machines, and say nothing.
      return computed ? [Math.round(x * 1000) / 1000 + 0, Math.round(y * 1000) / 1000 + 0] : [x, y];
    };
  });
  return { units, placers, from };
}

/** The error for traffic that no site ever reaches. */
export function outOfRange(layers: readonly Layer[], nearest: number): InputError {
  const [sites, vehicles] = layers.map(({ source }) => source.name);
  return new OptionError(
    `The vehicles of ${vehicles} never come within range of the sites of ${sites}: they are ` +
      `${inWords(nearest)} apart. If the files show one place, check their coordinates ` +
      "(--units, --swap, --network), or raise --coverage.",
    ["units", "swap", "network", "parameters.coverage"],
  );
}

async function keepsScale(projection: Projection, points: readonly Pair[]): Promise<boolean> {
  return (await Promise.all(points.map((point) => isTrueToScale(projection, point)))).every(
    Boolean,
  );
}

/** The points furthest west, east, south and north, of those that are on the globe. */
function extremes(points: readonly Pair[]): Pair[] {
  const valid = points.filter(([, lat]) => Math.abs(lat) < 90);
  if (valid.length === 0) return [];
  return [[0, 1], [0, -1], [1, 1], [1, -1]].map(([axis, sign]) =>
    valid.reduce((best, point) => sign * point[axis] < sign * best[axis] ? point : best)
  );
}
