import { InputError, show } from "../../../base/errors.ts";
import { checkNesting } from "../../../io/nesting.ts";
import { readText } from "../../../io/text.ts";
import type { Road } from "../../../model/instance.ts";
import { findColumns } from "../fields/columns.ts";
import { fromTable } from "../fields/rows.ts";
import { READ_LIMITS } from "../options.ts";
import { projectionOf } from "../projection.ts";
import type { Reading, Source } from "../source.ts";
import { refuseOtherJson } from "./others.ts";

/** As much of any GeoJSON object as is read. Nothing in it is trusted. */
interface Json {
  type?: string;
  id?: unknown;
  properties?: Record<string, unknown> | null;
  features?: Json[];
  geometry?: Json | null;
  geometries?: Json[];
  coordinates?: unknown;
  crs?: { properties?: { name?: string } };
}

type Pair = readonly [number, number];
/** How many lists deep a geometry's lines lie. */
const LINE_DEPTH = new Map([["LineString", 0], ["MultiLineString", 1], ["Polygon", 1], [
  "MultiPolygon",
  2,
]]);

/** A GeoJSON file. Its points are sites or vehicles, with their properties as columns; its lines, roads. */
export async function openGeoJson(reading: Reading): Promise<Source> {
  const { name, role } = reading;
  const root = await readJson(reading);
  refuseOtherJson(root, name);
  const features = Array.isArray(root?.features) ? root.features : [root];
  const toDegrees = await converter(root, name);
  const points: { pair: Pair; feature: Json; at: number }[] = [], roads: Road[] = [];
  features.forEach((feature, index) => {
    const fail = (expected: string, found: unknown): never => {
      throw new InputError(
        `${name}, feature ${index + 1}: expected ${expected}, found ${show(found)}.`,
      );
    };
    const list = <T>(value: unknown): T[] => Array.isArray(value) ? value : fail("a list", value);
    const pair = (value: unknown): Pair => {
      const [x, y] = list<number>(value);
      const degrees = Number.isFinite(x) && Number.isFinite(y) && toDegrees(x, y);
      return degrees && !Number.isNaN(degrees[0]) ? degrees : fail("[longitude, latitude]", value);
    };
    const whole = feature?.type === "Feature" ? feature.geometry : feature;
    if (whole === null) return reading.note("a feature without a geometry is left out", index + 1);
    for (
      const part of whole?.type === "GeometryCollection" ? list<Json>(whole.geometries) : [whole]
    ) {
      const { type = "", coordinates } = part ?? {};
      if (type === "Point" || type === "MultiPoint") {
        for (const one of type === "Point" ? [coordinates] : list(coordinates)) {
          points.push({ pair: pair(one), feature, at: index + 1 });
        }
      } else {
        const depth = LINE_DEPTH.get(type) ?? fail("a GeoJSON point, line or polygon", part);
        for (const line of [coordinates].flat(depth)) roads.push(list(line).map(pair));
        if (role === "vehicle") reading.note("lines and polygons are no vehicles", index + 1);
        else if (type.endsWith("Polygon")) {
          reading.note("polygons are drawn as roads, and are no sites");
        }
      }
    }
  });

  // The geometry gives the position, whatever the properties say.
  const keys = [...new Set(points.flatMap(({ feature }) => Object.keys(feature.properties ?? {})))];
  const ownIds = points.length > 0 && points.every(({ feature }) => feature.id !== undefined);
  const header = ["geometry x", "geometry y", ...keys, "feature id"];
  const option = `${role}Columns` as const;
  const given = { x: 1, y: 2, ...reading.options[option] };
  const columns = findColumns(header, {
    ...reading,
    options: { ...reading.options, [option]: given },
  })!;
  if (ownIds && !("id" in given) && !/id$/i.test(columns.id?.name ?? "")) {
    columns.id = { index: header.length - 1, name: "id" };
  }
  if (keys.length * points.length > 20 * READ_LIMITS.rows) {
    throw new InputError(
      `${name}: ${keys.length} different properties are too many for its points.`,
    );
  }
  const rows = () => [points.map(({ pair, feature, at }) => ({
    cells: [...pair, ...keys.map((key) => feature.properties?.[key]), feature.id],
    at,
  }))];
  const table = {
    header,
    columns,
    counts: "feature",
    decimal: reading.options.decimal,
    rows,
  } as const;
  // The feature's id is no column that the user could miss.
  const sample = rows()[0].slice(0, 1000).map(({ cells, at }) => ({
    cells: cells.slice(0, -1),
    at,
  }));
  return { ...fromTable(table, sample, reading), units: "degrees", roads };
}

async function readJson(reading: Reading): Promise<Json> {
  const text = await readText(reading.path, reading.text, READ_LIMITS.json);
  checkNesting(text, reading.name);
  try {
    return JSON.parse(text);
  } catch (error) {
    const cause = (error as Error).message.replace(/\s+/g, " ");
    const hint = /after JSON/.test(cause) ? " Convert a record on each line to CSV." : "";
    throw new InputError(`${reading.name} is not valid JSON, or is cut off: ${cause}.${hint}`);
  }
}

/** GeoJSON is in degrees, but older files may name another system, as QGIS still does. */
async function converter(root: Json, name: string): Promise<(x: number, y: number) => Pair> {
  const { name: stated = "CRS84" } = root?.crs?.properties ?? {};
  const system = typeof stated === "string" ? stated : show(stated ?? "CRS84");
  if (/(CRS84|:4326|:4258|:4269|:4283|:7844)$/i.test(system)) return (x, y) => [x, y];
  const projection = await projectionOf(`EPSG:${/\d+$/.exec(system)?.[0]}`, [0, 0]);
  if (projection) return projection.toDegrees;
  throw new InputError(
    `${name}: its crs ${show(system)} is unknown. Export it in WGS 84 (EPSG:4326).`,
  );
}
