import { unknownName } from "../base/errors.ts";
import type { Random, Streams } from "../base/random.ts";
import { warn } from "../base/warn.ts";
import type { Vehicle } from "../model/instance.ts";
import { drawKind, type Kind, OF_A_KIND } from "./kinds.ts";
import type { LayoutVehicle } from "./populate.ts";
import type { Range } from "./scenario.ts";
import { ends, TABLE, type TableParameters } from "./table.ts";

/** A vehicle's CPU and its task. */
type Workload = Vehicle & { dataBits: number };

/**
 * Makes the function that gives the workload of a layout's vehicle. Its own values come first,
 * then those of its kind, then the table's. Kinds have a random stream to themselves, so a task
 * keeps its other draws under any mixture.
 */
export function workloads(
  table: TableParameters,
  streams: Streams,
): (given: LayoutVehicle, index: number) => Workload {
  const kinds = typeof table.kinds === "object" ? table.kinds : undefined;
  if (kinds) warnOfUnused(table, kinds);
  return (given, index) => {
    const id = given.id ?? index, random = streams("workload", id);
    const kind = kinds && kindOf(given, kinds, streams("kind", id));
    const cycles = uniform(random, kind?.cycles ?? table.cycles);
    const localHz = uniform(random, table.localHz);
    const deadline = uniform(random, kind?.deadline ?? table.deadline);
    const dataBits = uniform(random, kind?.dataBits ?? table.dataBits);
    const workload: Workload = {
      cycles: given.cycles ?? cycles,
      localHz: given.localHz ?? localHz,
      deadline: given.deadline ?? deadline,
      dataBits: given.dataBits ?? dataBits,
    };
    if (kind) workload.kind = kind.name;
    if (kind?.weight !== undefined) workload.weight = given.weight ?? kind.weight;
    return workload;
  };
}

function kindOf({ kind: name }: LayoutVehicle, kinds: readonly Kind[], random: Random): Kind {
  if (name === undefined || name === null) return drawKind(kinds, random);
  const found = kinds.find((kind) => kind.name === String(name));
  if (found) return found;
  throw unknownName("kind of task", name, kinds.map((kind) => kind.name));
}

function warnOfUnused(table: TableParameters, kinds: readonly Kind[]): void {
  for (const name of OF_A_KIND) {
    if (String(table[name]) === String(TABLE[name])) continue;
    if (kinds.some((kind) => kind[name] === undefined)) continue;
    warn(`${name} has no effect, since every kind of task has its own.`);
  }
}

/** A draw from a range. */
export function uniform(random: Random, range: Range): number {
  const [low, high] = ends(range);
  return low + (high - low) * random();
}
