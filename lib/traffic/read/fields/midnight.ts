import { type InputError, show } from "../../../base/errors.ts";
import { OptionError, reworded } from "../errors.ts";
import type { FileOptions } from "../options.ts";
import { DAY, toSeconds } from "./times.ts";

/** Puts a time of day that is before `dayStart` on the next day. Other times stay. */
export function dayShifter({ dayStart }: FileOptions): (seconds: number) => number {
  if (dayStart === undefined) return (seconds) => seconds;
  let start: number;
  try {
    start = toSeconds(dayStart, { unit: String(dayStart).includes(":") ? 60 : 1 });
  } catch (error) {
    throw reworded(error as InputError, `--day-start: ${(error as Error).message}`);
  }
  if (start < 0 || start >= DAY) {
    throw new OptionError(`--day-start: expected a time of day, found ${show(dayStart)}.`, [
      "dayStart",
    ]);
  }
  return (seconds) => seconds >= 0 && seconds < start ? seconds + DAY : seconds;
}

/**
 * Follows the times of all the vehicles, in rising order, and asks where a gap of hours is five
 * times as long as the way from the last time over midnight to the first. Bare seconds may run on
 * beyond a day, so of those only the two ends of a gap are compared.
 */
export function gapWatcher(isBare: boolean): (time: number) => void {
  let first: number | undefined, last: number | undefined, widest = { from: 0, to: 0 };
  return (time) => {
    first ??= time;
    const gap = { from: last ?? time, to: time };
    last = time;
    if (isBare || gap.to - gap.from > widest.to - widest.from) widest = gap;
    const earliest = isBare ? gap.from : first, length = widest.to - widest.from;
    if (earliest < 0 || time >= DAY || length < 3 * 3600) return;
    if (length > 5 * (DAY - time + earliest)) throw midnightQuestion(widest.to, widest.from);
  };
}

/** The question about two times of day that may lie on either side of midnight. */
function midnightQuestion(late: number, early: number): OptionError {
  const clock = (seconds: number): string => new Date(seconds * 1000).toISOString().slice(11, 19);
  const between = Math.round((late + early) / 2 / 3600) * 3600;
  return new OptionError(
    `${clock(late)} and ${clock(early)} have no date, and midnight may lie between them. ` +
      `If so, give a time of day from which the log starts, such as --day-start ${
        clock(between)
      }; ` +
      "if all is one day, --day-start 00:00:00. A log of over 24 hours needs a column of dates.",
    ["dayStart"],
  );
}

/**
 * Follows each vehicle's times through a file, and asks where they seem to pass midnight. Bare
 * seconds need not be of a day at all, so they must fall further than times on a clock.
 */
export function midnightWatcher(
  options: FileOptions,
  isBare: boolean,
): (time: number, id?: string) => number {
  const fall = (isBare ? 18 : 12) * 3600;
  const shift = dayShifter(options);
  // A day that starts at 00:00:00 leaves nothing to ask: the rows are in no order.
  if (options.dayStart !== undefined && shift(0) === 0) return shift;
  const lastTimes = new Map<string | undefined, number>();
  return (given, id) => {
    if (given > DAY) return given;
    const time = shift(given), last = lastTimes.get(id) ?? time;
    lastTimes.set(id, time);
    if (last - time <= fall) return time;
    if (options.dayStart === undefined) throw midnightQuestion(last, time);
    throw new OptionError(
      "the log passes the time given as --day-start. Give a time at which it has no rows; " +
        "a log of over 24 hours needs a column of dates.",
      ["dayStart"],
    );
  };
}
