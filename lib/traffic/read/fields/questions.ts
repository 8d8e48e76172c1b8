import { show } from "../../../base/errors.ts";
import { OptionError } from "../errors.ts";
import type { Reading } from "../source.ts";
import { squeeze } from "./columns.ts";
import { HARDWARE, NAMES } from "./names.ts";
import { WGS84 } from "./points.ts";
import type { Table } from "./rows.ts";
import { isBlank, type Row, textOf } from "./skipped_rows.ts";

const CLOCK = /(^|[T ])\d\d?:\d\d(?!:\w\w:)|^\d+ [mun]?s$/;
const DATE = /^(\d{4}[-/.]\d\d?[-/.]\d\d?|\d\d?[-/.]\d\d?[-/.]\d{4})/;
const SINCE_1970 = /^1\d{9}(\d{3}){0,3}(\.\d+)?$/;
const TIME = /time|zeit|second|elapsed|stamp|epoch|^(tick|utc|m?sec|milli|slot)s?$/;
const ID = /(?<!lane|edge|road|link|segment|frame|row|cell|gr|val)id$|plate|imei|driver|device/;
const RADIO = /azimuth|antenna|^band$|eirp|^erp|arfcn|tilt|polari[sz]ation|^m[cn]c$|licen[cs]e/;

/** A column that gives no field, and its first value. */
interface Unused {
  index: number;
  name: string;
  first: string;
}

/** Asks about columns that may mean something else, and notes those that are not used. */
export function questionColumns(table: Table, sample: readonly Row[], reading: Reading): void {
  const used = new Set(Object.values(table.columns).map((column) => column!.index));
  const firstIn = (index: number): string =>
    textOf(sample.find(({ cells }) => !isBlank(cells[index]))?.cells[index]);
  const unused = [...table.header.keys()].filter((index) => !used.has(index)).map((index) => ({
    index,
    name: table.header[index].slice(0, 200) || String(index + 1),
    first: firstIn(index),
  })).filter(({ first }) => first !== "");
  if (reading.role === "vehicle") askAboutTimes(table, unused, firstIn, reading);
  if (reading.role === "vehicle") askAboutIds(table, unused, reading);
  askAboutFrequency(table, reading);
  askAboutLength(table, reading);
  askAboutSystem(table, reading);
  if (unused.length === 0) return;
  const { role, note } = reading;
  const names = unused.slice(0, 20).map(({ name }) => show(name)).join(", ");
  note(`columns that are not used: ${names}${unused.length > 20 ? " and others" : ""}`);
  for (const field of Object.keys(NAMES[role])) {
    const column = unused.find(({ name }) => squeeze(name) === squeeze(field));
    if (!column || !(field in HARDWARE) || isChosen(field, reading)) continue;
    note(`--${role}-columns ${field}=${column.index + 1} would use ${show(column.name)}`);
  }
}

function isChosen(field: string, { options, role }: Reading): boolean {
  return field in (options[`${role}Columns`] ?? {});
}

