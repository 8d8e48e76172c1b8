import { counted, percent, rounded } from "../../base/format.ts";
import { OptionError } from "./errors.ts";
import { gapWatcher } from "./fields/midnight.ts";
import { DATED_FROM } from "./fields/times.ts";
import type { Tally } from "./notes.ts";
import { DEFAULTS, type FileOptions } from "./options.ts";
import { type Entry, placeOf, type Source } from "./source.ts";
import type { Moment } from "./steps.ts";

/** Traffic that is never faster than this, in m/s, has its milliseconds or km misread. */
const TOO_SLOW = 0.05;
/** A move of fewer metres than this may be a receiver's noise, and has no direction. */
const NOISE = 20;

/** A vehicle's last report and last fix, its intervals between reports, and those that miss a step. */
interface Track {
  step: number;
  fix?: { time: number; x: number; y: number };
  /** The move that led to that fix, unless it was noise. */
  move?: readonly [number, number];
  intervals: number;
  absences: number;
}

/** Follows the vehicles from report to report, to find what only a misreading would explain. */
export class Motion {
  readonly #tracks = new Map<string | undefined, Track>();
  readonly #speeds = new Histogram();
  #steps = 0;
  #standing = 0;
  #longestMove = 0;
  #lastTime = NaN;
  /** Moves that follow another, and those of them that turn back. */
  #turns = 0;
  #reversals = 0;
  readonly #watchGaps: (time: number) => void;

  constructor(readonly source: Source, readonly options: FileOptions, readonly tally: Tally) {
    const mayWrap = options.dayStart === undefined && !source.simulated;
    const isBare = !!(source.assumesSeconds || options.timeUnit || options.frameRate);
    this.#watchGaps = mayWrap ? gapWatcher(isBare) : () => {};
  }

  /** Takes the reports of one time, in metres. Without ids, only a lone vehicle can be followed. */
  add({ time, entries }: Moment): void {
    if (entries.length === 0) return;
    this.#watchGaps(time);
    this.#lastTime = time;
    this.#steps++;
    for (const entry of entries) {
      if (entry.id !== undefined || entries.length === 1) this.#follow(entry, time);
    }
  }

