import { checkNames } from "../../../base/checks.ts";
import { type InputError, show, unknownName } from "../../../base/errors.ts";
import { OptionError } from "../errors.ts";
import type { Reading } from "../source.ts";
import { FRAME, MEASURES, NAMES } from "./names.ts";
import { factorOf } from "./numbers.ts";
import { toPoint } from "./points.ts";

/** A field's column, and the factor of the unit in that column's name. */
export interface Column {
  index: number;
  name: string;
  factor?: number;
}

/** The columns of a table, by field. A position is `lat` and `lon`, `x` and `y`, or `point`. */
export type Columns = Partial<Record<string, Column>>;

const POSITIONS = [["lat", "lon"], ["x", "y"], ["point"]];

/** A name as it is compared. */
export function squeeze(name: string): string {
  return name.normalize("NFKD").toLowerCase().replace(/[^\p{L}\p{N}]/gu, "");
}

/** The ways to take a column's name apart into a name and a unit, the whole name first. */
function readings(name: string): { stem: string; unit: string }[] {
  const parts = /^(.+?)\s*[([](.*)[)\]]$/.exec(name) ??
    /^(.+?)(?: in |[_ /-])([a-zμ]+)$/i.exec(name) ??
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

/**
 * The column of each field, or nothing if this row names no position and so is not the header.
 * `below` gives some rows after it, which tell a column of points under any name.
 */
export function findColumns(
  row: readonly string[],
  reading: Reading,
  below: () => readonly (readonly unknown[])[] = () => [],
): Columns | undefined {
  const { role, name: file } = reading;
  const option = `--${role}-columns`;
  const given = { ...reading.options[`${role}Columns`] };
  checkNames(`field in ${option}`, given, Object.keys(NAMES[role]));
  if (reading.options.frameRate && role === "vehicle" && !("time" in given)) {
    const frames = row.findIndex((name) => isFrameColumn(name));
    if (frames >= 0) given.time = frames + 1;
  }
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
  const isFound = (field: string): boolean => candidates[field].length > 0;
  if (!POSITIONS.some((fields) => fields.every(isFound)) && !("point" in given)) {
    candidates.point = pointColumns(header, below());
  }
  const isChosen = (field: string): boolean => field in given && given[field] !== "none";
  const found = POSITIONS.filter((fields) => fields.every(isFound));
  const position = found.findLast((fields) => fields.some(isChosen)) ?? found[0];
  if (!position) return undefined;
  for (const { field, name } of chosen) {
    const isWord = name === "none" || (name === "file" && field === "id" && role === "vehicle");
    if (!isWord && !isFound(field)) throw unknownName(`column of ${file}`, name, header);
  }
  for (const field of POSITIONS.flat().filter((one) => !position.includes(one))) {
    delete candidates[field];
    if (!isChosen(field)) continue;
    throw new OptionError(
      `${file}: the position is taken from ${position.join(" and ")}, so ${option} ` +
        `${field}=${given[field]} would have no effect. Name lat and lon, x and y, or point.`,
      [`${role}Columns`],
    );
  }
  const columns: Columns = {};
  for (const [field, [first, second]] of Object.entries(candidates)) {
    if (second) {
      throw new OptionError(
        `${file}: both ${show(first.name)} and ${show(second.name)} could be ${field}. ` +
          `Choose with ${option} ${field}=${first.index + 1} or ${field}=${second.index + 1}.`,
        [`${role}Columns`],
      );
    }
    if (Number.isNaN(first?.factor)) {
      throw new OptionError(
        `${file}: the unit in ${show(first.name)} is unknown. If it is an SI unit, give ` +
          `${option} ${field}=${first.index + 1}.`,
        [`${role}Columns`],
      );
    }
    if (first) columns[field] = first;
  }
  if (columns.date?.index === columns.time?.index) delete columns.date;
  return columns;
}

function pointColumns(header: readonly string[], below: readonly (readonly unknown[])[]): Column[] {
  const rows = below.filter((cells) => cells.length === header.length);
  return header.map((name, index) => ({ name, index }))
    .filter(({ name, index }) => !toPoint(name) && rows.some((cells) => toPoint(cells[index])));
}

/** Whether a column of this name counts the frames of a video. */
export function isFrameColumn(name: string): boolean {
  return new RegExp(`^${FRAME}$`).test(squeeze(name));
}

/** The error for a table in which no header names a position. */
export function noPosition({ name, role }: Reading, found: unknown): InputError {
  return new OptionError(
    `${name}: found no columns x and y, or lat and lon, in ${show(found)}. ` +
      `Give their names or numbers, as in --${role}-columns x=Ost,y=Nord or lat=2,lon=3, ` +
      "or point=3 for a column with POINT(x y).",
    [`${role}Columns`],
  );
}