function askAboutTimes(
  { columns }: Table,
  unused: readonly Unused[],
  firstIn: (index: number) => string,
  reading: Reading,
): void {
  const own = columns.time && firstIn(columns.time.index);
  const hasDay = own !== undefined && (DATE.test(own) || /^\d{9}[\d.,]*$|[a-z]{3}/i.test(own));
  const isDayAlone = own !== undefined && DATE.test(own) && !CLOCK.test(own);
  const field = own === undefined || isDayAlone ? "time" : "date";
  if (isChosen(field, reading) || (field === "date" && (columns.date || hasDay))) return;
  const names = unused.map(({ name }) => squeeze(name));
  const parts = field === "time" ? ["hour", "minute"] : ["month", "day"];
  if (parts.every((part) => names.includes(part))) {
    throw new OptionError(
      `${reading.name}: its times are spread over columns such as ${
        parts.join(" and ")
      }. Join them in ` +
        `one column, as in 2024-01-31 08:07:02, or give --vehicle-columns ${field}=none.`,
      ["vehicleColumns"],
    );
  }
  const found = unused.find(({ name, first }) => {
    if (field === "date") return DATE.test(first) || /^(day|datum)$|date$/.test(squeeze(name));
    if (CLOCK.test(first) || TIME.test(squeeze(name))) return /\d/.test(first);
    return !isDayAlone && (DATE.test(first) || SINCE_1970.test(first));
  });
  if (!found) return;
  const without = isDayAlone ? `time=${columns.time!.index + 1}` : `${field}=none`;
  throw new OptionError(
    `${reading.name}: the column ${show(found.name)}, with ${show(found.first)}, may hold the ` +
      `${field}s. Give --vehicle-columns ${field}=${found.index + 1} if so, or else ${without}.`,
    ["vehicleColumns"],
  );
}

/** Without ids, rows at different times pass for one vehicle. */
function askAboutIds({ columns }: Table, unused: readonly Unused[], reading: Reading): void {
  const { name: file } = reading;
  if (columns.id || !columns.time || isChosen("id", reading)) return;
  const found = unused.find(({ name }) => ID.test(squeeze(name)));
  if (!found) return;
  throw new OptionError(
    `${file}: the column ${show(found.name)} may tell the vehicles apart. Give --vehicle-columns ` +
      `id=${found.index + 1} if so, id=file if the file is one vehicle, or else id=none.`,
    ["vehicleColumns"],
  );
}

/** A bare "frequency" is a CPU's only among other columns about computing. */
function askAboutFrequency({ columns, header }: Table, reading: Reading): void {
  const { role, name: file, options } = reading;
  const field = role === "site" ? "cpuHz" : "localHz", column = columns[field];
  if (!column || isChosen(field, reading) || /cpu|clock|local/.test(squeeze(column.name))) return;
  const isAboutCpus = columns.cpus || columns.cycles || columns.deadline || options.frequencyUnit;
  if (isAboutCpus && !header.some((name) => RADIO.test(squeeze(name)))) {
    return reading.note(`${show(column.name)} is taken as the CPU's frequency, not the radio's`);
  }
  throw new OptionError(
    `${file}: ${show(column.name)} may be the radio's frequency or the CPU's. Give ` +
      `--${role}-columns ${field}=none if it is the radio's, or else ${field}=${column.index + 1}.`,
    [`${role}Columns`],
  );
}

function askAboutLength({ columns: { x, y } }: Table, { name, role, options }: Reading): void {
  if (!x || !y) return;
  const given = options[`${role}Units`] ?? options.units;
  const stated = [x, y].find((column) => column.factor);
  if (stated && (given === "feet" || given === "km" || given === "degrees")) {
    throw new OptionError(
      `${name}: ${show(stated.name)} names its own unit. Do not give ${given} for the ${role}s.`,
      [`${role}Units`, "units"],
    );
  }
  if (stated || given || !/^(local|global)x$/.test(squeeze(x.name))) return;
  throw new OptionError(
    `${name}: ${show(x.name)} is in feet in the NGSIM data, and may be in metres elsewhere. ` +
      `Give --${role}-units feet or --${role}-units metres.`,
    [`${role}Units`],
  );
}

/** A projection's units need not be metres on the ground: Web Mercator's are 0.7 m in Rome. */
function askAboutSystem({ epsg }: Table, { name, role, options }: Reading): void {
  const isGiven = options.projection ?? options[`${role}Units`] ?? options.units;
  if (epsg === undefined || epsg === WGS84 || isGiven) return;
  throw new OptionError(
    `${name}: its points are in EPSG:${epsg}. Give --projection EPSG:${epsg} or its PROJ string, ` +
      `or --${role}-units if they are true metres, feet or degrees.`,
    ["projection", `${role}Units`],
  );
}
