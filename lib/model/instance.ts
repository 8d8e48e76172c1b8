import { checkNumber, isRecord } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import { congestionAt, delayUnder, executionTime, localDelay, uploadTime } from "./delay.ts";
import { localEnergy, uploadEnergy } from "./energy.ts";
import { inForce } from "./extensions.ts";
import { checkFormat } from "./formats.ts";
import { checkExtensions } from "./keys.ts";

/** The optional name and position, in metres, of a vehicle or an RSU. */
export interface Place {
  /** Any name. It plays no part in a result. */
  id?: string | number;
  /** To the east. */
  x?: number;
  /** To the north. */
  y?: number;
}

/** A vehicle with its one task. */
export interface Vehicle extends Place {
  /** The task's workload C_i, in CPU cycles. */
  cycles: number;
  /** The vehicle's own CPU frequency f_i^loc, in Hz. */
  localHz: number;
  /** The longest acceptable delay t_i^max, in seconds. */
  deadline: number;
  /** Multiplies the vehicle's cost. Default 1. */
  weight?: number;
  /** The kind of its task. A score also gives its metrics by kind. */
  kind?: string;
  /** `instance/2`: its transmit power, in W. It sets the energy of an upload. Default 0.1. */
  power?: number;
  /** `instance/2`: κ. A local task uses κ × `localHz`² × `cycles` joules. Default 10⁻²⁸. */
  capacitance?: number;
  /** `instance/2`: what a joule adds to its cost, in seconds per joule. Default 0. */
  energyPrice?: number;
}

/**
 * How many times its execution time a task takes at load n, with k CPUs: the paper's formula,
 * max(1, n / k) for processor sharing, or a list for n = 1, 2, … that never falls.
 */
export type Queue = "paper" | "shared" | readonly number[];

/** A roadside unit with its edge server. */
export interface Rsu extends Place {
  /** The number of CPUs k_a. */
  cpus: number;
  /** The frequency f_a of each CPU, in Hz. */
  cpuHz: number;
  /** The most tasks that it accepts, N_a. */
  capacity: number;
  /** `instance/2`: how its tasks slow each other down. Default "paper". */
  queue?: Queue;
  /** `instance/2`: at load n, an upload takes max(1, n / channels) times as long. Default: no limit. */
  channels?: number;
  /** `instance/2`: seconds that are added to every task there. Default 0. */
  latency?: number;
  /** `instance/2`: leaves it out of the overload ratio and of maps. It needs no position. */
  cloud?: boolean;
}

/** A vehicle within an RSU's coverage. Both are given by index. */
export interface Link {
  /** The index in `vehicles`. */
  vehicle: number;
  /** The index in `rsus`. */
  rsu: number;
  /** The upload time L_i / r_ia, in seconds. */
  uplink: number;
}

/** One offloading problem, in SI units. It is plain data, and is stored as its JSON. */
export interface Instance {
  /** The format and its version. The first is the paper's model, and ignores the second's keys. */
  format: "instance/1" | "instance/2";
  /** Each has one task. */
  vehicles: Vehicle[];
  /** The roadside units. */
  rsus: Rsu[];
  /** Which vehicle can reach which RSU. */
  links: Link[];
  /** `instance/2`: keys of your own, which change no result. Any other unknown key is an error. */
  labels?: readonly string[];
  /** The roads that a map of it shows. A copy by `{ ...instance }` keeps them, and JSON does not. */
  [ROADS]?: readonly Road[];
}

/** The key of an instance's roads. */
export const ROADS: unique symbol = Symbol.for("offramp.roads");

/** The centre line of a road, as points `[x, y]` in metres. */
export type Road = readonly (readonly [number, number])[];

/** For each vehicle, the index of its RSU, or `null` where it runs its task itself. */
export type Assignment = (number | null)[];

/** Returns `value` if it is a valid instance, and otherwise throws an error that names the field. */
export function checkInstance(value: unknown): Instance {
  if (!isRecord(value)) throw new InputError(`expected an instance object, found ${show(value)}.`);
  checkFormat(value.format, "instance/1", "instance/2");
  checkList("vehicles", value.vehicles, checkVehicle);
  checkList("rsus", value.rsus, checkRsu);
  checkList("links", value.links, checkLink);
  const instance = value as unknown as Instance;
  if (instance.format === "instance/2") checkExtensions(instance);
  checkLinks(instance.links, instance.vehicles.length, instance.rsus.length);
  checkMagnitudes(inForce(instance));
  return instance;
}

