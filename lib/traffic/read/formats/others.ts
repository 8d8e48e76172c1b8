import { isRecord } from "../../../base/checks.ts";
import { InputError } from "../../../base/errors.ts";

const FROM_OSM = "Make a SUMO network of it with netconvert --osm-files, or convert its nodes to " +
  "GeoJSON with osmtogeojson or osmium export.";
const FROM_GIS = "Convert it to GeoJSON or CSV, with QGIS or ogr2ogr.";

/** Formats that are not read: how each begins, what it is, and the way out. */
const BEGINNINGS: [string[], string, string][] = [
  [
    ["PK\x03\x04", "\xd0\xcf\x11\xe0"],
    "a workbook or a zip archive",
    "Save it as CSV, or unpack it.",
  ],
  [["\0\0'\n"], "a shapefile", FROM_GIS],
  [["SQLite format 3"], "a GeoPackage or another SQLite database", FROM_GIS],
  [
    ["\0\0\0\r\n\tOSM", "\0\0\0\x0e\n\tOSM"],
    "OpenStreetMap's PBF",
    "Convert it to .osm with osmium cat.",
  ],
  [["ARROW1", "\x89HDF", "\x93NUMPY", "MATLAB "], "a binary table", "Save it as CSV or Parquet."],
  [
    ["BZh9", "\xfd7zXZ", "(\xb5/\xfd", "7z\xbc\xaf", "Rar!"],
    "packed, and not with gzip",
    "Unpack it.",
  ],
  [["$GP", "$GN"], "an NMEA log", "Convert it to GPX with gpsbabel."],
];

/** Throws if a file that begins with these bytes is of a known format that is not read. */
export function refuseOtherFormat(magic: string, name: string): void {
  const found = BEGINNINGS.find(([starts]) => starts.some((start) => magic.startsWith(start)));
  if (found) throw new InputError(`${name} is ${found[1]}. ${found[2]}`);
  if (["\n\x031.0", "\n\x032.0"].includes(magic.slice(2, 7))) {
    throw new InputError(`${name} is a GTFS-realtime feed. Save its vehicle positions as CSV.`);
  }
}

/** The error for XML that is not read. */
export function otherXml(root: string, name: string): InputError {
  const advice = root === "osm"
    ? FROM_OSM
    : root === "routes"
    ? "Routes have no positions: run them with sumo --fcd-output."
    : FROM_GIS;
  return new InputError(
    `${name} is XML, but its root <${root.slice(0, 40)}> is none of GPX and SUMO's floating-car ` +
      `data, networks and POIs. ${advice}`,
  );
}

/** Throws for JSON that is not GeoJSON. */
export function refuseOtherJson(root: unknown, name: string): void {
  if (isRecord(root) && root.type !== "Topology" && (root.type || root.features)) return;
  throw new InputError(
    isRecord(root) && root.elements
      ? `${name} is Overpass JSON. Convert it to GeoJSON, with osmtogeojson or the Export of ` +
        "overpass turbo, or ask Overpass for CSV with [out:csv(::id,::lat,::lon)]."
      : `${name} is JSON, but not GeoJSON. Convert it to GeoJSON, or to CSV with a row for each point.`,
  );
}
