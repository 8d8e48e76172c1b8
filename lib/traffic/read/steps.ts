import { InputError, show } from "../../base/errors.ts";
import { CutOffError } from "../../io/bytes.ts";
import { LIMITS } from "../../scenarios/populate.ts";
import { OptionError } from "./errors.ts";
import type { Tally } from "./notes.ts";
import type { FileOptions } from "./options.ts";
import { type Entry, placeOf, type Source } from "./source.ts";
import { chooser, nothingWithin, type Window } from "./window.ts";

/** The vehicles of one time step. */
export interface Moment {
  time: number;
  entries: Entry[];
}

/** The note on a SUMO run whose steps are shorter than the times that it prints. */
export const SAME_TIME = "a step with the same printed time as the one before is left out. " +
  "Run SUMO with a higher --precision";

/** Groups a file's entries into time steps, and holds only one of them at a time. */
export async function* moments(source: Source, window: Window): AsyncGenerator<Moment> {
  const { to = Infinity, margin = 0 } = window;
  const isTaken = chooser(window);
  let open: Moment | undefined, time: number | undefined, first: number | undefined;
  let whole: number | undefined, taken = 0;
  try {
    reading: for await (const entries of source.entries()) {
      for (const entry of entries) {
        const now = entry.time ?? 0;
        if (time !== undefined && now !== time) {
          if (now < time) throw backwards(source, entry, time);
          if (open) yield open;
          [open, whole] = [undefined, time];
        }
        if (now !== time && isTaken(now)) [open, taken] = [{ time: now, entries: [] }, taken + 1];
        first ??= now;
        time = now;
        const isReport = !Number.isNaN(entry.x) || entry.id !== undefined;
        if (entry.closes) {
          if (open) yield open;
          [open, whole] = [undefined, now];
        } else if (open && isReport && open.entries.push(entry) > LIMITS.vehicles) {
          const limit = `the limit of ${LIMITS.vehicles} vehicles`;
          throw new InputError(`${placeOf(source, entry)}: one time step is over ${limit}.`);
        }
        // Any other table is read to its end, since a later row might still belong to the window.
        if (source.ordered && (now > to + margin || whole === to + margin)) break reading;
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
  if (open) yield open;
  if (taken === 0) throw nothingWithin(source, window, first!, time!);
}

function backwards(source: Source, entry: Entry, time: number): InputError {
  return new OptionError(
    `${placeOf(source, entry)}: the time goes back from ${time} s to ${entry.time} s. ` +
      "Sort the file by time, or give --sort.",
    ["sort"],
  );
}

/** One entry for each id. A repeated row is left out; of rows that differ, `duplicates` chooses. */
export function distinct(
  source: Source,
  entries: readonly Entry[],
  choice: { role: "site" | "vehicle"; duplicates?: FileOptions["duplicates"] },
  tally: Tally,
): Entry[] {
  const kept: Entry[] = [], indexOf = new Map<string, number>(), positions = new Set<string>();
  for (const entry of entries) {
    if (entry.id === undefined && !Number.isNaN(entry.x)) {
      const position = `${entry.x} ${entry.y}`;
      if (positions.has(position)) {
        tally(
          placeOf(source, entry),
          `without ids, a repeated position is one more ${choice.role}`,
        );
      }
      positions.add(position);
    }
    const index = entry.id === undefined ? undefined : indexOf.get(entry.id);
    if (index === undefined) {
      if (entry.id !== undefined) indexOf.set(entry.id, kept.length);
      kept.push(entry);
      continue;
    }
    const other = kept[index], place = placeOf(source, entry), { duplicates } = choice;
    if (Number.isNaN(other.x)) kept[index] = entry;
    else if (Number.isNaN(entry.x)) continue;
    else if (source.simulated && !source.files && !duplicates) tally(place, SAME_TIME);
    else if (values(entry) === values(other)) tally(place, "a repeated row is left out");
    else if (!duplicates) throw sameId(source, entry, other, choice.role);
    else {
      tally(place, `of a vehicle's different rows at one time, the ${duplicates} is kept`);
      if (duplicates === "last") kept[index] = entry;
    }
  }
  return kept;
}

function values({ at: _at, file: _file, ...rest }: Entry): string {
  return JSON.stringify(Object.entries(rest).filter(([, value]) => value !== undefined).sort());
}

function sameId(source: Source, entry: Entry, other: Entry, role: string): InputError {
  const earlier = source.files ? placeOf(source, other) : `${source.counts} ${other.at}`;
  const fault = `${placeOf(source, entry)}: the id ${show(entry.id)} is also that of ${earlier}`;
  if (role === "site") {
    return new OptionError(`${fault}. To go without ids, give --site-columns id=none.`, [
      "siteColumns",
    ]);
  }
  const advice = source.fields.time
    ? ` at ${entry.time} s, and the rows differ. If they are one vehicle, give --duplicates first ` +
      "or --duplicates last; if two, name their ids with --vehicle-columns id=NAME, id=file or id=none."
    : ". If the rows are different times, name that column with --vehicle-columns time=NAME.";
  return new OptionError(fault + advice, ["duplicates", "vehicleColumns"]);
}
