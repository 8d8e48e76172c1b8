import { checkNames } from "../../../base/checks.ts";
import { InputError, show, unknownName } from "../../../base/errors.ts";
import { OptionError } from "../errors.ts";
import type { Reading } from "../source.ts";
import { factorOf, type UNITS } from "./numbers.ts";

/** A field's column, and the factor of the unit in that column's name. */
export interface Column {
  index: number;
  name: string;
  factor?: number;
}

/** The columns of a table, by field. A position is `lat` and `lon`, or else `x` and `y`. */
export type Columns = Partial<Record<string, Column>>;

/** What each field measures. */
export const MEASURES: Record<string, keyof typeof UNITS> = {
  x: "length",
  y: "length",
  time: "time",
  deadline: "time",
  cpuHz: "frequency",
  localHz: "frequency",
  cycles: "work",
};

// Names are compared in lower case, without anything but letters and digits, and without a unit.
// Where a table has several names of a field, the earlier pattern wins.
const OWNER =
  "(site|rsu|station|cell|vehicle|veh|user|person|container|gps|pos|position|location)?";
const POSITION = {
  lat: [`${OWNER}(lat|latitude|breitengrad|breite|latitud|latitudine)(wgs84|dd)?`],
  lon: [`${OWNER}(lon|lng|long|longitude|langengrad|lange|longitud|longitudine)(wgs84|dd)?`],
  x: ["vehiclex", `${OWNER}(coord|utm)?(x|easting|east)(pos|position|coord|coordinate)?`],
  y: ["vehicley", `${OWNER}(coord|utm)?(y|northing|north)(pos|position|coord|coordinate)?`],
};
const FREQUENCY = "(cpu|clock)?(freq|frequency|clock|speed(?<=cpuspeed|clockspeed))([gm]?hz)?";
const NAMES: Record<Reading["role"], Record<string, string[]>> = {
  site: {
    id: [
      "(site|rsu|station|basestation|bs)id",
      "id",
      "(cell|tower|junction|node|server)id",
      "site|rsu|station",
      "(site)?name",
    ],
    ...POSITION,
    cpus: ["(n|num|numberof)?(cpus|cores|cpucores|vcpus)|(cpu|core)count", "cpu|k"],
    cpuHz: ["cpuhz", "cpu(freq|frequency)", `${FREQUENCY}|[gm]?hz|cpu[gm]hz`],
    capacity: ["(task)?capacity|maxtasks"],
  },
  vehicle: {
    id: [
      "(vehicle|veh|car|taxi|cab|bus)id",
      "id",
      "(user|person|container|node|track|device|trip)id",
      "vehicle|veh|car|user",
      "name",
    ],
    time: [
      "timesteptime",
      "(sim|simulation|unix|gps)?time|timestamp|datetime|datatime",
      "t|ts|timestep|seconds|epoch|zeit",
      "step|frame|date",
    ],
    date: ["date"],
    ...POSITION,
    localHz: ["localhz", `(local)?${FREQUENCY}|(local|cpu)?[gm]?hz`],
    cycles: ["(cpu)?cycles|workload"],
    deadline: ["deadline|tmax"],
    // A vehicle's "weight" is as likely its mass, so this field is only read when it is named.
    weight: [],
  },
};

