import { checkChoices, checkOptions } from "../../base/checks.ts";
import { localDelay, offloadDelay } from "../../model/delay.ts";
import { requirePaperModel } from "../../model/extensions.ts";
import type { Instance } from "../../model/instance.ts";
import { OBJECTIVE_NAMES, type ObjectiveName } from "../../model/objective.ts";
import { score } from "../../model/score.ts";
import { CITY, type CityParameters } from "../../scenarios/city.ts";
import type { SolverName } from "../../solvers/registry.ts";
import { solve } from "../../solvers/solve.ts";
import { eachStep, type Step, type Traffic } from "../../traffic/traffic.ts";
import type { Probe } from "../trials/probe.ts";
import { stays } from "./stays.ts";

const PROTECTIONS: readonly Protection[] = ["none", "first exit", "last exit", "drop links"];

/**
 * What the solver is told, with perfect foresight, about a vehicle that is about to leave an RSU.
 *
 * - `first exit`: its deadline is cut to the time until it leaves any RSU that it now reaches.
 * - `last exit`: to the time until it has left them all.
 * - `drop links`: it may not use an RSU that it leaves before its deadline. This is not the paper's.
 */
export type Protection = "none" | "first exit" | "last exit" | "drop links";

/** The options of {@link probeLeaving}. */
export interface LeavingOptions {
  /** Default: all four. */
  protections?: readonly Protection[];
  /** Default: `capped` and `outage`. */
  objectives?: readonly ObjectiveName[];
  /** Default `mp`. */
  solver?: SolverName;
}

/** Counts of tasks at one step, under one objective and one protection. */
export interface LeavingRow {
  /** In seconds. */
  time: number;
  /** What the solver minimised. */
  objective: ObjectiveName;
  /** What the solver was told. */
  protection: Protection;
  /** All the tasks of the step. */
  tasks: number;
  /** Offloaded, and finished only after the vehicle has left that RSU's coverage. */
  lost: number;
  /** Delivered, but after the task's own deadline. */
  late: number;
  /** In seconds. */
  meanDelay: number;
  /** Those whose vehicle leaves some RSU before their deadline. */
  leaving: number;
  /** Of the leaving, those that an idle RSU could finish before the first exit. */
  savable: number;
  /** The mean frequency of the CPUs that run the savable ones, a vehicle's own included; 0 for none. */
  savableHz: number;
  /** Of the leaving, those that nothing could finish by then. */
  hopeless: number;
  /** Of the hopeless, those that run locally. */
  hopelessLocal: number;
}

/**
 * Counts the results that are lost because their vehicle has left. A step is measured only if the
 * trace goes on for its longest deadline, since nothing else shows who leaves.
 */
export async function probeLeaving(
  traffic: Traffic,
  options: LeavingOptions = {},
): Promise<LeavingRow[]> {
  const measure = leavingCounter(options), rows: LeavingRow[] = [], waiting: Step[] = [];
  // Foresight reaches to the deadline, or to the local delay if that is longer: no task is
  // offloaded in order to take longer than both.
  await eachStep("Leaving vehicles", traffic, (step) => {
    waiting.push(step);
    while (waiting.length > 1 && step.time - waiting[0].time >= horizon(waiting[0])) {
      rows.push(...measure(waiting.shift()!, waiting, traffic.coverage));
    }
  });
  return rows;
}

/** The same counts at the first moment of each generated city, with a second of foresight. */
export const LEAVING_CITY: Probe<LeavingOptions, LeavingRow> = {
  name: "Leaving vehicles",
  module: import.meta.url,
  prepare(options) {
    const measure = leavingCounter(options);
    return ({ instance, parameters, streams }) => {
      const city = parameters as CityParameters, time = city.time + 1;
      const later = { ...CITY.generate({ ...city, time }, streams), time };
      return measure({ ...instance, time: city.time }, [later], city.coverage);
    };
  },
};

