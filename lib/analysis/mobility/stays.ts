import type { LayoutSite, Point } from "../../scenarios/populate.ts";
import { type Step, vehicleKeys } from "../../traffic/traffic.ts";

/**
 * For each link of a step, the seconds until its vehicle leaves the RSU's coverage; infinity if it
 * does not within the `later` steps, or leaves the trace first. It drives straight between steps.
 */
export function stays(step: Step, later: readonly Step[], coverage: number): number[] {
  const keys = vehicleKeys(step);
  const places = later.map((next) =>
    new Map(vehicleKeys(next).map((key, i) => [key, next.vehicles[i]]))
  );
  return step.links.map(({ vehicle, rsu }) => {
    const site: Partial<LayoutSite> = step.rsus[rsu];
    let here = step.vehicles[vehicle] as Point, { time } = step;
    for (const [n, next] of later.entries()) {
      const there = places[n].get(keys[vehicle]) as Point | undefined;
      if (!there) break;
      const share = exit(here, there, site as Point, site.coverage ?? coverage);
      if (share < 1) return time - step.time + share * (next.time - time);
      [here, time] = [there, next.time];
    }
    return Infinity;
  });
}

/** The share of the way from a point inside a circle to another at which the line leaves it. */
function exit(from: Point, to: Point, centre: Point, radius: number): number {
  const [x, y, dx, dy] = [from.x - centre.x, from.y - centre.y, to.x - from.x, to.y - from.y];
  const length = dx * dx + dy * dy, along = x * dx + y * dy;
  if (length === 0) return Infinity;
  const room = Math.max(0, radius * radius - x * x - y * y);
  return (Math.sqrt(along * along + length * room) - along) / length;
}
