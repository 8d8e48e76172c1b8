/** The keys that `instance/2` adds to the paper's model, and which of them are in force. */
import { InputError } from "../base/errors.ts";
import { warn } from "../base/warn.ts";
import { CAPACITANCE, POWER } from "./energy.ts";
import type { Instance, Rsu, Vehicle } from "./instance.ts";

type Lists = Pick<Instance, "vehicles" | "rsus">;

/** Each added key, with the value at which it changes nothing. */
export const EXTENSIONS = {
  vehicles: { power: POWER, capacitance: CAPACITANCE, energyPrice: 0 },
  rsus: { queue: "paper", channels: undefined, latency: 0, cloud: false },
} as const;

/** These change the energy that is reported, and by themselves no cost. */
const ENERGY_ONLY = ["power", "capacitance"];

/** The first added key that is not at its default, such as `rsus[2].queue`. */
export function firstExtension(lists: Lists, except: readonly string[] = []): string | undefined {
  if (!lists.vehicles.some(vehicleHasKeys) && !lists.rsus.some(rsuHasKeys)) return undefined;
  for (const list of ["rsus", "vehicles"] as const) {
    for (const [key, usual] of Object.entries(EXTENSIONS[list])) {
      if (except.includes(key)) continue;
      const at = lists[list].findIndex((item) => (Reflect.get(item, key) ?? usual) !== usual);
      if (at >= 0) return `${list}[${at}].${key}`;
    }
  }
}

// Keys that are spelt out are many times as fast to look up, and every solve comes through here.
function vehicleHasKeys({ power, capacitance, energyPrice }: Vehicle): boolean {
  return (power ?? capacitance ?? energyPrice) !== undefined;
}

function rsuHasKeys({ queue, channels, latency, cloud }: Rsu): boolean {
  return (queue ?? channels ?? latency ?? cloud) !== undefined;
}

/**
 * The instance as the formulas are to read it. `instance/1` ignores the added keys, so one that has
 * any comes back as a copy without them, and the user is told.
 */
export function inForce(instance: Instance): Instance {
  if (instance.format === "instance/2" || firstExtension(instance) === undefined) return instance;
  const key = firstExtension(instance)!.split(".")[1];
  warn(`"${key}" has no effect in the format instance/1. To use it, write "instance/2".`);
  const { vehicles, rsus } = instance;
  return {
    ...instance,
    vehicles: vehicles.map((vehicle) => without(vehicle, EXTENSIONS.vehicles)),
    rsus: rsus.map((rsu) => without(rsu, EXTENSIONS.rsus)),
  };
}

function without<Item extends object>(item: Item, keys: object): Item {
  const kept = Object.entries(item).filter(([key]) => !Object.hasOwn(keys, key));
  return Object.fromEntries(kept) as Item;
}

/** The first key that makes a delay or a cost differ from the paper's, or nothing if none does. */
export function departureFromPaper(instance: Instance): string | undefined {
  return instance.format === "instance/2" ? firstExtension(instance, ENERGY_ONLY) : undefined;
}

/** Throws unless the delays and costs are the paper's. `what` is defined only for those. */
export function requirePaperModel(what: string, instance: Instance): void {
  const key = departureFromPaper(instance);
  if (key === undefined) return;
  throw new InputError(
    `${what} is defined only for the paper's model, and ${key} departs from it.`,
  );
}

/** Whether the RSU with this index is a cloud, which has no place on a map and no overload. */
export function isCloud(instance: Instance, rsu: number): boolean {
  return instance.format === "instance/2" && instance.rsus[rsu].cloud === true;
}
