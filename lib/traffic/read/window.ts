import { InputError } from "../../base/errors.ts";
import { OptionError, reworded } from "./errors.ts";
import { dayShifter } from "./fields/midnight.ts";
import { factorOf } from "./fields/numbers.ts";
import { DATED_FROM, toSeconds } from "./fields/times.ts";
import { DEFAULTS, type FileOptions } from "./options.ts";
import type { Source } from "./source.ts";

/** The times to take, in seconds: from `from` to `to`, both included, one in each `step`. */
export interface Window {
  from?: number;
  to?: number;
  step?: number;
  /** Seconds on either side that are read as well, for resampling. */
  margin?: number;
}

/** The window that the options ask for, in a file whose first row is at `first` seconds. */
export function windowOf(options: FileOptions, source: Source, first = 0): Window {
  const { step, resample, maxGap = DEFAULTS.maxGap } = options;
  const [from, to] = (["from", "to"] as const).map((end) => timeOf(end, options));
  if (from! > to!) throw new OptionError(`--from ${from} is after --to ${to}.`, ["from", "to"]);
  if (from! > 0 && from! < DATED_FROM && first > DATED_FROM) {
    throw new OptionError(
      `The times of ${source.name} are dates, such as ${
        dateOf(first)
      }, so --from ${options.from} ` +
        "is long before them. Give it a date too.",
      ["from"],
    );
  }
  if (source.fields.time || (from ?? to ?? step ?? resample) === undefined) {
    return { from, to, step, margin: typeof resample === "number" ? maxGap : 0 };
  }
  throw new OptionError(
    `${source.name} has no times for --from, --to, --step or --resample. Name their column with ` +
      "--vehicle-columns time=NAME.",
    ["from", "to", "step", "resample", "vehicleColumns"],
  );
}

function timeOf(end: "from" | "to", options: FileOptions): number | undefined {
  const value = options[end], shift = dayShifter(options);
  if (value === undefined) return undefined;
  const text = String(value), isStamp = text.length === options.timeFormat?.length;
  // A bare number is seconds, unless it is too large for that.
  const bare = Math.abs(Number(text)) >= 1e11 ? undefined : 1;
  const unit = text.includes(":") ? factorOf(options.timeUnit ?? "", "time") : bare;
  const format = isStamp && /^\d+$/.test(text) ? options.timeFormat : undefined;
  try {
    return shift(toSeconds(text, { unit, format, decimal: "point", dateOrder: options.dateOrder }));
  } catch (error) {
    throw reworded(error as InputError, `--${end}: ${(error as Error).message}`);
  }
}

/** Seconds since 1970 as a date and a time. */
export function dateOf(seconds: number): string {
  const date = new Date(seconds * 1000);
  return Number.isNaN(+date)
    ? "no date"
    : `${date.toISOString().slice(0, -5).replace("T", " ")} UTC`;
}

/** Says of each time, in order, whether it is the first of its step within the window. */
export function chooser({ from, to = Infinity, step, margin = 0 }: Window) {
  let start = from, last = -1;
  return (time: number): boolean => {
    start ??= time;
    if (time < start - margin || time > to + margin) return false;
    if (step === undefined) return true;
    const slot = Math.floor((time - start + 5e-7) / step), isNew = slot > last;
    last = slot;
    return isNew;
  };
}

/** The error for a file that has no time in the window. `last` is the last time that was read. */
export function nothingWithin(
  { name }: Source,
  { from, to }: Window,
  first: number,
  last: number,
): InputError {
  const asked = [from !== undefined && `--from ${from}`, to !== undefined && `--to ${to}`];
  const span = last > to! ? `starts at ${first} s` : `runs from ${first} s to ${last} s`;
  return new InputError(
    `${name} has no time step within ${asked.filter(Boolean).join(" ")}: it ${span}.`,
  );
}
