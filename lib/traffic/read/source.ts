import type { TextOptions } from "../../io/text.ts";
import type { Road } from "../../model/instance.ts";
import type { LayoutSite, LayoutVehicle } from "../../scenarios/populate.ts";
import type { FileOptions } from "./options.ts";

/** A site, or a vehicle at one time, in its file's own coordinates: x is the longitude. */
export interface Entry extends LayoutSite, LayoutVehicle {
  id?: string;
  /** NaN in a report without a fix, and in an entry that only says that its time step exists. */
  x: number;
  y: number;
  time?: number;
  /** Its line, row or feature. */
  at: number;
  /** Its place in the source's `files`. */
  file?: number;
  /** Whether its time step is now known to be complete. */
  closes?: boolean;
}

/**
 * What a file says about its coordinates. `unshifted` metres lack a SUMO network's offset; `geo`
 * is a SUMO run that was asked for degrees, and may have written those instead.
 */
export type StatedUnits = "degrees" | "metres" | "unshifted" | "geo";

/** A file of sites or vehicles, whatever its format. */
export interface Source {
  name: string;
  /** What an entry's `at` counts. */
  counts: "line" | "row" | "feature";
  units?: StatedUnits;
  /** Whether its format keeps the times in order. */
  ordered: boolean;
  /** Whether SUMO wrote it. */
  simulated?: boolean;
  /** Whether its times are bare numbers that nothing says to be seconds. */
  assumesSeconds?: boolean;
  /** The files that it joins. */
  files?: readonly Pick<Source, "name" | "counts">[];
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
  /** Tells the user what was assumed or left out. With `at`, each such line or row is counted. */
  note(text: string, at?: number): void;
}

/** Where an entry stands, as a message begins. */
export function placeOf(source: Source, { at, file }: Pick<Entry, "at" | "file">): string {
  const { name, counts } = source.files?.[file ?? -1] ?? source;
  return `${name}, ${counts} ${at}`;
}

/** An id as it is compared and printed. */
export function cleanId(id: string): string {
  return /^[!-~]*$/.test(id) ? id : id.replace(/^[\s\0]+|[\s\0]+$/g, "").normalize("NFC");
}

/** A file's name without its folder and its ending. */
export function stemOf(name: string): string {
  return cleanId(name.replace(/^.*[\\/]/s, "").replace(/(?<=.)(\.[a-z]\w*)?(\.gz)?$/i, ""));
}
