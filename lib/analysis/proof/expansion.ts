import { checkChoices } from "../../base/checks.ts";
import type { Instance } from "../../model/instance.ts";
import { type Problem, toProblem } from "../../model/problem.ts";
import type { Measuring } from "../trials/measuring.ts";
import { alphaFrom, applyMap, distance, FORMS, type MapForm, rhoFrom } from "./map.ts";

/** One link's messages as two vectors y and z go through T, in seconds. */
export interface ExpansionLink {
  /** Its index. */
  vehicle: number;
  /** Its index. */
  rsu: number;
  /** The link's entry in y. */
  y: number;
  /** Its entry in z. */
  z: number;
  /** Halfway: the α that answers y if y is ρ, and the ρ if it is α. */
  halfY: number;
  /** The same for z. */
  halfZ: number;
  /** T(y). */
  nextY: number;
  /** T(z). */
  nextZ: number;
}

/** A pair that T moves further apart. */
export interface Expansion {
  /** The network. */
  instance: Instance;
  /** A row for each link. */
  links: ExpansionLink[];
  /** ‖T(y) − T(z)‖∞ / ‖y − z‖∞. */
  ratio: number;
  /** How many instances the search went through, this one included. */
  searched: number;
}

/** Messages are tried at 0, 0.1, ... up to this many tenths of a second. */
const TENTHS = 6;

/** The search behind `findExpansion`. */
export function* searchExpansion(form: MapForm): Measuring<Expansion> {
  checkChoices("forms", [form], FORMS);
  let searched = 0;
  for (let links = 1;; links++) {
    for (const instance of instancesWith(links)) {
      yield;
      searched++;
      const problem = toProblem(instance), pair = expandingPair(problem, form);
      if (!pair) continue;
      const half = pair.map((x) => (form === "rho" ? alphaFrom : rhoFrom)(problem, x));
      const next = pair.map((x) => applyMap(problem, form, x));
      const round = (x: number): number => Math.round(1e9 * x) / 1e9 + 0;
      const rows = Array.from(problem.linkVehicle, (vehicle, e) => {
        const [y, z, halfY, halfZ, nextY, nextZ] = [...pair, ...half, ...next]
          .map((x) => round(x[e]));
        return { vehicle, rsu: problem.linkRsu[e], y, z, halfY, halfZ, nextY, nextZ };
      });
      const ratio = round(distance(next[0], next[1]) / distance(pair[0], pair[1]));
      return { instance, links: rows, ratio, searched };
    }
  }
}

function* instancesWith(links: number): Generator<Instance> {
  for (let nodes = 2; nodes <= links + 1; nodes++) {
    for (let rsus = 1; rsus < nodes; rsus++) {
      for (const masks of coverages(nodes - rsus, links, 2 ** rsus - 1)) {
        const reached = masks.reduce(
          (seen) => masks.reduce((all, mask) => mask & all ? all | mask : all, seen),
          1,
        );
        if (reached !== 2 ** rsus - 1) continue;
        for (let heavy = 0; heavy < 2 ** masks.length; heavy++) yield build(masks, rsus, heavy);
      }
    }
  }
}

/** The RSUs in range of each vehicle, as bit masks that never rise, with `links` bits in all. */
function* coverages(vehicles: number, links: number, highest: number): Generator<number[]> {
  if (vehicles === 0 && links === 0) yield [];
  for (let mask = 1; vehicles > 0 && mask <= highest; mask++) {
    const left = links - bits(mask).length;
    if (left >= 0) {
      for (const rest of coverages(vehicles - 1, left, mask)) yield [mask, ...rest];
    }
  }
}

const bits = (mask: number): number[] =>
  [...mask.toString(2)].reverse().flatMap((digit, at) => digit === "1" ? [at] : []);

function build(masks: number[], rsus: number, heavy: number): Instance {
  return {
    format: "instance/1",
    vehicles: masks.map((_, i) => ({
      cycles: heavy >> i & 1 ? 2e9 : 1e9,
      localHz: 1e9,
      deadline: 2,
    })),
    rsus: Array.from({ length: rsus }, () => ({ cpus: 1, cpuHz: 5e9, capacity: masks.length })),
    links: masks.flatMap((mask, vehicle) =>
      bits(mask).map((rsu) => ({ vehicle, rsu, uplink: 0.1 }))
    ),
  };
}

/** The first expanding pair on the grid, among those that differ in the fewest entries. */
function expandingPair(problem: Problem, form: MapForm): [Float64Array, Float64Array] | undefined {
  const digits = (code: number, base: number): number[] =>
    Array.from({ length: problem.links }, (_, e) => Math.floor(code / base ** e) % base);
  const base = TENTHS + 1, sign = form === "rho" ? -1 : 1;
  const grid = Array.from({ length: base ** problem.links }, (_, code) => digits(code, base));
  const points = grid.map((tenths) => Float64Array.from(tenths, (x) => sign * x / 10));
  const images = points.map((point) => applyMap(problem, form, point));
  const moved = (step: number[]): number => step.filter((d) => d !== 0).length;
  // A step and its opposite give the same pairs, so half of the steps are enough.
  const steps = Array.from(
    { length: (3 ** problem.links - 1) / 2 },
    (_, code) => digits(code, 3).map((digit) => 1 - digit),
  ).sort((a, b) => moved(a) - moved(b));
  for (const step of steps) {
    const offset = step.reduce((sum, d, e) => sum + d * base ** e, 0);
    for (let code = 0; code + offset < grid.length; code++) {
      if (distance(images[code], images[code + offset]) < 0.1 + 1e-9) continue;
      const inside = grid[code].every((x, e) => x + step[e] >= 0 && x + step[e] < base);
      if (inside) return [points[code], points[code + offset]];
    }
  }
}
