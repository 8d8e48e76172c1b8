import { OptionError } from "./errors.ts";
import { scaled } from "./fields/numbers.ts";
import type { Network } from "./formats/network.ts";
import type { FileOptions } from "./options.ts";
import { middleOf, type Pair, type Projection, roughDistance } from "./projection.ts";
import type { Entry, Source } from "./source.ts";

type Units = "degrees" | "metres";

/** One of the two files, with all its sites or with its first vehicles. */
export interface Layer {
  source: Source;
  role: "site" | "vehicle";
  /** An entry's coordinates, exchanged or turned into metres if the user asked for that. */
  pairOf(entry: Entry): Pair;
  /** Those of the entries. */
  points: readonly Pair[];
  given?: Units;
}

const METRES_IN = { degrees: 1, metres: 1, km: 1000, feet: 0.3048 };

/** The layer of a file with these entries, which all have a position. */
export function layerOf(
  role: Layer["role"],
  source: Source,
  entries: readonly Entry[],
  options: FileOptions,
): Layer {
  const units = options[`${role}Units`] ?? options.units, factor = METRES_IN[units ?? "metres"];
  const swapped = options.swap === "both" || options.swap === `${role}s`;
  const pairOf = ({ x, y }: Entry): Pair => {
    const [a, b] = [scaled(x, factor), scaled(y, factor)];
    return swapped ? [b, a] : [a, b];
  };
  const all = entries.map(pairOf);
  // A receiver may write 0, 0 until it has a fix.
  const fixes = all.filter(([x, y]) => x !== 0 || y !== 0);
  const points = role === "vehicle" && source.units === "degrees" && fixes.length > 0 ? fixes : all;
  const given = units && (units === "degrees" ? units : "metres");
  return { role, source, pairOf, points, given };
}

/** What a file's coordinates turned out to be. */
export type Settled = Units | "unshifted";

/** Two things this close, in metres, are in one place, and not by chance. */
const NEAR = 50_000;

const couldBeDegrees = ({ points }: Layer): boolean =>
  points.every(([x, y]) => Math.abs(x) <= 180 && Math.abs(y) <= 180);

const isNear = (points: readonly Pair[], anchor: Pair): boolean =>
  points.some((point) => Math.abs(point[1]) <= 90 && roughDistance(point, anchor) < NEAR);

const exchanged = (points: readonly Pair[]): Pair[] => points.map(([x, y]) => [y, x]);

/** The units of the sites and of the vehicles. Throws where they are unclear, or seem exchanged. */
export function settleUnits(
  layers: readonly Layer[],
  network?: Network,
  projection?: Projection,
): Settled[] {
  const stated = layers.map((layer) => statedUnits(layer, network));
  // Where on the globe each file should lie, as far as the network or the other file tells.
  const anchorFor = (n: number, units: (Settled | undefined)[]): Pair | undefined => {
    if (projection && network?.centre) return projection.toDegrees(...network.centre);
    const middle = middleOf(layers[1 - n].points);
    if (units[1 - n] === "degrees") return middle;
    return units[1 - n] ? projection?.toDegrees(...middle) : undefined;
  };
  const units = layers.map((layer, n) =>
    stated[n] ?? infer(layer, !stated[1 - n], anchorFor(n, stated))
  );
  layers.forEach((layer, n) => units[n] === "degrees" && checkRange(layer));
  layers.forEach(({ points, source, role }, n) => {
    const anchor = units[n] === "degrees" && anchorFor(n, units);
    if (!anchor || isNear(points, anchor) || !isNear(exchanged(points), anchor)) return;
    const other = layers[1 - n];
    throw new OptionError(
      projection
        ? `${source.name}: latitude and longitude seem swapped. Give --swap ${role}s.`
        : `Latitude and longitude seem swapped in ${source.name} or in ${other.source.name}: ` +
          `only then do they meet. The first is at latitude ${middleOf(points)[1].toFixed(2)}. ` +
          `Give --swap ${role}s if that is wrong, or else --swap ${other.role}s.`,
      ["swap"],
    );
  });
  return units;
}

function statedUnits(layer: Layer, network?: Network): Settled | undefined {
  const { source: { units }, given, points } = layer;
  if (given === "degrees" || (!given && units === "degrees")) return "degrees";
  if (units === "unshifted") return units;
  if (units === "geo") {
    // Asked for degrees that it cannot compute, SUMO writes metres without the network's offset.
    const able = !given && couldBeDegrees(layer) && (!network || network.projection);
    if (able) return "degrees";
    if (!given && couldBeDegrees(layer) && isHuddled(points)) throw degreesOrMetres(layer);
  } else if (!given && !units && couldBeDegrees(layer)) return undefined;
  if (!network?.centre) return "metres";
  const [x, y] = middleOf(points), [cx, cy] = network.centre, [dx, dy] = network.offset;
  const asIs = Math.hypot(x - cx, y - cy), shifted = Math.hypot(x + dx - cx, y + dy - cy);
  const isUnshifted = Math.hypot(dx, dy) > 2 * NEAR ? shifted < asIs : units === "geo";
  return isUnshifted ? "unshifted" : "metres";
}

/** For x and y so small that they could be either. */
function infer(layer: Layer, otherUnclear: boolean, anchor?: Pair): Units {
  const { points } = layer;
  if (anchor && (isNear(points, anchor) || isNear(exchanged(points), anchor))) return "degrees";
  // Degrees in one town huddle together. Those of a whole country do not, but have many digits.
  const isCountry = holdsForMost(points, isFine(3)) && otherUnclear && !anchor;
  if (isHuddled(points) || isCountry) throw degreesOrMetres(layer);
  return "metres";
}

const holdsForMost = (points: readonly Pair[], test: (point: Pair) => boolean): boolean =>
  points.filter(test).length > points.length / 2;

const isFine = (digits: number) => (point: Pair): boolean =>
  point.every((one) => +one.toFixed(digits) !== one);

function isHuddled(points: readonly Pair[]): boolean {
  const [x, y] = middleOf(points);
  return holdsForMost(points, ([u, v]) => Math.abs(u - x) < 1 && Math.abs(v - y) < 1) &&
    (holdsForMost(points, isFine(2)) || new Set(points.filter(isFine(0)).map(String)).size > 1);
}

function degreesOrMetres({ points, source, role }: Layer): OptionError {
  return new OptionError(
    `${source.name}: x and y, such as ${points[0].join(" and ")}, may be degrees or metres. ` +
      `Give --${role}-units degrees (x is the longitude) or --${role}-units metres; ` +
      "--units sets both files.",
    [`${role}Units`, "units"],
  );
}

function checkRange({ points, source, role }: Layer): void {
  const [lon, lat] = middleOf(points);
  if (Math.abs(lon) <= 360 && Math.abs(lat) <= 90) return;
  throw new OptionError(
    Math.abs(lon) <= 90 && Math.abs(lat) <= 180
      ? `${source.name}: ${lat} is no latitude; latitude and longitude seem swapped. Give --swap ${role}s.`
      : `${source.name}: ${lon} and ${lat} are not degrees. If they are metres, give --${role}-units metres.`,
    ["swap", `${role}Units`],
  );
}
