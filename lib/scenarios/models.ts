/** The parameters that depart from the paper's model. At their defaults they change nothing. */
import { warn } from "../base/warn.ts";
import { CAPACITANCE, POWER } from "../model/energy.ts";
import { firstExtension } from "../model/extensions.ts";
import type { Instance, Queue, Rsu, Vehicle } from "../model/instance.ts";
import { labelsOf } from "../model/keys.ts";
import { type Kind, KINDS_RULE } from "./kinds.ts";
import type { Rule } from "./scenario.ts";

/** Other queues, a shared uplink, a cloud, energy, and kinds of task (docs/own-model.md). */
export interface ModelParameters {
  /** Every RSU's queue: "paper", "shared" for processor sharing, or a list of slowdowns by load. */
  queue: Queue;
  /** The uploads to one RSU that run at full rate together. More than these share that rate. */
  channels: "unlimited" | number;
  /** Seconds that are added to every task at an RSU. */
  latency: number;
  /** A number adds a cloud, with a CPU for every task, behind this many seconds. */
  cloudLatency: "none" | number;
  /** The frequency of the cloud's CPUs, in Hz. */
  cloudHz: number;
  /** The rate of each vehicle's own link to the cloud, in bits per second. */
  cloudRate: number;
  /** What a joule adds to a task's cost, in seconds per joule. */
  energyPrice: number;
  /** κ. A local task uses κ × `localHz`² × `cycles` joules. */
  capacitance: number;
  /** A mixture of applications. Each vehicle draws the kind of its task by their shares. */
  kinds: "none" | readonly Kind[];
}

export const MODEL: ModelParameters = {
  queue: "paper",
  channels: "unlimited",
  latency: 0,
  cloudLatency: "none",
  cloudHz: 10e9,
  cloudRate: 10e6,
  energyPrice: 0,
  capacitance: CAPACITANCE,
  kinds: "none",
};

export const MODEL_RULES: Record<keyof ModelParameters, Rule> = {
  queue: { domain: "positive", words: ["paper", "shared"], list: true },
  channels: { domain: "positiveCount", words: ["unlimited"] },
  latency: { domain: "nonNegative", unit: "s" },
  cloudLatency: { domain: "nonNegative", unit: "s", words: ["none"] },
  cloudHz: { domain: "positive", unit: "Hz" },
  cloudRate: { domain: "positive", unit: "bits/s" },
  energyPrice: { domain: "nonNegative", unit: "s/J" },
  capacitance: { domain: "nonNegative" },
  kinds: KINDS_RULE,
};

/** The keys that every RSU gets, unless its site has its own. */
export function rsuKeys({ queue, channels, latency }: ModelParameters): Partial<Rsu> {
  return {
    ...queue !== "paper" && { queue },
    ...channels !== "unlimited" && { channels },
    ...latency !== 0 && { latency },
  };
}

/** The keys that every vehicle gets, unless it has its own. */
export function vehicleKeys(model: ModelParameters & { power: number }): Partial<Vehicle> {
  const { power, capacitance, energyPrice } = model;
  return {
    ...power !== POWER && { power },
    ...capacitance !== CAPACITANCE && { capacitance },
    ...energyPrice !== 0 && { energyPrice },
  };
}

/** The cloud for so many vehicles, if the parameters ask for one. No task ever waits there. */
export function cloudOf(model: ModelParameters, vehicles: number): Rsu | undefined {
  const { cloudLatency: latency, cloudHz: cpuHz } = model;
  if (latency !== "none") {
    return { id: "cloud", cloud: true, latency, cpus: vehicles || 1, cpuHz, capacity: vehicles };
  }
  for (const name of ["cloudHz", "cloudRate"] as const) {
    if (model[name] !== MODEL[name]) warn(`${name} has no effect where cloudLatency is "none".`);
  }
}

/** An instance of these lists, in the earliest format that holds them. */
export function toInstance(lists: Pick<Instance, "vehicles" | "rsus" | "links">): Instance {
  if (firstExtension(lists) === undefined) return { format: "instance/1", ...lists };
  const labels = labelsOf(lists);
  return { format: "instance/2", ...labels.length > 0 && { labels }, ...lists };
}
