import type { Pair } from "../projection.ts";

/** The EPSG code of longitude and latitude. */
export const WGS84 = 4326;

const NUMBER = String.raw`[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?`;
const POINT = new RegExp(
  String.raw`^(?:SRID=\d+;)?POINT ?Z?M? ?\( ?(${NUMBER}) (${NUMBER})(?: ${NUMBER}){0,2} ?\)$`,
  "i",
);

/**
 * The x and y of a point in well-known text (WKT), such as `POINT(9.001 47.0005)`, or in a
 * GeoParquet cell. An empty point gives NaN, and any other cell nothing.
 */
export function toPoint(cell: unknown): Pair | undefined {
  if (typeof cell === "string") {
    const text = cell.slice(0, 200).trim().replace(/\s+/g, " ");
    if (/^POINT ?Z?M? EMPTY$/i.test(text)) return [NaN, NaN];
    const [, x, y] = POINT.exec(text) ?? [];
    return x === undefined ? undefined : [Number(x), Number(y)];
  }
  const { type, coordinates } = (cell ?? {}) as { type?: unknown; coordinates?: unknown };
  if (type !== "Point" || !Array.isArray(coordinates)) return undefined;
  return [Number(coordinates[0]), Number(coordinates[1])];
}
