import { show } from "../base/errors.ts";
import type { Cell } from "../tables/cells.ts";
import type { SweepRow } from "./rows.ts";
import type { Result } from "./trial.ts";

/** The columns that study/1 stores by position. This order is part of the format. */
export const POSITIONAL = [
  "objective",
  "meanDelay",
  "outage",
  "overloadRatio",
  "proven",
  "lowerBound",
  "iterations",
  "converged",
  "repaired",
] as const;

/**
 * The columns that study/1 stores by name, so that more can be added. Work that was saved without
 * one has an empty cell there, and a metric or a varied parameter of that name takes its place.
 */
export const NAMED = [
  "messages",
  "rounds",
  "meanEnergy",
  "unstable",
  "p95Delay",
  "p99Delay",
  "meanUpload",
  "meanWaiting",
  "meanExecution",
  "tasks",
] as const;

const KEPT = [...POSITIONAL, ...NAMED];

/** What is kept of one solution: its scores, the solver's reports, and the user's metrics. */
export type Outcome = Required<Pick<SweepRow, typeof KEPT[number]>> & { metrics: Cell[] };

export function toOutcome(result: Result, metrics: Cell[] = []): Outcome {
  return outcomeFrom((name) => Reflect.get(result, name), metrics);
}

/** The outcome that has the value `cellOf(name)` in each column. */
export function outcomeFrom(
  cellOf: (name: typeof KEPT[number], position: number) => Cell | undefined,
  metrics: Cell[],
): Outcome {
  const outcome: Record<string, unknown> = { metrics };
  KEPT.forEach((name, position) => outcome[name] = cellOf(name, position) ?? null);
  return outcome as Outcome;
}

/** The first value of a `stored` outcome that a `fresh` one does not repeat, in words. */
export function disagreement(
  stored: Outcome,
  fresh: Outcome,
  metricNames: readonly string[],
): string | undefined {
  const columns = KEPT.filter((name) => stored[name] !== null)
    .map((name): [string, Cell, Cell] => [name, stored[name], fresh[name]])
    .concat(metricNames.map((name, at) => [name, stored.metrics[at], fresh.metrics[at]]));
  const found = columns.find(([, before, now]) => !agree(before, now));
  return found && `${found[0]} is saved as ${show(found[1])}, and is now ${show(found[2])}`;
}

/** Another machine may round the last digits differently. */
function agree(a: Cell, b: Cell): boolean {
  if (Array.isArray(a) && Array.isArray(b)) {
    return a.length === b.length && a.every((item, at) => agree(item, b[at]));
  }
  if (typeof a !== "number" || typeof b !== "number") return a === b;
  return Math.abs(a - b) <= 1e-9 * Math.abs(a) + 1e-12;
}