/** Checks the options, and returns the function that gives a step's rows, from the steps after it. */
function leavingCounter(
  options: LeavingOptions,
): (step: Step, later: readonly Step[], coverage: number) => LeavingRow[] {
  checkOptions("probeLeaving", options, ["protections", "objectives", "solver"]);
  const { protections = PROTECTIONS, objectives = ["capped", "outage"], solver = "mp" } = options;
  checkChoices("protections", protections, PROTECTIONS);
  checkChoices("objectives", objectives, OBJECTIVE_NAMES);
  return (step, later, coverage) => {
    requirePaperModel("probeLeaving", step);
    if (step.vehicles.length === 0) return [];
    const stay = stays(step, later, coverage);
    return objectives.flatMap((objective) =>
      protections.map((protection) => {
        const { assignment } = solve(protect(step, stay, protection), solver, { objective });
        return { time: step.time, objective, protection, ...count(step, stay, assignment) };
      })
    );
  };
}

function horizon({ vehicles }: Instance): number {
  return vehicles.reduce((most, one) => Math.max(most, one.deadline, localDelay(one)), 0);
}

/** For each vehicle, the least or the largest of a value over its links; infinity without any. */
function overLinks(
  { vehicles, links }: Instance,
  values: readonly number[],
  pick: typeof Math.min,
): number[] {
  const picked: (number | undefined)[] = vehicles.map(() => undefined);
  links.forEach(({ vehicle }, e) =>
    picked[vehicle] = pick(picked[vehicle] ?? values[e], values[e])
  );
  return picked.map((value) => value ?? Infinity);
}

/** A deadline must be above 0, also for a vehicle on the very edge. */
const AT_ONCE = 1e-6;

function protect(step: Instance, stay: readonly number[], protection: Protection): Instance {
  const { vehicles, links } = step;
  if (protection === "none") return step;
  if (protection === "drop links") {
    return {
      ...step,
      links: links.filter(({ vehicle }, e) => stay[e] >= vehicles[vehicle].deadline),
    };
  }
  const exits = overLinks(step, stay, protection === "first exit" ? Math.min : Math.max);
  const cut = (deadline: number, i: number): number =>
    Math.min(deadline, Math.max(exits[i], AT_ONCE));
  return {
    ...step,
    vehicles: vehicles.map((one, i) => ({ ...one, deadline: cut(one.deadline, i) })),
  };
}

function count(step: Instance, stay: readonly number[], assignment: (number | null)[]) {
  const { vehicles, rsus, links } = step;
  const { delays, meanDelay } = score(step, assignment);
  const lost = new Set(
    links.filter(({ vehicle, rsu }, e) =>
      assignment[vehicle] === rsu && delays[vehicle].total > stay[e]
    )
      .map(({ vehicle }) => vehicle),
  );
  const exits = overLinks(step, stay, Math.min);
  const idle = links.map(({ vehicle, rsu, uplink }) =>
    offloadDelay(vehicles[vehicle], rsus[rsu], uplink, 1)
  );
  const fastest = overLinks(step, idle, Math.min);
  const leaving = [...vehicles.keys()].filter((i) => exits[i] < vehicles[i].deadline);
  const savable = leaving.filter((i) => fastest[i] <= exits[i]);
  const hopeless = leaving.filter((i) => Math.min(fastest[i], localDelay(vehicles[i])) > exits[i]);
  const hertz = (i: number): number =>
    assignment[i] === null ? vehicles[i].localHz : rsus[assignment[i]].cpuHz;
  return {
    tasks: vehicles.length,
    lost: lost.size,
    late: vehicles.filter(({ deadline }, i) => !lost.has(i) && delays[i].total > deadline).length,
    meanDelay,
    leaving: leaving.length,
    savable: savable.length,
    savableHz: savable.reduce((sum, i) => sum + hertz(i), 0) / (savable.length || 1),
    hopeless: hopeless.length,
    hopelessLocal: hopeless.filter((i) => assignment[i] === null).length,
  };
}
