import { InputError, show } from "../../base/errors.ts";
import { CutOffError } from "../../io/bytes.ts";
import { LIMITS } from "../../scenarios/populate.ts";
import { OptionError } from "./errors.ts";
import { READ_LIMITS } from "./options.ts";
import { type Entry, placeOf, type Source } from "./source.ts";

/** The times to take, in seconds: from `from` to `to`, both included, one in each `step`. */
export interface Window {
  from?: number;
  to?: number;
  step?: number;
}

/** The vehicles of one time step. */
export interface Moment {
  time: number;
  entries: Entry[];
}

/** Groups a file's entries into time steps, and holds only one of them at a time. */
export async function* moments(source: Source, window: Window): AsyncGenerator<Moment> {
  const { from = -Infinity, to = Infinity } = window;
  const isTaken = chooser(window);
  let open: Moment | undefined, time: number | undefined, first: number | undefined;
  let whole: number | undefined, taken = 0;
  try {
    reading: for await (const entries of source.entries()) {
      for (const entry of entries) {
        const now = entry.time ?? 0;
        if (time !== undefined && now !== time) {
          if (now < time) throw backwards(source, entry, time);
          if (open) yield checked(source, open);
          [open, whole] = [undefined, time];
        }
        if (now !== time && isTaken(now)) [open, taken] = [{ time: now, entries: [] }, taken + 1];
        first ??= now;
        time = now;
        if (entry.closes) {
          if (open) yield checked(source, open);
          [open, whole] = [undefined, now];
        } else if (open && !Number.isNaN(entry.x) && open.entries.push(entry) > LIMITS.vehicles) {
          throw new InputError(
            `${
              placeOf(source, entry.at)
            }: one time step is over the limit of ${LIMITS.vehicles} vehicles.`,
          );
        }
        // Any other table is read to its end, since a later row might still belong to the window.
        if (source.ordered && (now > to || whole === to)) break reading;
      }
    }
  } catch (error) {
    if (!(error instanceof CutOffError) || whole === undefined) throw error;
    if (whole < to) {
      throw new OptionError(
        `${error.message} Its last whole time step is at ${whole} s; --to ${whole} takes it up to there.`,
        ["to"],
      );
    }
  }
  if (open) yield checked(source, open);
  if (taken > 0) return;
  const asked = [from > -Infinity && `--from ${from}`, to < Infinity && `--to ${to}`].filter(
    Boolean,
  );
  const span = time! > to ? `starts at ${first} s` : `runs from ${first} s to ${time} s`;
  throw new InputError(`${source.name} has no time step within ${asked.join(" ")}: it ${span}.`);
}

/** Says of each time, in order, whether it is the first of its step within the window. */
function chooser({ from, to = Infinity, step }: Window): (time: number) => boolean {
  let start = from, last = -1;
  return (time) => {
    start ??= time;
    if (time < start || time > to) return false;
    if (step === undefined) return true;
    const slot = Math.floor((time - start + 5e-7) / step), isNew = slot > last;
    last = slot;
    return isNew;
  };
}

function backwards(source: Source, entry: Entry, time: number): InputError {
  return new OptionError(
    `${placeOf(source, entry.at)}: the time goes back from ${time} s to ${entry.time} s. ` +
      "Sort the file by time, or give --sort.",
    ["sort"],
  );
}

function checked(source: Source, moment: Moment): Moment {
  const hint = source.fields.time
    ? ` at ${moment.time} s.`
    : ". If the rows are different times, name that column with --vehicle-columns time=NAME.";
  checkIds(source, moment.entries, hint);
  return moment;
}

/** Throws if two entries have one id. `hint` ends the message. */
export function checkIds(source: Source, entries: readonly Entry[], hint: string): void {
  const seen = new Map<string, number>();
  for (const { id, at } of entries) {
    if (id === undefined) continue;
    if (seen.has(id)) {
      throw new InputError(
        `${placeOf(source, at)}: the id ${show(id)} is also that of ${source.counts} ${
          seen.get(id)
        }${hint}`,
      );
    }
    seen.set(id, at);
  }
}

/** The source with its entries in order of time. Those within the window are held in memory. */
export async function sorted(
  source: Source,
  { from = -Infinity, to = Infinity }: Window,
): Promise<Source> {
  const all: Entry[] = [];
  let first = Infinity, last = -Infinity;
  for await (const entries of source.entries()) {
    for (const entry of entries) {
      const { time = 0 } = entry;
      [first, last] = [Math.min(first, time), Math.max(last, time)];
      if (time >= from && time <= to) all.push({ ...entry, closes: false });
    }
    if (all.length <= READ_LIMITS.rows) continue;
    throw new OptionError(
      `${source.name} is not in order of time, and over the limit of ${READ_LIMITS.rows} rows that ` +
        "can be sorted. Sort the file, or take a part with --from and --to.",
      ["from", "to"],
    );
  }
  // The two ends stand for a file that has nothing within the window.
  if (all.length === 0) all.push(...[first, last].map((time) => ({ x: NaN, y: NaN, at: 0, time })));
  all.sort((a, b) => (a.time ?? 0) - (b.time ?? 0));
  return { ...source, ordered: true, entries: () => [all] };
}
