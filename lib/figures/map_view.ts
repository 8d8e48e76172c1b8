import { InputError } from "../base/errors.ts";
import { isCloud } from "../model/extensions.ts";
import type { Instance, Place, Road } from "../model/instance.ts";
import type { Point } from "../scenarios/populate.ts";

/** The look of a map. The classes differ in shape and in lightness, so that they survive grey. */
export const LOOK = {
  road: "#d4d4d4",
  link: "#5b7fa6",
  vehicle: "#1f3552",
  cloud: "#56b4e9",
  site: { label: "RSU", marker: "square", fill: "#9db7d5" },
  light: { label: "Light RSU", marker: "square", fill: "#d5efe3" },
  moderate: { label: "Moderate RSU", marker: "diamond", fill: "#f0b030" },
  busy: { label: "Busy RSU", marker: "triangle", fill: "#b2182b" },
} as const;

/** The outline of each class of RSU, in pixels from its centre. */
export const OUTLINES = {
  light: "m-6-6h12v12h-12z",
  moderate: "m0-10l7 10-7 10-7-10z",
  busy: "m0-10l9 16h-18z",
};

/** An instance's RSUs, with null for a cloud, which no map shows. */
function onGround(instance: Instance): (Place | null)[] {
  return instance.rsus.map((rsu, a) => isCloud(instance, a) ? null : rsu);
}

/** Whether every vehicle and every RSU but a cloud has a position. */
export function hasPositions(instance: Instance): boolean {
  return [...instance.vehicles, ...onGround(instance)]
    .every((place) => place === null || (place.x !== undefined && place.y !== undefined));
}

/** The positions of an instance's vehicles and RSUs. A cloud's is null. */
export function positions(instance: Instance): { vehicles: Point[]; rsus: (Point | null)[] } {
  if (hasPositions(instance)) {
    return { vehicles: instance.vehicles as Point[], rsus: onGround(instance) as (Point | null)[] };
  }
  throw new InputError(
    "A map needs x and y on every vehicle and RSU, and this instance lacks some.",
  );
}

/** A part of the plane on a page, whose y runs down. */
export interface View {
  width: number;
  /** Of the map alone. The scale bar goes below. */
  height: number;
  /** Whether y has a larger scale than x. */
  stretched: boolean;
  place(point: Point): [number, number];
  /** The scale bar. Its label says so if the two axes differ in scale. */
  bar: { length: number; label: string };
}

/** Fits points into a width. A strip as thin as a highway is widened until its lanes show. */
export function fitView(places: readonly (Point | null)[], width: number, pad: number): View {
  const points = places.filter((place) => place !== null);
  const [west, east, south, north] = points.length === 0 ? [0, 0, 0, 0] : points.reduce(
    ([w, e, s, n], { x, y }) => [Math.min(w, x), Math.max(e, x), Math.min(s, y), Math.max(n, y)],
    [Infinity, -Infinity, Infinity, -Infinity],
  );
  const room = width - 2 * pad, across = north - south;
  const scale = room / Math.max(east - west, across / 1.1, 10);
  const thin = across > 0 && across * scale < room / 15;
  const stretch = thin ? Math.min(roundDown(room / 4.5 / (across * scale)), 100) : 1;
  const height = across * scale * stretch + 2 * pad;
  const metres = roundDown(room / 3.5 / scale);
  const length = metres < 1000 ? `${metres} m` : `${metres / 1000} km`;
  return {
    width,
    height,
    stretched: thin,
    place: ({ x, y }) => [
      width / 2 + (x - (west + east) / 2) * scale,
      height / 2 - (y - (south + north) / 2) * scale * stretch,
    ],
    bar: { length: metres * scale, label: thin ? `${length} (width drawn ×${stretch})` : length },
  };
}

/** The largest of 1, 2, 5, 10, 20, … that is at most `x`. */
export function roundDown(x: number): number {
  const power = 10 ** Math.floor(Math.log10(x));
  return power * ([5, 2].find((digit) => digit * power <= x) ?? 1);
}

/** The roads that reach into the view, on the page, without the points too close to be seen. */
export function visibleRoads(roads: readonly Road[], view: View): [number, number][][] {
  return roads.flatMap((road) => {
    const line = road.map(([x, y]) => view.place({ x, y }));
    const outside = [view.width, view.height].some((size, axis) =>
      line.every((point) => point[axis] < 0) || line.every((point) => point[axis] > size)
    );
    if (outside) return [];
    let last = line[0];
    return [line.filter((point, n) => {
      const inner = n > 0 && n < line.length - 1;
      if (inner && Math.hypot(point[0] - last[0], point[1] - last[1]) < 1) return false;
      last = point;
      return true;
    })];
  });
}
