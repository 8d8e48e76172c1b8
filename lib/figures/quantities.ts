import { shortNumber } from "../base/format.ts";
import { SOLVERS } from "./theme.ts";
import { verbatim } from "./typeset.ts";

interface Quantity {
  name: string;
  symbol?: string;
  /** A column in "%" holds fractions. */
  unit?: string;
  /** What one `unit` is in the column's SI units, if not 1. */
  per?: number;
}

/** The columns of a sweep, as an axis or a table's head names them. */
const QUANTITIES: ReadonlyMap<string, Quantity> = new Map(Object.entries({
  vehicles: { name: "Vehicles", symbol: "*V*" },
  rsus: { name: "RSUs", symbol: "*A*" },
  cpus: { name: "CPUs per RSU", symbol: "k_a" },
  capacity: { name: "Most tasks per RSU", symbol: "N_a" },
  deadline: { name: "Deadline", symbol: "t_max", unit: "s" },
  coverage: { name: "Coverage radius", symbol: "d_a", unit: "m" },
  roadLength: { name: "Road length", unit: "m" },
  cpuHz: { name: "RSU frequency", symbol: "f_a", unit: "GHz", per: 1e9 },
  localHz: { name: "Vehicle frequency", symbol: "f_loc", unit: "GHz", per: 1e9 },
  cycles: { name: "Workload", symbol: "C_i", unit: "Gcycles", per: 1e9 },
  dataBits: { name: "Upload", symbol: "L_i", unit: "Mbit", per: 1e6 },
  power: { name: "Transmit power", symbol: "p_i", unit: "mW", per: 1e-3 },
  bandwidth: { name: "Bandwidth", symbol: "B_i", unit: "MHz", per: 1e6 },
  noise: { name: "Noise power", symbol: "σ^{2}", unit: "pW", per: 1e-12 },
  carrier: { name: "Carrier frequency", unit: "MHz", per: 1e6 },
  meanDelay: { name: "Mean delay", unit: "s" },
  delay: { name: "Delay", unit: "s" },
  seconds: { name: "Time", unit: "s" },
  outage: { name: "Outage", unit: "%" },
  overloadRatio: { name: "Overloaded RSUs", unit: "%" },
  gap: { name: "Gap to the optimum", unit: "%" },
  converged: { name: "Converged", unit: "%" },
  rate: { name: "Tasks per vehicle and second" },
  slot: { name: "Slot length", unit: "s" },
  duration: { name: "Duration", unit: "s" },
  warmUp: { name: "Warm-up", unit: "s" },
  p95Delay: { name: "95th percentile of delay", unit: "s" },
  p99Delay: { name: "99th percentile of delay", unit: "s" },
  meanUpload: { name: "Mean upload time", unit: "s" },
  meanWaiting: { name: "Mean waiting time", unit: "s" },
  meanExecution: { name: "Mean execution time", unit: "s" },
  meanEnergy: { name: "Mean energy", unit: "J" },
  energyPrice: { name: "Price of energy", unit: "s/J" },
  channels: { name: "Channels per RSU" },
  latency: { name: "RSU latency", unit: "s" },
  cloudLatency: { name: "Cloud latency", unit: "s" },
  cloudHz: { name: "Cloud frequency", unit: "GHz", per: 1e9 },
  cloudRate: { name: "Rate to the cloud", unit: "Mbit/s", per: 1e6 },
  capacitance: { name: "Switched capacitance", symbol: "κ" },
  aboveFloor: { name: "Mean delay above the floor", unit: "%" },
  repaired: { name: "Vehicles moved by repair" },
}));

/** A column's quantity. "meanDelay_video" is the mean delay of the tasks of that kind. */
function quantityOf(column: string): Quantity | undefined {
  const [, metric, kind] = /^(meanDelay|outage|meanEnergy)_(.+)$/s.exec(column) ?? [];
  const known = QUANTITIES.get(metric ?? column);
  return known && kind ? { ...known, name: `${known.name}, ${verbatim(kind)}` } : known;
}

/** How a column is shown: its label, and what its values are multiplied by to fit the label. */
export interface Reading {
  label: string;
  factor: number;
}

/** The reading of a column. `percent` overrules whether its fractions are shown in percent. */
export function reading(column: string, percent?: boolean): Reading {
  const known = quantityOf(column);
  const { name, symbol, unit, per = 1 } = known ?? { name: inWords(column) };
  const shown = percent ? "%" : percent === false && unit === "%" ? undefined : unit;
  return {
    label: `${name}${symbol ? `, ${symbol}` : ""}${shown ? ` (${shown})` : ""}`,
    factor: shown === "%" ? 100 : 1 / per,
  };
}

/** A column's name, with neither its symbol nor its unit. */
export function nameOf(column: string): string {
  return quantityOf(column)?.name ?? inWords(column);
}

/** A column's factor under a label of the user's own: 1, unless that label names the usual unit. */
export function factorFor(
  column: string,
  label: string | null | undefined,
  percent?: boolean,
): number {
  const unit = quantityOf(column)?.unit ?? "";
  return percent || !label || label.includes(unit) ? reading(column, percent).factor : 1;
}

/** "meanLoad" as "Mean load". Any other kind of name is a label already. */
function inWords(column: string): string {
  if (!/^[a-z]{2,}([A-Z][a-z]+)*( [a-z]+)*$/.test(column)) return column;
  return column[0].toUpperCase() + column.slice(1).replace(/[A-Z]/g, (c) => ` ${c.toLowerCase()}`);
}

/** One value of a column, in a cell or on a tick. A solver's name is never read as markup. */
export function valueLabel(column: string, value: unknown): string {
  if (typeof value === "number") {
    return shortNumber(value * (quantityOf(column)?.per ?? 1) ** -1);
  }
  const text = String(value ?? "none");
  return SOLVERS.get(text)?.label ?? (column === "solver" ? verbatim(text) : text);
}

/** One value of a column, in a legend: "V = 20". */
export function seriesLabel(column: string, value: unknown): string {
  const label = valueLabel(column, value);
  if (typeof value === "string" || value === null) return label;
  const { symbol = column, unit } = quantityOf(column) ?? {};
  return `${symbol} = ${label}${unit && unit !== "%" ? ` ${unit}` : ""}`;
}
