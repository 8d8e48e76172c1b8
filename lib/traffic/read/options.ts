import { checkNames, checkNumber } from "../../base/checks.ts";
import { InputError, show, unknownName } from "../../base/errors.ts";

/** What a file's two coordinates are. */
export type Units = "degrees" | "metres" | "km" | "feet";

/** Which files to read, and how. Only the first two are needed, unless a message asks for more. */
export interface FileOptions {
  /** A table, GeoJSON points, GPX waypoints, SUMO's POIs, or a SUMO network's signalled junctions. */
  sites: string;
  /** A table, GeoJSON points, GPX or SUMO floating-car data; a folder of them; or a list of those. */
  vehicles: string | readonly string[];
  /** A SUMO network, for its roads and its projection. Default: `sites`, if that is one. */
  network?: string;
  /** GeoJSON lines or a SUMO network, for maps. Default: the network's, or the lines in `sites`. */
  roads?: string;
  /** Fixes what is drawn. Default 1. */
  seed?: number;
  /** The first time to take: seconds, or a time as the file spells it. */
  from?: number | string;
  /** The last time to take. */
  to?: number | string;
  /** Takes one time step in so many seconds. Default: every one. */
  step?: number;
  /**
   * Makes a step at each multiple of so many seconds, with each vehicle on the straight line between
   * its reports. `none` keeps every time as a step, even if vehicles report at their own moments.
   */
  resample?: number | "none";
  /** With `resample`, a vehicle is absent between reports further apart than this. Default 600 s. */
  maxGap?: number;
  /** A median speed above this is refused as a misreading. Default 150 m/s. */
  maxSpeed?: number;
  /** Which row to keep where a vehicle has different ones at one time. */
  duplicates?: "first" | "last";
  /** Takes only sites and vehicles within so many metres of where the traffic starts. */
  radius?: number;
  /** Of both files. */
  units?: Units;
  /** Of the sites alone. */
  siteUnits?: Units;
  /** Of the vehicles alone. */
  vehicleUnits?: Units;
  /** Exchanges the two coordinates. */
  swap?: "sites" | "vehicles" | "both";
  /** What metres are measured in: a PROJ string, or a code such as `EPSG:32633`. */
  projection?: string;
  /** The column of a field, by name or by number from 1: `{ x: "Ost" }`. `none` ignores a field. */
  siteColumns?: Readonly<Record<string, string | number>>;
  /** The same for the vehicles' file. */
  vehicleColumns?: Readonly<Record<string, string | number>>;
  /** Of files that neither mark their encoding nor are UTF-8. */
  encoding?: string;
  /** The decimal mark in numbers such as `1,234`. */
  decimal?: "point" | "comma";
  /** Of dates such as `01/02/2024`. */
  dateOrder?: "dmy" | "mdy" | "ymd";
  /** Of times that are bare numbers, and of the last part of one such as `07:02`. */
  timeUnit?: "ns" | "us" | "ms" | "s" | "min" | "h" | "days";
  /** Frames a second, where the times count frames. */
  frameRate?: number;
  /** Of times that are digits without marks, such as `HHmmss` or `yyMMddHHmmss`. */
  timeFormat?: string;
  /** For times without a date: those before this time of day belong to the next day. */
  dayStart?: number | string;
  /** Of frequencies whose column names no unit. */
  frequencyUnit?: "Hz" | "MHz" | "GHz";
  /** Sorts the vehicles' rows by time, even if the first 50,000 are in order. */
  sort?: boolean;
}

const UNITS = ["degrees", "metres", "km", "feet"];

/** The defaults of the options that are limits: seconds, and metres a second. */
export const DEFAULTS = { maxGap: 600, maxSpeed: 150 } as const;

/** What each option may be: text, a number, or one of some words. */
export const OPTION_KINDS: Record<keyof FileOptions, string | readonly string[]> = {
  sites: "text",
  vehicles: "paths",
  network: "text",
  roads: "text",
  seed: "count",
  from: "time",
  to: "time",
  step: "positive",
  resample: "interval",
  maxGap: "positive",
  maxSpeed: "positive",
  duplicates: ["first", "last"],
  radius: "positive",
  units: UNITS,
  siteUnits: UNITS,
  vehicleUnits: UNITS,
  swap: ["sites", "vehicles", "both"],
  projection: "text",
  siteColumns: "columns",
  vehicleColumns: "columns",
  encoding: "text",
  decimal: ["point", "comma"],
  dateOrder: ["dmy", "mdy", "ymd"],
  timeUnit: ["ns", "us", "ms", "s", "min", "h", "days"],
  frameRate: "positive",
  timeFormat: "text",
  dayStart: "time",
  frequencyUnit: ["Hz", "MHz", "GHz"],
  sort: "switch",
};

/** What the readers refuse to go beyond, besides the limits of an instance. */
export const READ_LIMITS = {
  /** Characters in one row, tag or comment. */
  record: 1_000_000,
  /** Characters in a GeoJSON file, which is read whole. */
  json: 200_000_000,
  /** Rows that one Parquet row group holds. */
  rows: 5_000_000,
  /** Junctions and edges of a network. */
  network: 5_000_000,
} as const;

/** Throws for an option that is unknown, missing or of the wrong kind. */
export function checkFileOptions(options: FileOptions, spell = (name: string) => name): void {
  checkNames("option", options, Object.keys(OPTION_KINDS));
  for (const [key, kind] of Object.entries(OPTION_KINDS)) {
    const value = options[key as keyof FileOptions], name = spell(key);
    const expect = (holds: boolean, what: string): void => {
      if (!holds) throw new InputError(`${name}: expected ${what}, found ${show(value)}.`);
    };
    if (key === "sites") expect(typeof value === "string", "a file's path");
    if (kind === "paths") {
      const paths = [value].flat();
      expect(paths.length > 0 && paths.every(isText), "a file's path, or a list of them");
      continue;
    }
    if (value === undefined) continue;
    if (typeof kind !== "string") {
      if (!kind.includes(value as string)) throw unknownName(name, value as string, kind);
    } else if (kind === "count" || kind === "positive") checkNumber(name, value, kind);
    else if (kind === "text") expect(isText(value), "text");
    else if (kind === "interval") {
      const isSeconds = Number.isFinite(value) && (value as number) >= 0.001;
      expect(isSeconds || value === "none", 'seconds, at least 0.001, or "none"');
    } else if (kind === "time") {
      expect(typeof value === "string" || Number.isFinite(value), "a time");
    } else if (kind === "switch") expect(typeof value === "boolean", "true or false");
    else expect(typeof value === "object" && value !== null, "{ field: column }");
  }
  checkTogether(options, spell);
}

const isText = (value: unknown): boolean => typeof value === "string" && value !== "";

function checkTogether(options: FileOptions, spell: (name: string) => string): void {
  const resamples = typeof options.resample === "number";
  const clocks = (["timeUnit", "frameRate", "timeFormat"] as const).filter((one) => options[one]);
  const rivals = resamples && options.step ? ["step", "resample"] : clocks;
  if (rivals.length > 1) {
    throw new InputError(`Give ${spell(rivals[0])} or ${spell(rivals[1])}, not both.`);
  }
  if (options.maxGap && !resamples) {
    throw new InputError(`${spell("maxGap")} needs ${spell("resample")} with a number of seconds.`);
  }
}
