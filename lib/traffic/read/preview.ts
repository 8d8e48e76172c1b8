import { InputError } from "../../base/errors.ts";
import { withProgress } from "../../host/progress.ts";
import { LIMITS } from "../../scenarios/populate.ts";
import { isQuestion, OptionError } from "./errors.ts";
import { onPlane, type Pass, type Plan, startPass } from "./layouts.ts";
import { Motion } from "./motion.ts";
import { outOfRange } from "./plane.ts";
import type { Entry, Source } from "./source.ts";
import type { Layer } from "./units.ts";

/** Rows from which a file's units, order and pace are told, before any step is given. */
const ENOUGH = 50_000;

/** The first rows with a vehicle in them; of a file without times, all. */
export async function firstRows(source: Source): Promise<Entry[]> {
  const first: Entry[] = [], enough = source.fields.time ? ENOUGH : LIMITS.vehicles;
  let fixes = 0;
  try {
    for await (const entries of source.entries()) {
      for (const entry of entries) {
        const hasFix = !Number.isNaN(entry.x);
        if (hasFix || (entry.id !== undefined && first.length < enough)) first.push(entry);
        if (hasFix && ++fixes === enough) return first;
      }
    }
  } catch (error) {
    // The fault comes again when its turn comes, unless it lies beyond the window.
    if (fixes === 0 || !(error instanceof InputError) || isQuestion(error)) throw error;
  }
  return first;
}

/** Asks about the way in which the vehicles of the first rows move, whatever the window. */
export function checkMotion(rows: readonly Entry[], plan: Plan): void {
  const unheard = (): void => {};
  const motion = new Motion(plan.source, plan.options, unheard);
  for (const [time, group] of Map.groupBy(rows, (row) => row.time ?? 0)) {
    const entries = group.map((row) => {
      try {
        return onPlane(row, plan, unheard);
      } catch (error) {
        if (!(error instanceof InputError)) throw error;
        // A stray row is refused when its step is read, if it ever is.
        return { ...row, x: NaN };
      }
    });
    motion.add({ time, entries });
  }
  motion.check();
}

/** Goes through the first steps, and on until a vehicle is within range. Throws if none ever is. */
export async function preview(
  plan: Plan,
  layers: readonly Layer[],
): Promise<{ pass: Pass; isWhole: boolean }> {
  const pass = startPass(plan), { summary } = pass;
  const isWhole = await withProgress("Reading", undefined, async ({ advance, yieldAndCheck }) => {
    try {
      for await (const _ of pass.layouts) {
        if (summary.covered > 0 && summary.positions + summary.steps > ENOUGH) return false;
        advance();
        await yieldAndCheck();
      }
      return true;
    } catch (error) {
      const canWait = error instanceof InputError && error.name === "InputError" &&
        !isQuestion(error);
      if (summary.covered > 0 && canWait) return false;
      throw error;
    }
  });
  if (summary.covered > 0) return { pass, isWhole };
  if (summary.positions > 0) throw outOfRange(layers, summary.nearest);
  const { source, options: { resample, radius } } = plan;
  throw typeof resample === "number"
    ? new OptionError(
      `${source.name}: no vehicle is on its way at a multiple of ${resample} s. Give a shorter ` +
        "--resample or a longer --max-gap, or check --from and --to.",
      ["resample", "maxGap", "from", "to"],
    )
    : new OptionError(
      `${source.name} has no vehicle from --from to --to${radius ? ", within --radius" : ""}.`,
      ["from", "to"],
    );
}
