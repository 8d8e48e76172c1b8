import { InputError, show } from "../../base/errors.ts";
import type { Streams } from "../../base/random.ts";
import { warn } from "../../base/warn.ts";
import { inForce } from "../../model/extensions.ts";
import { checkInstance, type Instance, type Vehicle } from "../../model/instance.ts";
import type { Scenario } from "../../scenarios/scenario.ts";
import type { Episode, EpisodeTask } from "../episode.ts";
import { arrivalTimes, checkTaskCount, type TimeParameters } from "./arrivals.ts";
import { isAddedCloud, linksByVehicle, toEpisode, toTask } from "./assemble.ts";

/** The random streams that are the same for every task. */
const KEPT = ["placement", "hardware"];
/** The keys of vehicles and RSUs that hold for a whole episode. */
const HARDWARE = ["localHz", "power", "capacitance", "cpus", "cpuHz", "capacity", "latency"];
/** Seconds between two looks at a scenario that moves. */
const STEP = 0.25;

/** A vehicle, with the times of the tasks that it has yet to make, latest first. */
interface Source {
  index: number;
  times: number[];
}

/**
 * An episode of any scenario. Each task is its vehicle's in an instance that is drawn anew, but for
 * the placement and the hardware. A scenario with a number `time` moves, and others stand still.
 */
export function redrawnEpisode(
  scenario: Scenario,
  parameters: TimeParameters & { time?: unknown },
  streams: Streams,
): Episode {
  const { time: start, duration, rate } = parameters;
  const step = typeof start === "number" ? STEP : duration;
  const generate = (from: number, source: Streams): Instance => {
    const moment = typeof start === "number" ? { ...parameters, time: start + from } : parameters;
    return inForce(checkInstance(scenario.generate(moment, source)));
  };
  const { rsus } = generate(0, streams);
  const sources = new Map<string | number, Source>();
  const vehicles: Vehicle[] = [], tasks: EpisodeTask[] = [];
  for (let n = 0; n * step < duration; n++) {
    const from = n * step, { vehicles: present, rsus: sites } = generate(from, streams);
    rsus.forEach((rsu, a) => {
      if (!isAddedCloud(rsu, parameters)) checkUnchanged(`rsus[${a}]`, rsu, sites[a] ?? rsu, from);
    });
    checkTaskCount(tasks.length + present.length * rate * step);
    const due = present.map((vehicle, i) => {
      const key = vehicle.id ?? i;
      if (!sources.has(key)) {
        warnOfOwnArrivals(vehicle);
        const times = arrivalTimes(parameters, streams("arrivals", key)).reverse();
        sources.set(key, { index: vehicles.push(vehicle) - 1, times });
      }
      const source = sources.get(key)!;
      checkUnchanged(`vehicles[${i}]`, vehicles[source.index], vehicle, from);
      return {
        index: source.index,
        times: takeUntil(source, from + step).filter((t) => t >= from),
      };
    });
    for (let round = 0; due.some(({ times }) => times.length > round); round++) {
      const fresh: Streams = (...name) =>
        KEPT.includes(String(name[0])) ? streams(...name) : streams("task", n, round, ...name);
      const drawn = generate(from, fresh), links = linksByVehicle(drawn);
      if (drawn.vehicles.length !== present.length || drawn.rsus.length !== rsus.length) {
        throw new InputError(
          "An episode needs the same RSUs throughout, and the same vehicles in every draw. " +
            'Draw their numbers from streams("placement").',
        );
      }
      due.forEach(({ index, times }, i) => {
        if (round < times.length) {
          tasks.push(toTask(drawn.vehicles[i], index, times[round], links[i]));
        }
      });
    }
  }
  return toEpisode({ vehicles, rsus }, tasks, parameters);
}

/** An episode has one value for each key of the hardware, so a change could not be simulated. */
function checkUnchanged(place: string, first: object, later: object, time: number): void {
  for (const key of HARDWARE) {
    const [before, now] = [first, later].map((item) => show(Reflect.get(item, key)));
    if (before === now) continue;
    throw new InputError(
      `${place}.${key} changes from ${before} to ${now} after ${time} s. ` +
        "In an episode, the hardware stays as it is.",
    );
  }
}

function warnOfOwnArrivals(vehicle: Vehicle): void {
  for (const key of ["rate", "arrivals"].filter((key) => key in vehicle)) {
    warn(`A vehicle's own "${key}" has no effect. All make their tasks by the parameter ${key}.`);
  }
}

function takeUntil({ times }: Source, end: number): number[] {
  const taken: number[] = [];
  while (times.length > 0 && times.at(-1)! < end) taken.push(times.pop()!);
  return taken;
}
