import { toMillimetre } from "./plane.ts";
import type { Entry } from "./source.ts";
import type { Moment } from "./steps.ts";
import type { Window } from "./window.ts";

/** Empty steps in a row beyond this many are left out: a stray date would make millions. */
const MOST_EMPTY = 10_000;

/**
 * Steps at the multiples of `interval`, from reports in order of time, each with an id. A vehicle is
 * on the straight line between its reports before and after, if those are at most `maxGap` apart.
 * Only the reports of the last `maxGap` seconds are held.
 */
export async function* resampled(
  reports: AsyncIterable<Moment>,
  { interval, maxGap, from = -Infinity, to = Infinity }: Window & {
    interval: number;
    maxGap: number;
  },
  note: (text: string) => void,
): AsyncGenerator<Moment> {
  /** Each vehicle's last report before the coming step, and those since. */
  const tracks = new Map<string, Entry[]>();
  const timeOf = (n: number): number => Number((n * interval).toFixed(6));
  const firstFrom = (time: number): number => {
    const n = Math.round(time / interval);
    return timeOf(n) < time ? n + 1 : n;
  };
  let coming: number | undefined, previous = -Infinity, awaited: Entry[][] | undefined;

  /** The steps before `now` that no later report can change. With `isEnd`, those up to `now`. */
  function* ready(now: number, isEnd: boolean): Generator<Moment> {
    for (; timeOf(coming!) <= Math.min(now, to); coming!++, awaited = undefined) {
      const time = timeOf(coming!);
      if (!isEnd && time === now) return;
      const isKnown = (track: Entry[]): boolean =>
        track.at(-1)!.time! >= time || now - track.at(-1)!.time! > maxGap;
      awaited ??= [...tracks.values()];
      while (awaited.length > 0 && (isEnd || isKnown(awaited.at(-1)!))) awaited.pop();
      if (awaited.length > 0) return;
      if (tracks.size === 0 && firstFrom(now) - coming! > MOST_EMPTY) {
        note(`over ${MOST_EMPTY} steps in a row without a vehicle are left out`);
        coming = firstFrom(now) - 1;
      } else yield { time, entries: positionsAt(time, tracks, maxGap) };
    }
  }

  for await (const { time, entries } of reports) {
    const fixes = entries.filter(({ x }) => !Number.isNaN(x));
    if (fixes.length === 0) continue;
    coming ??= firstFrom(Math.max(time, from));
    yield* ready(time, false);
    for (const fix of fixes) {
      const track = tracks.get(fix.id!) ?? tracks.set(fix.id!, []).get(fix.id!)!;
      // Of the reports up to the coming step, only the last one matters.
      if (time <= timeOf(coming)) track.length = 0;
      track.push(fix);
    }
    previous = time;
  }
  if (coming !== undefined) yield* ready(previous, true);
}

/** Where the vehicles are at `time`. It forgets the reports that no later step needs. */
function positionsAt(time: number, tracks: Map<string, Entry[]>, maxGap: number): Entry[] {
  const entries: Entry[] = [];
  for (const [id, track] of tracks) {
    const next = track.findIndex((report) => report.time! > time);
    if (next === 0) continue;
    track.splice(0, (next < 0 ? track.length : next) - 1);
    const [before, after] = track;
    if (before.time === time) entries.push(before);
    else if (!after) tracks.delete(id);
    else if (after.time! - before.time! <= maxGap) {
      const share = (time - before.time!) / (after.time! - before.time!);
      const along = (axis: "x" | "y"): number =>
        toMillimetre(before[axis] + share * (after[axis] - before[axis]));
      entries.push({ ...before, time, x: along("x"), y: along("y") });
    }
  }
  return entries;
}
