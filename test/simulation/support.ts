// @ts-nocheck Tests carry no types.
import * as fc from "fast-check";
import { HIGHWAY } from "../../lib/scenarios/highway.ts";
import { override } from "../../lib/scenarios/scenario.ts";
import { sampleEpisode, withTime } from "../../lib/simulation/episodes/scenario.ts";

/** An episode of the highway. */
export function roadEpisode(parameters = {}, trial = 0) {
  return sampleEpisode(override(withTime(HIGHWAY), parameters), { trial });
}

/** An episode whose CPUs all run at 1 Hz. A task is [vehicle, time, cycles, uplink by RSU]. */
export function simpleEpisode(rsus, tasks, deadline = 100) {
  return {
    format: "episode/1",
    vehicles: Array.from(
      { length: 1 + Math.max(...tasks.map(([i]) => i)) },
      () => ({ localHz: 1 }),
    ),
    rsus: rsus.map((rsu) => ({ cpuHz: 1, ...rsu })),
    tasks: tasks.map(([vehicle, time, cycles, uplinks = []]) => (
      { vehicle, time, cycles, deadline, links: uplinks.map((uplink, rsu) => ({ rsu, uplink })) }
    )),
  };
}

const eighths = (min, max) => fc.integer({ min, max }).map((n) => n / 8);
const maybe = (value) => fc.option(value, { nil: undefined, freq: 2 });

/** Small, crowded episodes. Their times are exact in binary, so that ties are common. */
export const smallEpisodes = (mostTasks) =>
  fc.record({
    format: fc.constant("episode/1"),
    vehicles: fc.array(fc.record({ localHz: fc.constantFrom(0.25, 0.5, 1) }), {
      minLength: 2,
      maxLength: 2,
    }),
    rsus: fc.array(
      fc.record({
        cpus: fc.integer({ min: 1, max: 2 }),
        cpuHz: fc.constantFrom(1, 2),
        capacity: maybe(fc.nat(3)),
        latency: maybe(eighths(0, 2)),
      }),
      { minLength: 2, maxLength: 2 },
    ),
    tasks: fc.array(
      fc.record({
        vehicle: fc.nat(1),
        time: fc.oneof({ arbitrary: eighths(0, 12), weight: 6 }, {
          arbitrary: eighths(800, 804),
          weight: 1,
        }),
        cycles: eighths(1, 16),
        deadline: eighths(2, 24),
        links: fc.uniqueArray(fc.record({ rsu: fc.nat(1), uplink: eighths(0, 6) }), {
          selector: (link) => link.rsu,
        }),
      }),
      { minLength: 1, maxLength: mostTasks, size: "max" },
    ).map((tasks) => tasks.sort((a, b) => a.time - b.time)),
  });

/** The finish times of a whole assignment, as the format defines them, or nothing if infeasible. */
export function finishesByDefinition({ vehicles, rsus, tasks }, assignment, slot = 0) {
  const jobs = tasks.map((task, index) => {
    const a = assignment[index], placed = slot ? Math.ceil(task.time / slot) * slot : task.time;
    const transfer = a === null
      ? 0
      : task.links.find(({ rsu }) => rsu === a).uplink + (rsus[a].latency ?? 0);
    const hz = a === null ? vehicles[task.vehicle].localHz : rsus[a].cpuHz;
    return {
      index,
      a,
      placed,
      arrival: placed + transfer,
      run: task.cycles / hz,
      server: a ?? `v${task.vehicle}`,
    };
  });
  const free = {}, finish = [];
  for (const job of jobs.toSorted((p, q) => p.arrival - q.arrival)) {
    const cpus = free[job.server] ??= Array(Math.min(rsus[job.a]?.cpus ?? 1, jobs.length)).fill(0);
    const cpu = cpus.indexOf(Math.min(...cpus));
    finish[job.index] = cpus[cpu] = Math.max(cpus[cpu], job.arrival) + job.run;
  }
  const fits = jobs.every(({ index, a, placed }) =>
    jobs.slice(0, index).filter((one) => one.a === a && finish[one.index] > placed).length <
      (rsus[a]?.capacity ?? Infinity)
  );
  return fits ? finish : undefined;
}

/** Every way to place the tasks, whatever the capacities. */
export function allAssignments({ tasks }) {
  return tasks.reduce(
    (heads, { links }) =>
      heads.flatMap((head) => [null, ...links.map(({ rsu }) => rsu)].map((a) => [...head, a])),
    [[]],
  );
}

export function near(found, expected, tolerance = 1e-9) {
  if (Math.abs(found - expected) <= tolerance) return;
  throw new Error(`Expected ${expected} ± ${tolerance}, found ${found}`);
}
