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
  const byVehicle = group(vehicles, links.length, (e) => links[e].vehicle);
  const byRsu = group(rsus, links.length, (e) => links[byVehicle.order[e]].rsu);
  const linkSource = new Int32Array(links.length);
  const linkVehicle = new Int32Array(links.length);
  const linkRsu = new Int32Array(links.length);
  for (let e = 0; e < links.length; e++) {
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
    vehicleLinks: group(vehicles, links.length, (e) => linkVehicle[e]).order,
    linkVehicle,
    linkRsu,
    linkSource,
  };
}

/** A stable counting sort of the items 0..count − 1 by their key, with where each key starts. */
function group(
  keys: number,
  count: number,
  keyOf: (item: number) => number,
): { start: Int32Array; order: Int32Array } {
  const start = new Int32Array(keys + 1);
  for (let item = 0; item < count; item++) start[keyOf(item) + 1]++;
  for (let key = 0; key < keys; key++) start[key + 1] += start[key];
  const next = start.slice();
  const order = new Int32Array(count);
  for (let item = 0; item < count; item++) order[next[keyOf(item)]++] = item;
  return { start, order };
}
