/** What the page is given, and what its controls set. Both are plain data, as a worker needs. */
import { checkInstance, type Instance, type Road } from "../model/instance.ts";
import type { ObjectiveName } from "../model/objective.ts";
import { scenarioNamed } from "../scenarios/registry.ts";
import { override, sample } from "../scenarios/scenario.ts";
import type { SolverName } from "../solvers/registry.ts";

/** A built-in scenario with the parameters that differ from its own, or one instance. */
export type Source =
  | { scenario: string; parameters: Record<string, unknown> }
  | { instance: Instance; roads: readonly Road[] };

/** A column as an axis shows it. Its values are multiplied by `factor` to fit the label. */
export interface Axis {
  name: string;
  label: string;
  factor: number;
}

/** A slider for one parameter, in SI units. */
export interface Slider extends Axis {
  /** The parameter in words. */
  title: string;
  unit?: string;
  min: number;
  max: number;
  step: number;
  /** Where it stands until it is moved, and the parameter's value then: "4 to 8". */
  start: number;
  given: string;
}

export interface State {
  /** The values of the sliders that have been moved. */
  moved: Record<string, number>;
  solver: SolverName;
  objective: ObjectiveName;
  seed: number;
  trial: number;
  /** Of MP. */
  iterations: number;
}

export interface Setup {
  source: Source;
  sliders: Slider[];
  metrics: Axis[];
  state: State;
  title?: string;
  note?: string;
}

/** The list of an instance in which a slider sets a key. `vehicles` keeps the first so many. */
export const INSTANCE_KEYS: Record<string, "vehicles" | "rsus"> = {
  cpus: "rsus",
  cpuHz: "rsus",
  capacity: "rsus",
  deadline: "vehicles",
  cycles: "vehicles",
  localHz: "vehicles",
};

/** The moved sliders that set a key of an instance's vehicles, or of its RSUs. */
export function keysFor<T>(list: "vehicles" | "rsus", moved: Record<string, T>): Record<string, T> {
  return Object.fromEntries(Object.entries(moved).filter(([key]) => INSTANCE_KEYS[key] === list));
}

/** The instance that the sliders and the draw stand for. */
export function instanceAt(source: Source, { moved, seed, trial }: State): Instance {
  if ("scenario" in source) {
    const scenario = override(scenarioNamed(source.scenario), { ...source.parameters, ...moved });
    return sample(scenario, { seed, trial });
  }
  const { instance } = source;
  const count = moved.vehicles ?? instance.vehicles.length;
  const [ofVehicles, ofRsus] = [keysFor("vehicles", moved), keysFor("rsus", moved)];
  return checkInstance({
    ...instance,
    vehicles: instance.vehicles.slice(0, count).map((vehicle) => ({ ...vehicle, ...ofVehicles })),
    rsus: instance.rsus.map((rsu) => ({ ...rsu, ...ofRsus })),
    links: instance.links.filter((link) => link.vehicle < count),
  });
}
