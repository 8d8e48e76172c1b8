import { ints } from "../base/arrays.ts";

/** Which vehicle can reach which RSU. Links are numbered by RSU, then by vehicle. */
export interface Graph {
  readonly vehicles: number;
  readonly rsus: number;
  readonly links: number;
  /** RSU a has the links from `rsuStart[a]` up to, not including, `rsuStart[a + 1]`. */
  readonly rsuStart: Int32Array;
  /** Vehicle i has the links in `vehicleLinks` from `vehicleStart[i]` up to `vehicleStart[i + 1]`. */
  readonly vehicleStart: Int32Array;
  readonly vehicleLinks: Int32Array;
  readonly linkVehicle: Int32Array;
  readonly linkRsu: Int32Array;
  /** Each link's index in the list that the user gave. */
  readonly linkSource: Int32Array;
}

/** Numbers the links between so many vehicles and RSUs. */
export function toGraph(
  vehicles: number,
  rsus: number,
  links: readonly { vehicle: number; rsu: number }[],
): Graph {
  const count = links.length, keys = ints(count);
  for (let e = 0; e < count; e++) keys[e] = links[e].vehicle;
  const byVehicle = group(vehicles, keys);
  for (let e = 0; e < count; e++) keys[e] = links[byVehicle.order[e]].rsu;
  const byRsu = group(rsus, keys);
  const linkSource = ints(count), linkVehicle = ints(count), linkRsu = ints(count);
  for (let e = 0; e < count; e++) {
    linkSource[e] = byVehicle.order[byRsu.order[e]];
    linkVehicle[e] = links[linkSource[e]].vehicle;
    linkRsu[e] = links[linkSource[e]].rsu;
  }
  return {
    vehicles,
    rsus,
    links: links.length,
    rsuStart: byRsu.start,
    vehicleStart: byVehicle.start,
    vehicleLinks: group(vehicles, linkVehicle).order,
    linkVehicle,
    linkRsu,
    linkSource,
  };
}

/** A stable counting sort of items by their key, which is below `count`, with where each key starts. */
function group(count: number, keys: Int32Array): { start: Int32Array; order: Int32Array } {
  const start = ints(count + 1), next = ints(count + 1), order = ints(keys.length);
  for (let item = 0; item < keys.length; item++) start[keys[item] + 1]++;
  for (let key = 0; key < count; key++) next[key + 1] = start[key + 1] += start[key];
  for (let item = 0; item < keys.length; item++) order[next[keys[item]]++] = item;
  return { start, order };
}
