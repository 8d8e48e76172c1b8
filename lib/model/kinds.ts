import { InputError, show } from "../base/errors.ts";
import type { Vehicle } from "./instance.ts";

/** The metrics of the tasks of one kind. None is weighted. */
export interface KindScore {
  /** How many there are. */
  tasks: number;
  /** In seconds. */
  meanDelay: number;
  /** The share of them that miss their deadline. */
  outage: number;
  /** In joules. */
  meanEnergy: number;
}

/** Throws if a task's `kind` is given, and is nothing that results could be grouped by. */
export function checkKind(kind: unknown): void {
  if (kind === undefined || kind === null || isName(kind)) return;
  throw new InputError(`kind: expected a name, found ${show(kind)}.`);
}

function isName(kind: unknown): boolean {
  return typeof kind === "string" || typeof kind === "number";
}

/** The metrics of each kind that some vehicle has, or nothing if none has one. */
export function scoreKinds(
  vehicles: readonly Pick<Vehicle, "kind" | "deadline">[],
  delays: readonly { total: number }[],
  energies: readonly number[],
): Record<string, KindScore> | undefined {
  const members = new Map<string, number[]>();
  vehicles.forEach(({ kind }, i) => {
    if (!isName(kind)) return;
    const name = String(kind);
    if (!members.has(name)) members.set(name, []);
    members.get(name)!.push(i);
  });
  if (members.size === 0) return undefined;
  return Object.fromEntries(
    [...members.keys()].sort().map((kind): [string, KindScore] => {
      const own = members.get(kind)!;
      const mean = (valueOf: (i: number) => number): number =>
        own.reduce((sum, i) => sum + valueOf(i), 0) / own.length;
      return [kind, {
        tasks: own.length,
        meanDelay: mean((i) => delays[i].total),
        outage: mean((i) => delays[i].total > vehicles[i].deadline ? 1 : 0),
        meanEnergy: mean((i) => energies[i]),
      }];
    }),
  );
}

/**
 * A sweep's metrics for the kinds with these names: `meanDelay_video`, `outage_video` and
 * `meanEnergy_video`. Each is null in a trial with no task of its kind.
 */
export function kindMetrics(
  names: readonly string[],
): Record<string, (score: { kinds?: Record<string, KindScore> }) => number | null> {
  return Object.fromEntries(
    (["meanDelay", "outage", "meanEnergy"] as const).flatMap((metric) =>
      names.map((name) => [
        `${metric}_${name}`,
        ({ kinds }: { kinds?: Record<string, KindScore> }) => kinds?.[name]?.[metric] ?? null,
      ])
    ),
  );
}
