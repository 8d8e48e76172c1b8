/** Two coordinates: metres east and north, or longitude and latitude. */
export type Pair = readonly [number, number];

/** A plane, in metres, tied to the globe. */
export interface Projection {
  toMetres(lon: number, lat: number): Pair;
  toDegrees(x: number, y: number): Pair;
}

/** What a SUMO network calls the projection of `netconvert --simple-projection`. */
export const SIMPLE = "-";

/** The projection with this PROJ string or EPSG code, plus an offset; nothing if it is unknown. */
export async function projectionOf(text: string, [dx, dy]: Pair): Promise<Projection | undefined> {
  if (text === SIMPLE) return simpleProjection([dx, dy]);
  const { default: proj4 } = await import("proj4");
  // ETRS89's UTM zones, which proj4 does not list, agree with WGS 84's to under a metre.
  const code = text.replace(/^(?:\+init=)?epsg:/i, "EPSG:").replace(
    /^EPSG:258(\d\d)$/,
    "EPSG:326$1",
  );
  try {
    if (proj4.Proj(code).names.includes("longlat")) return undefined;
    const converter = proj4("WGS84", code);
    // proj4 throws for what is not finite. Callers check for NaN, where they know the place.
    const finite = (convert: (pair: number[]) => number[], ...pair: number[]): Pair => {
      const [x, y] = pair.every(Number.isFinite) ? convert(pair) ?? [] : [];
      return Number.isFinite(x + y) ? [x, y] : [NaN, NaN];
    };
    return {
      toMetres(lon, lat) {
        const [x, y] = finite(converter.forward, lon, lat);
        return [x + dx, y + dy];
      },
      toDegrees: (x, y) => finite(converter.inverse, x - dx, y - dy),
    };
  } catch {
    return undefined;
  }
}

function simpleProjection([dx, dy]: Pair): Projection {
  const north = 111_136, east = (lat: number): number => 111_320 * Math.cos(lat * Math.PI / 180);
  return {
    toMetres: (lon, lat) => [lon * east(lat) + dx, lat * north + dy],
    toDegrees: (x, y) => [(x - dx) / east((y - dy) / north), (y - dy) / north],
  };
}

/** Within this many metres of its centre, a local plane keeps distances to 0.1%. */
export const REACH = 380_000;

/** A stereographic plane around a point. At a distance d its scale is off by (d / 2R)². */
export async function localPlane([lon, lat]: Pair): Promise<Projection> {
  const [east, north] = [lon, lat].map((degrees) => degrees.toFixed(6));
  return (await projectionOf(`+proj=sterea +lon_0=${east} +lat_0=${north} +datum=WGS84`, [0, 0]))!;
}

/** Whether a projection keeps distances near a point to 0.1%. Web Mercator, for one, does not. */
export async function isTrueToScale(projection: Projection, point: Pair): Promise<boolean> {
  const { toDegrees } = await localPlane(point);
  const [x, y] = projection.toMetres(...toDegrees(0, 0));
  return [toDegrees(1000, 0), toDegrees(0, 1000)].every((other) => {
    const [u, v] = projection.toMetres(...other);
    return Math.abs(Math.hypot(u - x, v - y) - 1000) < 0.95;
  });
}

/** Metres between two points in degrees, on a sphere: good enough to tell near from far. */
export function roughDistance(a: Pair, b: Pair): number {
  const [lonA, latA, lonB, latB] = [...a, ...b].map((degrees) => degrees * Math.PI / 180);
  const half = Math.sin((latA - latB) / 2) ** 2 +
    Math.cos(latA) * Math.cos(latB) * Math.sin((lonA - lonB) / 2) ** 2;
  return 2 * 6_371_000 * Math.asin(Math.sqrt(Math.min(1, Math.abs(half))));
}

/** The median of each coordinate, which a stray row does not move. */
export function middleOf(points: readonly Pair[]): Pair {
  const [x, y] = [0, 1].map((axis) =>
    Float64Array.from(points, (point) => point[axis]).sort()[points.length >> 1]
  );
  return [x, y];
}

/** A distance as a message gives it. */
export function inWords(metres: number): string {
  return metres < 10_000 ? `${Math.round(metres)} m` : `${Math.round(metres / 1000)} km`;
}
