import { InputError } from "../../base/errors.ts";
import { type LayoutSite, LIMITS } from "../../scenarios/populate.ts";
import { OptionError } from "./errors.ts";
import { bare } from "./layouts.ts";
import type { Tally } from "./notes.ts";
import type { FileOptions } from "./options.ts";
import type { Plane } from "./plane.ts";
import { type Entry, placeOf, type Source } from "./source.ts";
import { distinct } from "./steps.ts";

/** A list may be this many times too long, if a radius cuts it down. */
const SPARE = 20;

/** Every site of a file. */
export async function allSites(source: Source, { radius }: FileOptions): Promise<Entry[]> {
  const all: Entry[] = [];
  for await (const entries of source.entries()) {
    for (const entry of entries) all.push(entry);
    if (all.length > LIMITS.rsus * (radius ? SPARE : 1)) throw tooManySites(source);
  }
  if (all.length > 0) return all;
  throw new InputError(`${source.name} has no sites.`);
}

/** The sites within the radius, on the plane. */
export function placeSites(
  source: Source,
  entries: readonly Entry[],
  plane: Plane,
  { radius }: FileOptions,
  tally: Tally,
): LayoutSite[] {
  const kept = entries.flatMap((entry) => {
    const position = plane.placers[0](entry);
    if (position && plane.keeps(...position)) return [{ ...entry, x: position[0], y: position[1] }];
    tally(placeOf(source, entry), `a site over ${radius} m from ${plane.around} is left out`);
    return [];
  });
  if (kept.length > LIMITS.rsus) throw tooManySites(source);
  if (kept.length > 0) return distinct(source, kept, { role: "site" }, tally).map(bare);
  throw new OptionError(`${source.name} has no site within --radius ${radius} of the traffic.`, [
    "radius",
  ]);
}

function tooManySites({ name }: Source): InputError {
  return new OptionError(
    `${name} is over the limit of ${LIMITS.rsus} sites, or ${SPARE * LIMITS.rsus} of which ` +
      "--radius keeps that many.",
    ["radius"],
  );
}
