import { InputError, show } from "../../base/errors.ts";
import { centreOf } from "./centre.ts";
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
  SIMPLE,
} from "./projection.ts";
import { type Entry, placeOf } from "./source.ts";
import { type Layer, type Settled, settleUnits } from "./units.ts";

/** The one plane, in metres, on which sites, vehicles and roads meet. */
export interface Plane {
  /** Of the sites and of the vehicles. */
  units: Settled[];
  /** For each of the two, an entry's position; nothing if it is a stray that may be left out. */
  placers: ((entry: Entry) => Pair | undefined)[];
  /** Whether a position lies within the radius. */
  keeps(x: number, y: number): boolean;
  /** The centre of that radius, in words. */
  around: string;
  /** Whether it is SUMO's simple projection, which does not keep distances. */
  isSkewed: boolean;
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
  const { radius = Infinity } = options;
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

  let plane: Projection | undefined, centre: Pair = [0, 0], start: Pair, around: string;
  if (own || degrees >= 0) {
    const [sites, vehicles] = layers.map(({ points }, n) =>
      points.map((p) => onGlobe(units[n])(...p))
    );
    if (!sites.concat(vehicles).flat().every(Number.isFinite)) throw offProjection(layers, text!);
    const found = centreOf(sites, vehicles, roughDistance, Math.min(radius, REACH));
    if (found.nearest > REACH) throw outOfRange(layers, found.nearest);
    start = found.centre;
    around = `latitude ${start[1].toFixed(4)}, longitude ${start[0].toFixed(4)}`;
    const kept = sites.filter((site) => roughDistance(site, start) <= radius);
    const middle = kept.length > 0 ? middleOf(kept) : start;
    // SUMO drove its vehicles on the simple projection, so its metres are the true ones.
    const isTrue = own && (text === SIMPLE || await keepsScale(own, [middle, ...extremes(kept)]));
    plane = isTrue ? own : await localPlane(middle);
    [centre, start] = [plane.toMetres(...middle), plane.toMetres(...start)];
  } else {
    const [sites, vehicles] = layers.map(({ points }, n) =>
      points.map((p) => shift(units[n])(...p))
    );
    start = centreOf(sites, vehicles, ([x, y], [u, v]) => Math.hypot(x - u, y - v), radius).centre;
    around = `x = ${Math.round(start[0])}, y = ${Math.round(start[1])}`;
  }
  const from: Plane["from"] = (kind) => {
    if (kind !== "degrees" && plane === own) return shift(kind);
    if (!plane || (kind !== "degrees" && !own)) return undefined;
    const first = onGlobe(kind);
    return (x, y) => plane.toMetres(...first(x, y));
  };
  const keeps: Plane["keeps"] = (x, y) =>
    radius === Infinity || Math.hypot(x - start[0], y - start[1]) <= radius;
  const placers = layers.map(({ source, role, pairOf }, n) => {
    const convert = from(units[n])!;
    const computed = units[n] !== "metres" || plane !== own;
    return (entry: Entry): Pair | undefined => {
      const [a, b] = pairOf(entry);
      const [mostA, mostB] = units[n] === "degrees" ? [360, 90] : [1e9, 1e9];
      if (Math.abs(a) > mostA || Math.abs(b) > mostB) {
        throw new InputError(
          `${placeOf(source, entry)}: ${a} and ${b} are no ` +
            (units[n] === "degrees"
              ? "longitude and latitude. Are they swapped?"
              : "position in metres."),
        );
      }
      const [x, y] = convert(a, b);
      // A receiver may write 0, 0 until it has a fix.
      const isZero = role === "vehicle" && a === 0 && b === 0;
      if (isZero && !(Math.hypot(x - start[0], y - start[1]) <= REACH)) return undefined;
      if (units[n] === "degrees" && !(Math.hypot(x - centre[0], y - centre[1]) <= REACH)) {
        if (!keeps(x, y)) return undefined;
        throw new OptionError(
          `${placeOf(source, entry)}: longitude ${a}, latitude ${b} is over ${inWords(REACH)} ` +
            "from the middle of the sites. Correct the row, or keep only what is near the traffic " +
            "with --radius METRES.",
          ["radius"],
        );
      }
      if (Number.isNaN(x + y)) {
        throw new InputError(
          `${placeOf(source, entry)}: ${a} and ${b} lie outside the projection.`,
        );
      }
      return computed ? [toMillimetre(x), toMillimetre(y)] : [x, y];
    };
  });
  return { units, placers, keeps, around, isSkewed: text === SIMPLE && degrees >= 0, from };
}

/** Metres, rounded: further digits would differ between machines, and say nothing. */
export function toMillimetre(metres: number): number {
  return Math.round(metres * 1000) / 1000 + 0;
}

function offProjection(layers: readonly Layer[], projection: string): InputError {
  const names = layers.map(({ source }) => source.name).join(" or ");
  return new OptionError(
    `A position in ${names} lies outside the projection ${show(projection)}. Check --projection.`,
    ["projection"],
  );
}

/** The error for traffic that no site ever reaches. */
export function outOfRange(layers: readonly Layer[], nearest: number): InputError {
  const [sites, vehicles] = layers.map(({ source }) => source.name);
  return new OptionError(
    `The vehicles of ${vehicles} never come within range of the sites of ${sites}: they are ` +
      `${inWords(nearest)} apart. If the files show one place, check their coordinates ` +
      "(--units, which may be feet; --swap; --network), or raise --coverage.",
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
