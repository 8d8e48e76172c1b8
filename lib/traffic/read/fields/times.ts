import { InputError, show } from "../../../base/errors.ts";
import { OptionError } from "../errors.ts";
import { type Decimal, plainText, splitUnit, toNumber } from "./numbers.ts";

/** What settles a time that can be read in two ways. */
export interface TimeStyle {
  /** Seconds in the unit of a bare number. */
  unit?: number;
  dateOrder?: "dmy" | "mdy";
  decimal?: Decimal;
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
  const [amount, unit = style.unit] = typeof cell === "string" ? splitUnit(cell, "time") : [cell];
  const number = typeof amount === "string" ? toNumber(amount, style.decimal) : amount;
  const seconds = Number.isNaN(number)
    ? spelled(plainText(String(cell)).toLowerCase().replace(/\s+/g, " "), style)
    : counted(number, unit);
  // Microseconds, so that each spelling of one moment gives the same number.
  if (Number.isFinite(seconds)) return Number(seconds.toFixed(6));
  throw new InputError(
    `expected a time such as 422, 00:07:02 or 2024-01-31 08:07:02, found ${show(cell)}.`,
  );
}

function counted(number: number, unit: number | undefined): number {
  if (unit === 86_400) {
    const days = number > SERIAL_1970 ? number - SERIAL_1970 : number;
    return Math.round(days * 86_400_000) / 1000;
  }
  if (unit !== undefined) return number * unit;
  const isSerial = number > 36_000 && number < 60_000 && Number(number.toFixed(3)) !== number;
  if (!isSerial && !(Math.abs(number) >= 1e11 && Number.isFinite(number))) return number;
  const [other, name] = isSerial ? ["a spreadsheet's date", "days"] : ["milliseconds", "ms"];
  throw new OptionError(
    `${number} may be seconds, but looks like ${other}. Give --time-unit ${name} or --time-unit s.`,
    ["timeUnit"],
  );
}

function spelled(text: string, style: TimeStyle): number {
  const clock = TIME_OF_DAY.exec(text);
  if (clock) {
    const [, days = "0", hours, minutes, seconds, half] = clock;
    if (seconds !== undefined || half || style.unit === 60) {
      return Number(days) * 86_400 + sinceMidnight(hours, minutes, seconds, half);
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
  const zone = sign ? Number(`${sign}1`) * sinceMidnight(zoneHours, zoneMinutes) : 0;
  return midnight([a, b, c], mark, style) + sinceMidnight(hours, minutes, seconds, half) - zone;
}

function sinceMidnight(hours = "0", minutes = "0", seconds = "0", half?: string): number {
  const [h, m, s] = [hours, minutes, seconds].map((part) => Number(part.replace(",", ".")));
  if (m >= 60 || s >= 60 || (half && h > 12)) return NaN;
  return (half ? h % 12 + (half === "p" ? 12 : 0) : h) * 3600 + m * 60 + s;
}

function midnight(parts: string[], mark: string, { dateOrder }: TimeStyle): number {
  const named = parts.findIndex((part) => /^[a-z]{3}/.test(part));
  const [a, b, c] = parts.map((part, n) =>
    n === named ? MONTHS.findIndex((month) => month.startsWith(part)) + 1 : Number(part)
  );
  let order: string | undefined = dateOrder;
  if (/^\d{4}$/.test(parts[0])) order = "ymd";
  else if (named >= 0) order = named === 0 ? "mdy" : "dmy";
  else order ??= mark === "." || a > 12 || a === b ? "dmy" : b > 12 ? "mdy" : undefined;
  if (!order) {
    throw new OptionError(
      `in ${show(parts.join(mark))} the day or the month may be first. ` +
        "Give --date-order dmy or --date-order mdy.",
      ["dateOrder"],
    );
  }
  const [year, month, day] = [..."ymd"].map((letter) => [a, b, c][order.indexOf(letter)]);
  const date = new Date(Date.UTC(year < 70 ? 2000 + year : year, month - 1, day));
  return date.getUTCMonth() === month - 1 && date.getUTCDate() === day ? +date / 1000 : NaN;
}
