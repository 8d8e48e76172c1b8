import type { Radio } from "../model/channel.ts";
import { InputError } from "../base/errors.ts";
import { POWER } from "../model/energy.ts";
import { checkQueue } from "../model/keys.ts";
import { checkKinds } from "./kinds.ts";
import { MODEL, MODEL_RULES, type ModelParameters } from "./models.ts";
import type { Range, Rule } from "./scenario.ts";

/** The parameters that every layout shares: hardware, workload, radio and model. */
export interface TableParameters extends Radio, Partial<ModelParameters> {
  /** CPUs per RSU, k_a. */
  cpus: Range;
  /** Widens `cpus` by this many at each end, so that a sweep can vary the mean alone. */
  cpuSpread: number;
  /** An RSU's CPU frequency f_a, in Hz. */
  cpuHz: Range;
  /** The most tasks per RSU, N_a. */
  capacity: Range;
  /**
   * A number fixes the RSUs' CPUs, frequencies and capacities to that draw, for every trial and
   * seed. Default "per trial".
   */
  hardwareDraw: "per trial" | number;
  /** A vehicle's CPU frequency f_i^loc, in Hz. */
  localHz: Range;
  /** A task's workload C_i, in cycles. */
  cycles: Range;
  /** A task's upload L_i, in bits. */
  dataBits: Range;
  /** A task's deadline t_i^max, in seconds. */
  deadline: Range;
  /** An RSU's coverage radius d_a, in metres. */
  coverage: number;
  /** The fading factor φ of a link: exponential with mean 1, or uniform in a range. */
  fading: "exponential" | Range;
}

/** The paper's `table:parameter`. */
export const TABLE: TableParameters = {
  cpus: [4, 8],
  cpuSpread: 0,
  cpuHz: [4e9, 8e9],
  capacity: 20,
  hardwareDraw: "per trial",
  localHz: [2e9, 3e9],
  cycles: [0.84e9, 1.56e9],
  dataBits: 1e6,
  deadline: 0.6,
  coverage: 300,
  fading: "exponential",
  power: POWER,
  bandwidth: 2e6,
  noise: 2e-13,
  carrier: 915e6,
  antennaGain: 4.11,
  pathLossExponent: 2.8,
  ...MODEL,
};

export const TABLE_RULES: Record<keyof TableParameters, Rule> = {
  cpus: { domain: "positiveCount", range: true },
  cpuSpread: { domain: "count" },
  cpuHz: { domain: "positive", unit: "Hz", range: true },
  capacity: { domain: "count", range: true },
  hardwareDraw: { domain: "count", words: ["per trial"] },
  localHz: { domain: "positive", unit: "Hz", range: true },
  cycles: { domain: "positive", unit: "cycles", range: true },
  dataBits: { domain: "positive", unit: "bits", range: true },
  deadline: { domain: "positive", unit: "s", range: true },
  coverage: { domain: "nonNegative", unit: "m" },
  fading: { domain: "positive", range: true, words: ["exponential"] },
  power: { domain: "positive", unit: "W" },
  bandwidth: { domain: "positive", unit: "Hz" },
  noise: { domain: "positive", unit: "W" },
  carrier: { domain: "positive", unit: "Hz" },
  antennaGain: { domain: "positive" },
  pathLossExponent: { domain: "positive" },
  ...MODEL_RULES,
};

/** The two ends of a range. */
export function ends(range: Range): readonly [number, number] {
  return typeof range === "number" ? [range, range] : range;
}

/** Throws if the table's parameters do not fit together. */
export function checkTable(table: TableParameters): void {
  const { cpus, cpuSpread, capacity, queue = "paper", kinds = "none" } = table;
  checkQueue("queue", queue, ends(capacity)[1]);
  if (kinds !== "none") checkKinds(kinds);
  const fewest = ends(cpus)[0];
  if (fewest - cpuSpread >= 1) return;
  throw new InputError(`cpuSpread: ${cpuSpread} below ${fewest} cpus leaves an RSU with no CPU.`);
}
