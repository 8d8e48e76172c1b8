import Flatbush from "flatbush";
import { middleOf, type Pair } from "./projection.ts";

/** The vehicles whose middle is where the traffic starts. */
const FIRST = 50_000;

/**
 * Where the sites and the traffic meet: the middle of the vehicles, or else of the sites, if both a
 * site and a vehicle are within `radius` of it; otherwise the vehicle that is nearest to a site.
 * `nearest` is the distance between the two.
 */
export function centreOf(
  sites: readonly Pair[],
  vehicles: readonly Pair[],
  distance: (a: Pair, b: Pair) => number,
  radius: number,
): { centre: Pair; nearest: number } {
  const index = new Flatbush(sites.length);
  for (const [x, y] of sites) index.add(x, y, x, y);
  index.finish();
  const toSite = (point: Pair): number => distance(point, sites[index.neighbors(...point, 1)[0]]);
  const middle = [middleOf(vehicles.slice(0, FIRST)), middleOf(sites)].find((point) =>
    [sites, vehicles].every((all) => all.some((one) => distance(one, point) <= radius))
  );
  if (middle) return { centre: middle, nearest: Math.min(radius, toSite(middle)) };
  return vehicles.map((centre) => ({ centre, nearest: toSite(centre) }))
    .reduce((best, other) => other.nearest < best.nearest ? other : best);
}