type Item = Record<string, unknown>;

function checkVehicle({ cycles, localHz, deadline, weight = 1, x = 0, y = 0 }: Item): void {
  checkNumber("cycles", cycles, "positive");
  checkNumber("localHz", localHz, "positive");
  checkNumber("deadline", deadline, "positive");
  checkNumber("weight", weight, "positive");
  checkNumber("x", x, "number");
  checkNumber("y", y, "number");
}

function checkRsu({ cpus, cpuHz, capacity, x = 0, y = 0 }: Item): void {
  checkNumber("cpus", cpus, "positiveCount");
  checkNumber("cpuHz", cpuHz, "positive");
  checkNumber("capacity", capacity, "count");
  checkNumber("x", x, "number");
  checkNumber("y", y, "number");
}

function checkLink({ vehicle, rsu, uplink }: Item): void {
  checkNumber("vehicle", vehicle, "count");
  checkNumber("rsu", rsu, "count");
  checkNumber("uplink", uplink, "nonNegative");
}

/** Checks each object of a list. An error gains the list's name and the index. */
export function checkList(list: string, items: unknown, checkItem: (item: Item) => void): void {
  if (!Array.isArray(items)) {
    throw new InputError(`${list}: expected a list, found ${show(items)}.`);
  }
  for (let index = 0; index < items.length; index++) {
    const item: unknown = items[index];
    if (!isRecord(item)) {
      throw new InputError(`${list}[${index}]: expected an object, found ${show(item)}.`);
    }
    try {
      checkItem(item);
    } catch (error) {
      throw new InputError(`${list}[${index}].${(error as Error).message}`);
    }
  }
}

/** Throws for a link that is given twice, or whose ends are not among so many vehicles and RSUs. */
export function checkLinks(
  links: readonly Pick<Link, "vehicle" | "rsu">[],
  vehicles: number,
  rsus: number,
): void {
  const seen = new Map<number, number>();
  links.forEach(({ vehicle, rsu }, index) => {
    if (vehicle >= vehicles) {
      throw new InputError(
        `links[${index}].vehicle: there is no vehicle ${vehicle}; the instance has ${vehicles}.`,
      );
    }
    if (rsu >= rsus) {
      throw new InputError(
        `links[${index}].rsu: there is no RSU ${rsu}; the instance has ${rsus}.`,
      );
    }
    const key = vehicle * rsus + rsu;
    if (seen.has(key)) {
      throw new InputError(
        `links[${index}]: duplicate of links[${seen.get(key)}], vehicle ${vehicle} to RSU ${rsu}.`,
      );
    }
    seen.set(key, index);
  });
}

/** Values that are each in range can still overflow together, and would score as NaN. */
function checkMagnitudes({ vehicles, rsus, links }: Instance): void {
  const fits = ({ weight = 1, energyPrice = 0 }: Vehicle, delay: number, energy: number): boolean =>
    weight * (delay + energyPrice * energy) < 1e100;
  vehicles.forEach((vehicle, index) => {
    if (fits(vehicle, localDelay(vehicle), localEnergy(vehicle))) return;
    const what = fits(vehicle, localDelay(vehicle), 0) ? "its energy" : "weight × cycles / localHz";
    throw new InputError(`vehicles[${index}]: ${what} is too large to compute.`);
  });
  const busiest = rsus.map((rsu) =>
    congestionAt(rsu, Math.max(1, Math.min(rsu.capacity, links.length)))
  );
  links.forEach(({ vehicle: i, rsu: a, uplink }, index) => {
    const delay = delayUnder(busiest[a], uplink, executionTime(vehicles[i], rsus[a]));
    if (fits(vehicles[i], delay, uploadEnergy(vehicles[i], uploadTime(busiest[a], uplink)))) return;
    const what = fits(vehicles[i], delay, 0) ? "energy" : "delay";
    throw new InputError(`links[${index}]: the ${what} over this link is too large to compute.`);
  });
}

/** Throws unless `roads` is a list of roads. */
export function checkRoads(roads: readonly Road[]): void {
  const isRoad = (road: Road): boolean =>
    Array.isArray(road) && road.every((point) => [0, 1].every((n) => Number.isFinite(point?.[n])));
  if (Array.isArray(roads) && roads.every(isRoad)) return;
  throw new InputError(`roads: expected lists of points [x, y], found ${show(roads)}.`);
}
