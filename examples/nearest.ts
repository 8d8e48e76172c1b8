/**
 * A solver in a module: the fastest uplinks are served first, until an RSU has `tasksPerCpu` tasks
 * for each CPU. Every worker imports this file, so it imports only types from Offramp.
 *
 * @module
 */
import type { Assignment, Instance } from "offramp";

export default function nearest(
  { vehicles, rsus, links }: Instance,
  _context: unknown,
  { tasksPerCpu = 1 }: { tasksPerCpu?: number } = {},
): Assignment {
  const assignment: Assignment = vehicles.map(() => null);
  const room = rsus.map(({ cpus, capacity }) => Math.min(capacity, Math.floor(tasksPerCpu * cpus)));
  for (const { vehicle, rsu } of links.toSorted((a, b) => a.uplink - b.uplink)) {
    if (assignment[vehicle] !== null || room[rsu] === 0) continue;
    assignment[vehicle] = rsu;
    room[rsu]--;
  }
  return assignment;
}
