import { counted } from "../../base/format.ts";
import type { LayoutSite, LayoutVehicle } from "../../scenarios/populate.ts";
import { OptionError } from "./errors.ts";
import { Motion } from "./motion.ts";
import type { Notes, Tally } from "./notes.ts";
import type { FileOptions } from "./options.ts";
import type { Plane } from "./plane.ts";
import { resampled } from "./resample.ts";
import { type Entry, placeOf, type Source } from "./source.ts";
import { distinct, type Moment, moments } from "./steps.ts";
import { Summary } from "./summary.ts";
import type { Window } from "./window.ts";

/** Everything that is settled about the files before their steps are read. */
export interface Plan {
  /** The vehicles, in order of time. */
  source: Source;
  sites: readonly LayoutSite[];
  coverage: number;
  plane: Plane;
  window: Window;
  options: FileOptions;
  notes: Notes;
}

/** One pass through the vehicles. `motion` and `summary` follow `layouts` as it is gone through. */
export interface Pass {
  layouts: AsyncGenerator<{ time: number; vehicles: LayoutVehicle[] }>;
  motion: Motion;
  summary: Summary;
}

/** Starts a pass: rows are grouped by time, placed on the plane, resampled, and cut to the radius. */
export function startPass(plan: Plan): Pass {
  const { source, plane, window, options } = plan;
  const tally = plan.notes.tally();
  const motion = new Motion(source, options, tally),
    summary = new Summary(plan.sites, plan.coverage);
  const note = (text: string): void => tally(source.name, text);

  async function* reports(): AsyncGenerator<Moment> {
    const choice = { role: "vehicle", duplicates: options.duplicates } as const;
    for await (const { time, entries } of moments(source, window)) {
      const all = entries.map((one) => onPlane(one, plan, tally));
      const placed = distinct(source, all, choice, tally);
      motion.add({ time, entries: placed });
      yield { time, entries: placed };
    }
  }

  async function* layouts(): Pass["layouts"] {
    const { resample: interval } = options;
    const steps = typeof interval === "number"
      ? resampled(reports(), { ...window, interval, maxGap: window.margin! }, note)
      : reports();
    for await (const { time, entries } of steps) {
      const vehicles: LayoutVehicle[] = [];
      for (const entry of entries.filter(({ x }) => !Number.isNaN(x))) {
        if (plane.keeps(entry.x, entry.y)) vehicles.push(bare(entry));
        else tally(placeOf(source, entry), beyondRadius(plan));
      }
      summary.add(time, vehicles);
      yield { time, vehicles };
    }
    const unseen = motion.vehicles - summary.vehicles;
    if (typeof interval === "number" && unseen > 0) {
      note(`${counted(unseen, "vehicle")} that reported ${unseen > 1 ? "are" : "is"} in no step`);
    }
  }
  return { layouts: layouts(), motion, summary };
}

/** A report in metres. One that cannot be placed becomes a report without a fix. */
export function onPlane(entry: Entry, plan: Plan, tally: Tally): Entry {
  const { source, plane, options } = plan;
  if (Number.isNaN(entry.x)) return entry;
  if (entry.id === undefined && typeof options.resample === "number") {
    throw new OptionError(
      `${placeOf(source, entry)}: --resample follows each vehicle by its id, and here is none. ` +
        "Give --vehicle-columns id=NAME, or id=file if each file is one vehicle.",
      ["vehicleColumns"],
    );
  }
  const [x, y] = plane.placers[1](entry) ?? [NaN, NaN];
  if (Number.isNaN(x)) {
    const isZero = entry.x === 0 && entry.y === 0;
    tally(
      placeOf(source, entry),
      isZero ? "the position 0, 0 is no fix, and is left out" : beyondRadius(plan),
    );
  }
  return { ...entry, x, y };
}

function beyondRadius({ options, plane }: Plan): string {
  return `a position over ${options.radius} m from ${plane.around} is left out`;
}

/** A site or vehicle without what says where in its file it stood. */
export function bare(entry: Entry): LayoutSite & LayoutVehicle {
  const { at: _at, file: _file, time: _time, closes: _closes, id, ...known } = entry;
  return id === undefined ? known : { id, ...known };
}
