import type { TextOptions } from "../../io/text.ts";
import type { Road, Rsu, Vehicle } from "../../model/instance.ts";
import type { FileOptions, Units } from "./options.ts";

/** A site, or a vehicle at one time, in its file's own coordinates: x is the longitude. */
export interface Entry extends Partial<Rsu>, Partial<Vehicle> {
  id?: string;
  /** NaN in an entry that only says that its time step exists. */
  x: number;
  y: number;
  time?: number;
  /** Its line, row or feature. */
  at: number;
  /** Whether its time step is now known to be complete. */
  closes?: boolean;
}

/**
 * What a file says about its coordinates. `unshifted` metres lack a SUMO network's offset; `geo`
 * is a SUMO run that was asked for degrees, and may have written those instead.
 */
export type StatedUnits = Units | "unshifted" | "geo";

/** A file of sites or vehicles, whatever its format. */
export interface Source {
  name: string;
  /** What an entry's `at` counts. */
  counts: "line" | "row" | "feature";
  units?: StatedUnits;
  /** Whether its format keeps the times in order. */
  ordered: boolean;
  /** The file's name for each field that it gives. */
  fields: Record<string, string>;
  /** The roads in the same file. */
  roads?: Road[];
  /** Reads the file from its start. What precedes a fault is given before the fault is thrown. */
  entries(): AsyncIterable<Entry[]> | Iterable<Entry[]>;
}

/** A file to read, and what for. */
export interface Reading {
  path: string;
  name: string;
  role: "site" | "vehicle";
  options: FileOptions;
  text: TextOptions;
  /** The encoding in use, if it is a weak guess. */
  doubtfulEncoding?: string;
  /** Tells the user what was assumed or left out. */
  note(text: string): void;
}

/** Where an entry stands, as a message begins. */
export function placeOf(source: Pick<Source, "name" | "counts">, at: number): string {
  return `${source.name}, ${source.counts} ${at}`;
}

/** An id as it is compared and printed. */
export function cleanId(id: string): string {
  return /^[!-~]*$/.test(id) ? id : id.replace(/^[\s\0]+|[\s\0]+$/g, "").normalize("NFC");
}
