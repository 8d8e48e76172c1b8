import { InputError, show } from "../../../base/errors.ts";
import { OptionError } from "../errors.ts";
import { type Decimal, plainText, splitUnit, toNumber } from "./numbers.ts";
import { fromStamp, wholeStampFormat } from "./stamps.ts";

/** What settles a time that can be read in two ways. */
export interface TimeStyle {
  /** Seconds in the unit of a bare number. */
  unit?: number;
  dateOrder?: "dmy" | "mdy" | "ymd";
  decimal?: Decimal;
  /** Of a time that is digits without marks: see {@link fromStamp}. */
  format?: string;
  /** Hears what was assumed. */
  note?(text: string): void;
}

const MONTHS =
  "january february march april may june july august september october november december"
    .split(" ");
const CLOCK = String.raw`(\d+):(\d\d?)(?::(\d\d?(?:[.,]\d+)?))?(?: ?([ap])\.?m\.?)?`;
const ZONE = String.raw`(?: ?(?:z|utc|gmt)?(?:([+-])(\d\d):?(\d\d)?)?)`;
const TIME_OF_DAY = new RegExp(String.raw`^(?:(\d+)(?::(?=\d+:\d+:)| days?,? ))?${CLOCK}$`);
const DATED = new RegExp(
  String.raw`^(?:(?:mon|tue|wed|thu|fri|sat|sun)[a-z]*,? )?(\w+)([-/. ]) ?(\w+)[-/., ]+(\d+)` +
    String.raw`(?:(?:t|,? )${CLOCK}${ZONE})?$`,
);
/** ISO 8601 with some of its marks left out, such as 20240131T080702. */
const BASIC_ISO = /^(\d{4})-?(\d\d)-?(\d\d)[t _-](\d\d):?(\d\d):?(\d\d)/;
/** The note on a date without a zone. */
export const UTC_NOTE = "dates that name no time zone are taken as UTC";
/** Seconds in a day. */
export const DAY = 86_400;
/** Times above this many seconds, or three years, are dates: they count from 1970. */
export const DATED_FROM = 1e8;
/** The serial number of 1 January 1970 in a spreadsheet. */
const SERIAL_1970 = 25_569;

/**
 * Seconds, from a number, a time of day, or a date with a time. A date counts from 1970, and is
 * UTC unless it names a zone.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * deepStrictEqual(["422", "00:07:02", "1970-01-01T00:07:02Z"].map((t) => toSeconds(t, {})), [422, 422, 422]);
 * ```
 */
export function toSeconds(cell: string | number, style: TimeStyle): number {
  const seconds = style.format ? stamped(String(cell), style.format, style) : parsed(cell, style);
  // Microseconds, so that each spelling of one moment gives the same number.
  if (Number.isFinite(seconds)) return Number(seconds.toFixed(6));
  const expected = style.format ?? "422, 00:07:02 or 2024-01-31 08:07:02";
  throw new InputError(`expected a time such as ${expected}, found ${show(cell)}.`);
}

function parsed(cell: string | number, style: TimeStyle): number {
  const [amount, unit = style.unit] = typeof cell === "string" ? splitUnit(cell, "time") : [cell];
  const format = unit === undefined && wholeStampFormat(String(cell));
  if (format) {
    style.note?.(`times are read as ${format}`);
    return stamped(String(cell), format, style);
  }
  const number = typeof amount === "string" ? toNumber(amount, style.decimal) : amount;
  if (Number.isNaN(number)) {
    const text = plainText(String(cell)).toLowerCase().replace(/\s+/g, " ");
    return spelled(text.replace(BASIC_ISO, "$1-$2-$3 $4:$5:$6"), style);
  }
  return counted(number, unit ?? unitOf(number, style));
}

function stamped(text: string, format: string, { note }: TimeStyle): number {
  if (format.includes("yy")) note?.(UTC_NOTE);
  return fromStamp(text, format);
}

function counted(number: number, unit: number): number {
  if (unit === DAY) {
    const days = number > SERIAL_1970 ? number - SERIAL_1970 : number;
    return Math.round(days * DAY * 1000) / 1000;
  }
  // 1e-9 is not exact, and 1e9 is.
  const perSecond = Math.round(1 / unit);
  return Math.abs(perSecond * unit - 1) < 1e-12 ? number / perSecond : number * unit;
}

