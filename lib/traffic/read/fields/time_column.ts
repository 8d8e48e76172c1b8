import { InputError, show } from "../../../base/errors.ts";
import { OptionError, reworded } from "../errors.ts";
import type { Reading } from "../source.ts";
import { type Column, isFrameColumn, squeeze } from "./columns.ts";
import { factorOf, toNumber } from "./numbers.ts";
import type { Table } from "./rows.ts";
import { isBlank, textOf } from "./skipped_rows.ts";
import { possibleStampFormat } from "./stamps.ts";
import { DATED_FROM, DAY, type TimeStyle, toSeconds } from "./times.ts";

/** How a table's times are read, and whether they are bare numbers that are taken as seconds. */
export interface ColumnStyle extends TimeStyle {
  assumesSeconds: boolean;
}

/** Settles the style of a column of times from its first cells, or asks. */
export function timeStyle(table: Table, cells: readonly unknown[], reading: Reading): ColumnStyle {
  const { options, note, name: file } = reading;
  const column = table.columns.time!;
  const texts = cells.filter((cell) => !isBlank(cell)).map(textOf);
  const bare = texts.filter((text) => !Number.isNaN(toNumber(text, "fraction")));
  const given = options.frameRate
    ? 1 / options.frameRate
    : factorOf(options.timeUnit ?? "", "time");
  const named = bare.length > 0 && /hhmmss$/.test(squeeze(column.name)) ? "HHmmss" : undefined;
  const unit = given ?? column.factor;
  const format = options.timeFormat ?? (given ? undefined : named);

  const endsUnclear = texts.some((text) => /^\d+:\d+$/.test(text));
  const hasOwnUnit = texts.length > 0 && bare.length === 0 && !endsUnclear;
  if (given && hasOwnUnit) {
    const option = options.frameRate ? "--frame-rate" : "--time-unit";
    note(`${option} has no effect, since the times have a unit of their own`);
  } else if (given && column.factor && given !== column.factor) {
    note(`the unit in ${show(column.name)} is overruled by the option`);
  }

  const isOpen = unit === undefined && !format && bare.length > 0 && !isSumoTime(column);
  if (isOpen && isFrameColumn(column.name)) {
    throw new OptionError(
      `${file}: ${show(column.name)} counts frames, not seconds. Give the frames in a second, ` +
        "as in --frame-rate 25.",
      ["frameRate"],
    );
  }
  const possible = isOpen && possibleStampFormat(bare);
  if (possible) {
    throw new OptionError(
      `${file}: times such as ${bare[0]} may be seconds, or may be ${possible}. ` +
        `Give --time-format ${possible} or --time-unit s.`,
      ["timeFormat", "timeUnit"],
    );
  }
  const assumesSeconds = isOpen && toNumber(bare[0], "fraction") < DATED_FROM;
  if (assumesSeconds) note("times are taken as seconds; --time-unit names another unit");
  const { dateOrder } = options;
  return { unit, format, decimal: table.decimal, dateOrder, note, assumesSeconds };
}

/** Whether this is the column of times that SUMO writes. */
export function isSumoTime(column?: Column): boolean {
  return squeeze(column?.name ?? "") === "timesteptime";
}

/** Reads a cell of time, with the cell of its date if the table has such a column. */
export function timeReader(style: TimeStyle): (time: unknown, date?: { cell: unknown }) => number {
  let last: { time: unknown; date: unknown; seconds: number } | undefined;
  return (time, date) => {
    if (!last || time !== last.time || date?.cell !== last.date) {
      const seconds = date ? withDate(time, date.cell, style) : toSeconds(timeText(time), style);
      last = { time, date: date?.cell, seconds };
    }
    return last.seconds;
  };
}

function timeText(cell: unknown): string | number {
  return typeof cell === "number" ? cell : textOf(cell);
}

/** A date in a form that can stand before a time. */
function dateText(text: string, { note }: TimeStyle): string {
  const isNumber = /^\d{1,3}$/.test(text), isSerial = /^[345]\d{4}$/.test(text);
  if (isNumber || isSerial) {
    note?.(isNumber ? "dates are read as numbers of days" : "dates are read as a spreadsheet's");
    return new Date(toSeconds(text, { unit: DAY }) * 1000).toISOString().slice(0, 10);
  }
  return text.replace(/^(\d{4})(\d\d)(\d\d)$/, "$1-$2-$3").replace(/[T ]00:00(:00(\.0+)?)?Z?$/, "");
}

function withDate(time: unknown, date: unknown, style: TimeStyle): number {
  const text = timeText(time);
  const isClock = /^\d+:/.test(String(text));
  const seconds = isClock ? 0 : toSeconds(text, style);
  if (seconds > DATED_FROM) {
    style.note?.("the column of dates is not used, since the times hold their own");
    return seconds;
  }
  if (seconds < 0 || seconds > DAY) {
    throw new OptionError(
      `${text} stands beside a date, but is no second of a day. Give its --time-unit, ` +
        "--time-format HHmmss, or --vehicle-columns date=none.",
      ["timeUnit", "timeFormat", "vehicleColumns"],
    );
  }
  const day = dateText(textOf(date), style);
  const dated = { dateOrder: style.dateOrder, note: style.note };
  let midnight: number;
  try {
    midnight = toSeconds(`${day} 00:00:00`, dated);
    if (/^\d*$/.test(day)) throw new InputError(`${show(day)} is no date.`);
  } catch (error) {
    if (error instanceof OptionError) throw reworded(error, `its date: ${error.message}`);
    throw new OptionError(
      `expected a date such as 2024-01-31 beside it, found ${show(date)}. ` +
        "To go without dates, give --vehicle-columns date=none.",
      ["vehicleColumns"],
    );
  }
  return isClock ? toSeconds(`${day} ${text}`, dated) : Number((midnight + seconds).toFixed(6));
}