  #follow(entry: Entry, time: number): void {
    const { resample, maxGap = DEFAULTS.maxGap, maxSpeed = DEFAULTS.maxSpeed } = this.options;
    const note = (text: string): void => this.tally(placeOf(this.source, entry), text);
    const { id, x, y } = entry;
    let track = this.#tracks.get(id);
    if (!track) {
      track = { step: this.#steps, intervals: 0, absences: 0 };
      // A clone does not keep the text alive from which the id was cut.
      this.#tracks.set(structuredClone(id), track);
    }
    if (track.step < this.#steps) track.intervals++;
    if (track.step < this.#steps - 1 && id !== undefined && resample === undefined) {
      track.absences++;
      note("the vehicle is absent from the step before, and back now; --resample fills such gaps");
    }
    track.step = this.#steps;
    if (Number.isNaN(x)) return;
    const before = track.fix;
    track.fix = { time, x, y };
    if (!before || before.time === time) return;
    const [dx, dy] = [x - before.x, y - before.y];
    const move = Math.hypot(dx, dy), speed = move / (time - before.time);
    if (track.move && move > NOISE) {
      this.#turns++;
      if (dx * track.move[0] + dy * track.move[1] < 0) this.#reversals++;
    }
    track.move = move > NOISE ? [dx, dy] : undefined;
    if (move > 0) this.#speeds.add(speed);
    else this.#standing++;
    this.#longestMove = Math.max(this.#longestMove, move);
    if (speed > maxSpeed) note(`a move at over ${maxSpeed} m/s is kept as it is`);
    if (typeof resample === "number" && time - before.time > maxGap) {
      note(`the vehicle is absent in a gap of over ${maxGap} s before this report (--max-gap)`);
    }
  }

  /** The vehicles that have reported. */
  get vehicles(): number {
    return this.#tracks.size;
  }

  /** In m/s, between a vehicle's reports, standing included. Nothing if none reports twice. */
  get medianSpeed(): number | undefined {
    const rank = (this.#standing + this.#speeds.count) / 2 - this.#standing;
    if (this.#standing + this.#speeds.count === 0) return undefined;
    return rank < 0 || this.#speeds.count === 0 ? 0 : this.#speeds.at(rank);
  }

  /** Asks if the ids seem wrong, the vehicles report at their own moments, or their speed is absurd. */
  check(): void {
    this.#checkSplit();
    this.#checkMerged();
    this.#checkMoments();
    if (this.#speeds.count === 0) return;
    this.#checkFast(this.#speeds.at(this.#speeds.count / 2));
    this.#checkSlow(this.#speeds.at(0.9 * this.#speeds.count));
  }

  /** Ids that never come again number the rows, or the rows are one snapshot of a fleet. */
  #checkSplit(): void {
    const { source, options } = this, ids = this.#tracks.size;
    if (!source.fields.id || source.simulated || options.resample === "none") return;
    if (this.#steps < 3 || this.#tracks.values().some(({ intervals }) => intervals > 0)) return;
    // Independent draws of a crowd are no fault, and do not carry dates.
    if (ids >= 2 * this.#steps && this.#lastTime < DATED_FROM) return;
    throw new OptionError(
      `${source.name}: none of the ${
        counted(ids, "id")
      } is at more than one time. If they number ` +
        "the rows, name the vehicles' column with --vehicle-columns id=NAME, or give id=file. If " +
        "the rows are one moment, give time=none; to keep each time as a step, --resample none.",
      ["vehicleColumns", "resample"],
    );
  }

  /** Vehicles that are taken for one make a track that jumps to and fro between them. */
  #checkMerged(): void {
    const { source, options } = this;
    const isAssumed = source.files !== undefined || !source.fields.id;
    if (!isAssumed || options.vehicleColumns?.id !== undefined) return;
    if (this.#turns < 6 || this.#reversals < 0.6 * this.#turns) return;
    throw new OptionError(
      `${source.name}: ${percent(this.#reversals / this.#turns)} of the moves turn back, as if ` +
        "several vehicles, or days, were taken for one. Say what tells the vehicles apart: " +
        "--vehicle-columns id=NAME for a column, id=file if each file is one, or else id=none.",
      ["vehicleColumns"],
    );
  }

  #checkMoments(): void {
    const tracks = [...this.#tracks.values()].filter(({ intervals }) => intervals > 0);
    const sum = (key: "intervals" | "absences"): number =>
      tracks.reduce((total, track) => total + track[key], 0);
    const rare = tracks.filter(({ intervals, absences }) =>
      absences > 1 && absences > intervals / 2
    );
    const absences = sum("absences");
    if (absences === 0 || (absences < sum("intervals") / 2 && rare.length < tracks.length / 4)) {
      return;
    }
    throw new OptionError(
      `${this.source.name}: the vehicles report at their own moments, so a step would hold only ` +
        `some of the ${counted(this.#tracks.size)}. Give --resample SECONDS` +
        `${this.options.step ? " in place of --step" : ""} to place each between its reports, ` +
        "or --resample none to keep the times as they are.",
      ["resample"],
    );
  }

  #checkFast(median: number): void {
    const { maxSpeed = DEFAULTS.maxSpeed } = this.options;
    if (rounded(median, 3) <= maxSpeed) return;
    throw new OptionError(
      `${this.source.name}: the vehicles move at a median speed of ${
        rounded(median, 3)
      } m/s, over ` +
        `the limit of ${maxSpeed}. Check the times (--time-unit), the positions (--vehicle-units) ` +
        "and the ids (--vehicle-columns id=NAME or id=file). If it is right, raise --max-speed.",
      ["timeUnit", "vehicleUnits", "vehicleColumns", "maxSpeed"],
    );
  }

  #checkSlow(high: number): void {
    const { source, options } = this;
    if (high >= TOO_SLOW) return;
    const isGiven = source.units ?? options.vehicleUnits ?? options.units;
    const mayBeKm = !isGiven && !source.simulated && this.#longestMove < 5;
    const mayBeMs = source.assumesSeconds && this.#lastTime < DATED_FROM * 10;
    if (!mayBeKm && !mayBeMs) return;
    const advice = [
      mayBeMs && "the unit of the times, as in --time-unit ms or --time-unit s",
      mayBeKm && "that of the positions, as in --vehicle-units km or --vehicle-units metres",
    ];
    throw new OptionError(
      `${source.name}: the vehicles hardly move, at a speed of ${rounded(high, 2)} m/s. ` +
        `Give ${advice.filter(Boolean).join(", and ").replace(/^that/, "the unit")}.`,
      mayBeMs ? ["timeUnit", "vehicleUnits"] : ["vehicleUnits"],
    );
  }
}

/** Positive numbers, counted in bins 0.01% wide, so that a quantile needs no list of them all. */
class Histogram {
  readonly #bins = new Map<number, number>();
  count = 0;

  add(value: number): void {
    const bin = Math.round(Math.log(value) * 1e4);
    this.#bins.set(bin, (this.#bins.get(bin) ?? 0) + 1);
    this.count++;
  }

  /** The value that has `rank` others below it. */
  at(rank: number): number {
    let seen = 0;
    const [bin] = [...this.#bins].sort(([a], [b]) => a - b)
      .find(([, count]) => (seen += count) > rank || seen === this.count)!;
    return Math.exp(bin / 1e4);
  }
}