/** The unit of a bare number. A count since 1970 gives a date from 2001 to 2099 in only one. */
function unitOf(number: number, { note }: TimeStyle): number {
  for (const [name, unit] of [["milli", 1e-3], ["micro", 1e-6], ["nano", 1e-9]] as const) {
    if (number * unit < 1e9 || number * unit > 4.1e9) continue;
    note?.(`times are read as ${name}seconds since 1970`);
    return unit;
  }
  if (number > 36_000 && number < 60_000 && Number(number.toFixed(3)) !== number) {
    throw new OptionError(
      `${number} may be seconds, but looks like a spreadsheet's date. ` +
        "Give --time-unit days or --time-unit s.",
      ["timeUnit"],
    );
  }
  if (Math.abs(number) < 1e11 || !Number.isFinite(number)) return 1;
  throw new OptionError(
    `${number} is too large for seconds. Give --time-unit ms, us or ns, or the order of its ` +
      "digits, as in --time-format yyMMddHHmmss.",
    ["timeUnit", "timeFormat"],
  );
}

function spelled(text: string, style: TimeStyle): number {
  const clock = TIME_OF_DAY.exec(text);
  if (clock) {
    const [, days = "0", hours, minutes, seconds, half] = clock;
    if (seconds !== undefined || half || style.unit === 60) {
      return Number(days) * DAY + sinceMidnight(hours, minutes, seconds, half);
    }
    if (style.unit === 1) return sinceMidnight("0", "0", minutes) + 60 * Number(hours);
    throw new OptionError(
      `${show(text)} may end in minutes or in seconds. Give --time-unit min or --time-unit s.`,
      ["timeUnit"],
    );
  }
  const [, a, mark, b, c, hours, minutes, seconds, half, sign, zoneHours, zoneMinutes] =
    DATED.exec(text) ?? [];
  if (a === undefined || Number(hours) > 24) return NaN;
  if (!sign && !/(z|utc|gmt)$/.test(text)) style.note?.(UTC_NOTE);
  const zone = sign ? Number(`${sign}1`) * sinceMidnight(zoneHours, zoneMinutes) : 0;
  return midnight([a, b, c], mark, style) + sinceMidnight(hours, minutes, seconds, half) - zone;
}

function sinceMidnight(hours = "0", minutes = "0", seconds = "0", half?: string): number {
  const [h, m, s] = [hours, minutes, seconds].map((part) => Number(part.replace(",", ".")));
  if (m >= 60 || s >= 60 || (half && h > 12)) return NaN;
  return (half ? h % 12 + (half === "p" ? 12 : 0) : h) * 3600 + m * 60 + s;
}

function midnight(parts: string[], mark: string, { dateOrder, note }: TimeStyle): number {
  const named = parts.findIndex((part) => /^[a-z]{3}/.test(part));
  const [a, b, c] = parts.map((part, n) =>
    n === named ? MONTHS.findIndex((month) => month.startsWith(part)) + 1 : Number(part)
  );
  let order: string | undefined = dateOrder;
  if (/^\d{4}$/.test(parts[0])) order = "ymd";
  else if (named >= 0 && order !== "ymd") order = named === 0 ? "mdy" : "dmy";
  else if (!order) {
    order = mark === "." || a > 12 || a === b ? "dmy" : b > 12 ? "mdy" : undefined;
    const hasShortYear = parts[2].length <= 2;
    if (!order || (hasShortYear && mark === "-" && order === "dmy")) {
      throw new OptionError(
        `in ${show(parts.join(mark))} the day or the ${order ? "year" : "month"} may be first. ` +
          `Give --date-order dmy or --date-order ${order ? "ymd" : "mdy"}.`,
        ["dateOrder"],
      );
    }
    if (a !== b || hasShortYear) {
      note?.(
        `dates are read ${
          order === "dmy" ? "day" : "month"
        } first; --date-order names another order`,
      );
    }
  }
  const [year, month, day] = [..."ymd"].map((letter) => [a, b, c][order.indexOf(letter)]);
  const date = new Date(Date.UTC(year < 70 ? 2000 + year : year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? +date / 1000 : NaN;
}
