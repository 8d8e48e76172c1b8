import { meanOf } from "../../base/arithmetic.ts";
import { InputError, show } from "../../base/errors.ts";
import type { Assignment, Instance, Link, Rsu, Vehicle } from "../../model/instance.ts";
import { InfeasibleError } from "../../model/score.ts";
import type { Answer } from "../../solvers/solver.ts";
import { weightOf } from "../episode.ts";
import { insert } from "../server.ts";
import type { Option, Simulation } from "../simulation.ts";

/**
 * The tasks of the present slot as an instance, with one "vehicle" for each task. The queues are
 * folded into the keys that every solver reads, so that the delay of a task that is alone in its
 * choice is the one that it can expect:
 *
 * - `uplink` is the time from when the task was made until it could start at that RSU.
 * - `localHz` is lowered, so that `cycles` / `localHz` is its delay on its own vehicle.
 * - `capacity` is the room that is left, and a full RSU has no links.
 * - `queue` holds the slowdowns of an RSU with busy CPUs, if several tasks can reach it.
 */
export function slotInstance(simulation: Simulation): Instance {
  const { episode, now } = simulation;
  const tasks = simulation.slotTasks();
  const links: Link[] = [];
  const offers = episode.rsus.map((): Option[] => []);
  const vehicles = tasks.map((task, vehicle): Vehicle => {
    const [local, ...remote] = simulation.options(task);
    const age = now - task.time;
    for (const option of remote) {
      links.push({ vehicle, rsu: option.rsu!, uplink: age + option.upload + option.waiting });
      offers[option.rsu!].push(option);
    }
    const own = episode.vehicles[task.vehicle];
    const slowed = (age + local.waiting + local.execution) / local.execution;
    const { cycles, deadline, x = own.x, y = own.y } = task;
    const shown: Vehicle = { id: task.vehicle, cycles, localHz: own.localHz / slowed, deadline };
    if (task.kind !== undefined) shown.kind = task.kind;
    if (weightOf(episode, task) !== 1) shown.weight = weightOf(episode, task);
    return x === undefined || y === undefined ? shown : Object.assign(shown, { x, y });
  });
  const rsus = episode.rsus.map(({ cpus, cpuHz, x, y, cloud }, a): Rsu => {
    const room = simulation.room(a);
    const rsu: Rsu = { cpus, cpuHz, capacity: room < Infinity ? room : tasks.length };
    if (x !== undefined && y !== undefined) Object.assign(rsu, { x, y });
    if (cloud) Object.assign(rsu, { cloud });
    const queue = slowdowns(simulation, a, offers[a], Math.min(room, offers[a].length));
    return queue ? Object.assign(rsu, { capacity: queue.length, queue }) : rsu;
  });
  const extended = rsus.some((rsu) => "queue" in rsu || "cloud" in rsu);
  return { format: extended ? "instance/2" : "instance/1", vehicles, rsus, links };
}

/**
 * g(1) to g(most) at an RSU: the mean time that n average tasks take from the start of the first,
 * in execution times. With every CPU idle this is the paper's formula, and nothing is returned.
 */
function slowdowns(
  simulation: Simulation,
  rsu: number,
  offers: readonly Option[],
  most: number,
): number[] | undefined {
  if (most < 2) return undefined;
  const server = simulation.server(rsu);
  const arrival = simulation.now + meanOf(offers, ({ upload }) => upload);
  const execution = meanOf(offers, (offer) => offer.execution);
  const first = server.expectedStart(arrival);
  const busy = server.busyUntil(arrival).filter((time) => time > first);
  const idle = server.cpus - busy.length;
  if (busy.length === 0 || idle >= most) return undefined;
  const freeIn = [...new Array<number>(idle).fill(0), ...busy.map((time) => time - first)];
  const table: number[] = [];
  for (let load = 1, waited = 0; load <= most; load++) {
    const wait = freeIn.shift()!;
    insert(freeIn, wait + execution);
    waited += wait;
    table.push(Math.max(table.at(-1) ?? 1, 1 + waited / load / execution));
  }
  return table;
}

/** Returns the answer of a user's solver, unless it is a promise. */
export function refusePromise<Given>(answer: Given): Given {
  if (!(answer instanceof Promise)) return answer;
  answer.catch(() => {});
  throw new InputError("it returned a promise. A solver must not be async.");
}

/** Places the tasks of the present slot as a solver has answered for its instance. */
export function placeSlot(simulation: Simulation, answer: Assignment | Answer): void {
  refusePromise(answer);
  const assignment = Array.isArray(answer) ? answer : answer?.assignment ?? answer;
  const expected = simulation.slotTasks().length;
  if (!Array.isArray(assignment) || assignment.length !== expected) {
    const found = Array.isArray(assignment) ? assignment.length : show(assignment);
    throw new InfeasibleError(
      `Infeasible: expected a list of ${expected} choices, one for each task of the slot at ` +
        `${simulation.now} s, found ${found}.`,
    );
  }
  for (const rsu of assignment) simulation.place(rsu);
}
