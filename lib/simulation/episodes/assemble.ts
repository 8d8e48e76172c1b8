import { InputError } from "../../base/errors.ts";
import type { Instance, Rsu, Vehicle } from "../../model/instance.ts";
import { checkSimulated } from "../check.ts";
import type { Episode, EpisodeRsu, EpisodeTask } from "../episode.ts";
import { MOST_TASKS, type TimeParameters } from "./arrivals.ts";

/** The links of each vehicle of an instance. */
export function linksByVehicle({ vehicles, links }: Instance): EpisodeTask["links"][] {
  const lists = vehicles.map((): EpisodeTask["links"] => []);
  for (const { vehicle, rsu, uplink } of links) lists[vehicle].push({ rsu, uplink });
  return lists;
}

/** The task of a vehicle of an instance, as one that `vehicle` makes at `time`. */
export function toTask(
  drawn: Vehicle,
  vehicle: number,
  time: number,
  links: EpisodeTask["links"],
): EpisodeTask {
  const { cycles, deadline, weight, kind, x, y } = drawn;
  const task: EpisodeTask = { vehicle, time, cycles, deadline, links };
  if (typeof weight === "number") task.weight = weight;
  if (kind !== undefined && kind !== null) task.kind = String(kind);
  if (x !== undefined) task.x = x;
  if (y !== undefined) task.y = y;
  return task;
}

/** An episode of these tasks, with the hardware of an instance's vehicles and RSUs. */
export function toEpisode(
  { vehicles, rsus }: Pick<Instance, "vehicles" | "rsus">,
  tasks: EpisodeTask[],
  parameters: TimeParameters,
): Episode {
  const { slot, warmUp } = parameters;
  for (const [list, items] of Object.entries({ vehicles, rsus })) {
    items.forEach((item, at) => {
      try {
        checkSimulated(item);
      } catch (error) {
        throw new InputError(`${list}[${at}].${(error as Error).message}`);
      }
    });
  }
  return {
    format: "episode/1",
    ...slot > 0 && { slot },
    ...warmUp > 0 && { warmUp },
    vehicles: vehicles.map((vehicle) => pick(vehicle, ["id", "localHz", "power", "capacitance"])),
    rsus: rsus.map((rsu) => toRsu(rsu, isAddedCloud(rsu, parameters))),
    tasks: tasks.sort((a, b) => a.time - b.time || a.vehicle - b.vehicle),
  };
}

/** Whether an RSU is the cloud that `cloudLatency` adds, and no site of the user's. */
export function isAddedCloud({ cloud, id, x }: Rsu, parameters: object): boolean {
  const isAskedFor = typeof Reflect.get(parameters, "cloudLatency") === "number";
  return isAskedFor && cloud === true && id === "cloud" && x === undefined;
}

function toRsu(rsu: Rsu, isUnlimited: boolean): EpisodeRsu {
  const kept = pick(rsu, ["id", "x", "y", "cpus", "cpuHz", "latency", "cloud"]);
  // A CPU for each of this episode's tasks would tell a policy how many are still to come.
  return isUnlimited ? { ...kept, cpus: MOST_TASKS } : { ...kept, capacity: rsu.capacity };
}

function pick<Item, Key extends keyof Item>(item: Item, keys: Key[]): Pick<Item, Key> {
  const given = keys.filter((key) => item[key] !== undefined && item[key] !== null);
  return Object.fromEntries(given.map((key) => [key, item[key]])) as Pick<Item, Key>;
}