/** A name as it is compared. */
export function squeeze(name: string): string {
  return name.normalize("NFKD").toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** The ways to take a column's name apart into a name and a unit, the whole name first. */
function readings(name: string): { stem: string; unit: string }[] {
  const parts = /^(.+?)\s*[([](.*)[)\]]$/.exec(name) ??
    /^(.+?)(?: in |[_ /-])([a-z]+)$/i.exec(name) ??
    /^(.*[a-z])([GM]?Hz|Ms|Km)$/.exec(name);
  const whole = { stem: squeeze(name), unit: /[gm]?hz$/.exec(squeeze(name))?.[0] ?? "" };
  return parts ? [whole, { stem: squeeze(parts[1]), unit: squeeze(parts[2]) }] : [whole];
}

/** Units that scale nothing. */
const NEUTRAL =
  /^(|deg|degrees?|decimal(degrees)?|dd|wgs84|utc|gmt|iso|unix|epoch|h+mmss|count|tasks|cores)$/;

function match(header: readonly string[], field: string, pattern: string): Column[] {
  const wanted = new RegExp(`^(${pattern})$`);
  return header.flatMap((name, index) => {
    const found = readings(name).find(({ stem }) => wanted.test(stem));
    if (!found) return [];
    const factor = factorOf(found.unit, MEASURES[field] ?? "none");
    // In `lat_error` the second word is no unit. In `x (miles)` it is one, and must not be ignored.
    if (factor !== undefined || NEUTRAL.test(found.unit)) return [{ index, name, factor }];
    return /[)\]]$/.test(name) ? [{ index, name, factor: MEASURES[field] ? NaN : undefined }] : [];
  });
}

/** The column of each field, or nothing if this row names no position and so is not the header. */
export function findColumns(row: readonly string[], reading: Reading): Columns | undefined {
  const { role, name: file } = reading;
  const option = `--${role}-columns`;
  const given = reading.options[`${role}Columns`] ?? {};
  checkNames(`field in ${option}`, given, Object.keys(NAMES[role]));
  const header = row.map((name) => name.slice(0, 200).normalize("NFKC").trim());
  const chosen = Object.entries(given).map(([field, name]) => ({
    field,
    name: String(name),
    index: /^\d+$/.test(String(name))
      ? Number(name) - 1
      : header.findIndex((one) => squeeze(one) === squeeze(String(name))),
  }));
  const candidates: Record<string, Column[]> = {};
  for (const [field, patterns] of Object.entries(NAMES[role])) {
    const own = chosen.find((one) => one.field === field);
    const free = ({ index }: Column): boolean => !chosen.some((one) => one.index === index);
    const name = header[own?.index ?? -1];
    const unit = name === undefined ? "" : readings(name).at(-1)!.unit;
    candidates[field] = !own
      ? patterns.map((one) => match(header, field, one).filter(free)).find((all) => all.length) ??
        []
      : name === undefined
      ? []
      : [{ index: own.index, name, factor: factorOf(unit, MEASURES[field] ?? "none") }];
  }
  const has = (pair: string[]): boolean => pair.every((field) => candidates[field].length > 0);
  const inDegrees = has(["lat", "lon"]) && !(has(["x", "y"]) && ("x" in given || "y" in given));
  if (!inDegrees && !has(["x", "y"])) return undefined;
  for (const field of inDegrees ? ["x", "y"] : ["lat", "lon"]) delete candidates[field];
  for (const { field, name } of chosen) {
    if (name !== "none" && candidates[field]?.length === 0) {
      throw unknownName(`column of ${file}`, name, header);
    }
  }
  const columns: Columns = {};
  for (const [field, [first, second]] of Object.entries(candidates)) {
    if (second) {
      throw new InputError(
        `${file}: both ${show(first.name)} and ${show(second.name)} could be ${field}. ` +
          `Choose with ${option} ${field}=${first.index + 1} or ${field}=${second.index + 1}.`,
      );
    }
    if (Number.isNaN(first?.factor)) {
      throw new InputError(
        `${file}: the unit in ${show(first.name)} is unknown. If it is an SI unit, give ` +
          `${option} ${field}=${first.index + 1}.`,
      );
    }
    if (first) columns[field] = first;
  }
  if (columns.date?.index === columns.time?.index) delete columns.date;
  return columns;
}

/** The error for a table in which no header names a position. */
export function noPosition({ name, role }: Reading, found: unknown): InputError {
  return new OptionError(
    `${name}: found no columns x and y, or lat and lon, in ${show(found)}. ` +
      `Give their names or numbers, as in --${role}-columns x=Ost,y=Nord or lat=2,lon=3.`,
    [`${role}Columns`],
  );
}
