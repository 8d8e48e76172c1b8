import { InputError } from "../../base/errors.ts";
import { warn } from "../../base/warn.ts";
import { isCloud } from "../../model/extensions.ts";
import type { Assignment, Instance, Place } from "../../model/instance.ts";
import { LOCAL, type Problem, toAssignment, toProblem } from "../../model/problem.ts";
import type { SolverContext } from "../solver.ts";
import { kMeans, type Position, squaredDistance } from "./kmeans.ts";

/**
 * SC, self-organised clustering. The vehicles form fewer clusters than there are RSUs, and each
 * cluster, largest first, takes the nearest free RSU. Up to a limit, that RSU serves the members
 * in its range that gain most; the rest run locally. A cloud is near no cluster, and is not used.
 */
export function sc(instance: Instance, context: SolverContext): Assignment {
  const { vehicles, rsus } = instance;
  const roadside = rsus.flatMap((_, a) => isCloud(instance, a) ? [] : [a]);
  if (roadside.length < rsus.length) {
    warn("sc is defined only for RSUs that have a position, so it leaves the cloud unused.");
  }
  if (vehicles.length === 0 || roadside.length === 0) return vehicles.map(() => null);
  const points = vehicles.map((vehicle, i) => position(vehicle, "vehicles", i));
  const free = new Map(roadside.map((a) => [a, position(rsus[a], "rsus", a)]));
  const problem = toProblem(instance, context.objective);
  for (const a of roadside) if (rsus[a].capacity === 0) free.delete(a);
  const allCpus = roadside.reduce((sum, a) => sum + rsus[a].cpus, 0);
  const {
    clusters = Math.max(1, Math.floor(roadside.length / 3)),
    taskLimit = Math.floor(14 * allCpus / (10 * roadside.length)) + 2,
  } = context;
  const choices = new Int32Array(vehicles.length).fill(LOCAL);
  const found = kMeans(points, Math.min(clusters, free.size), context.random, context.checkpoint);
  for (const { centre, members } of found.sort((a, b) => b.members.length - a.members.length)) {
    if (free.size === 0) break;
    const [rsu] = [...free].reduce((best, one) =>
      squaredDistance(one[1], centre) < squaredDistance(best[1], centre) ? one : best
    );
    free.delete(rsu);
    for (const link of admit(problem, rsu, new Set(members), taskLimit)) {
      choices[problem.linkVehicle[link]] = link;
    }
  }
  return toAssignment(problem, choices);
}

function position({ x, y }: Place, list: string, index: number): Position {
  if (x !== undefined && y !== undefined) return [x, y];
  throw new InputError(`sc needs positions, and ${list}[${index}] lacks x or y.`);
}

/** The links of the members, at most `limit`, that together gain most from this RSU. */
function admit(problem: Problem, rsu: number, members: Set<number>, limit: number): number[] {
  const links: number[] = [];
  for (let link = problem.rsuStart[rsu]; link < problem.rsuStart[rsu + 1]; link++) {
    if (members.has(problem.linkVehicle[link])) links.push(link);
  }
  let best: number[] = [], most = 0;
  for (let load = 1; load <= Math.min(limit, problem.maxLoad[rsu], links.length); load++) {
    const costs = problem.costs(rsu, load);
    const gain = (link: number): number =>
      problem.localCost[problem.linkVehicle[link]] - costs[link - problem.rsuStart[rsu]];
    const top = links.sort((a, b) => gain(b) - gain(a)).slice(0, load);
    const total = top.reduce((sum, link) => sum + gain(link), 0);
    if (total > most) [best, most] = [top, total];
  }
  return best;
}
