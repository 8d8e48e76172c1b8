import { checkNumber, isRecord } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import { toGraph } from "./graph.ts";
import { checkFeasible } from "./feasible.ts";
import { checkFormat } from "./formats.ts";
import { type Assignment, checkInstance, checkLinks, type Instance } from "./instance.ts";
import { checkKeys, NOTES } from "./keys.ts";
import type { Problem } from "./problem.ts";
import { fallingCost, tabulated } from "./rows.ts";

/** A vehicle's costs at one RSU. Both are given by index. */
export interface CostLink {
  /** The index in `local`. */
  vehicle: number;
  /** Counted from 0. */
  rsu: number;
  /** `costs[n − 1]` is the cost when the RSU serves n tasks, this one included. It never falls. */
  costs: readonly number[];
}

/** A problem as a plain table of costs. The lists of one RSU are as long as its capacity. */
export interface CostTable {
  /** The format and its version. */
  format: "costs/1";
  /** For each vehicle, the cost of running its task itself. */
  local: readonly number[];
  /** Where else each task may run. */
  links: readonly CostLink[];
}

/** An index beyond this is a name, and a list of loads up to it would fill the memory. */
const MOST_RSUS = 1_000_000;
/** Sums of costs up to this size cannot overflow. */
const LARGEST_COST = 1e100;

/** Whether a value says that it is a table of costs, and not an instance. */
export function isCostTable(value: unknown): value is CostTable {
  if (!isRecord(value)) return false;
  return value.format === undefined ? "local" in value : /^"cost/i.test(show(value.format));
}

/** Returns `value` if it is a valid table, and otherwise throws an error that names the field. */
export function checkCosts(value: unknown): CostTable {
  if (!isRecord(value)) throw new InputError(`expected a table of costs, found ${show(value)}.`);
  checkFormat(value.format, "costs/1");
  checkKeys(value, ["format", "local", "links", ...NOTES]);
  const table = value as unknown as CostTable, { local, links } = table;
  checkNumbers("local", local);
  if (!Array.isArray(links)) throw new InputError(`links: expected a list, found ${show(links)}.`);
  const firstLinks = new Map<number, number>();
  for (const [at, link] of links.entries()) {
    checkLink(`links[${at}]`, link as CostLink);
    if (!firstLinks.has(link.rsu)) firstLinks.set(link.rsu, at);
    const first = firstLinks.get(link.rsu)!, capacity = links[first].costs.length;
    if (link.costs.length === capacity) continue;
    throw new InputError(
      `links[${at}].costs: expected ${capacity} costs, as in links[${first}], found ` +
        `${link.costs.length}. The lists of RSU ${link.rsu} are as long as its capacity.`,
    );
  }
  checkLinks(links, local.length, countRsus(table));
  return table;
}

/** Returns `value` if it is a valid instance or table of costs. */
export function checkProblem(value: unknown): Instance | CostTable {
  return isCostTable(value) ? checkCosts(value) : checkInstance(value);
}

function checkLink(place: string, link: CostLink): void {
  if (!isRecord(link)) throw new InputError(`${place}: expected an object, found ${show(link)}.`);
  try {
    checkKeys(link, ["vehicle", "rsu", "costs", "id"]);
    checkNumber("vehicle", link.vehicle, "count");
    if (checkNumber("rsu", link.rsu, "count") >= MOST_RSUS) {
      throw new InputError(`rsu: expected an index below ${MOST_RSUS}, found ${link.rsu}.`);
    }
    checkNumbers("costs", link.costs);
  } catch (error) {
    throw new InputError(`${place}.${(error as Error).message}`);
  }
  const { costs } = link;
  const fall = costs.findIndex((cost, at) => at > 0 && cost < costs[at - 1]);
  if (fall < 0) return;
  throw new InputError(
    `${place}.costs: ${fallingCost(link, fall + 1, costs[fall - 1], costs[fall])}`,
  );
}

function checkNumbers(name: string, list: unknown): void {
  if (!Array.isArray(list)) {
    throw new InputError(`${name}: expected a list of numbers, found ${show(list)}.`);
  }
  const at = list.findIndex((one) => typeof one !== "number" || !(Math.abs(one) <= LARGEST_COST));
  if (at < 0) return;
  checkNumber(`${name}[${at}]`, list[at], "number");
  throw new InputError(`${name}[${at}]: ${list[at]} is too large to compute with.`);
}

function countRsus({ links }: CostTable): number {
  return links.reduce((count, { rsu }) => Math.max(count, rsu + 1), 0);
}

/** A checked table as the optimisers see it. */
export function tableProblem(table: CostTable): Problem {
  const { local, links } = table;
  const graph = toGraph(local.length, countRsus(table), links);
  const { rsuStart, linkSource } = graph;
  const maxLoad = new Int32Array(graph.rsus).map((_, a) => {
    const degree = rsuStart[a + 1] - rsuStart[a];
    return degree === 0 ? 0 : Math.min(degree, links[linkSource[rsuStart[a]]].costs.length);
  });
  const rowAt = (rsu: number, load: number): number[] =>
    Array.from(
      linkSource.subarray(rsuStart[rsu], rsuStart[rsu + 1]),
      (source) => links[source].costs[load - 1],
    );
  return tabulated(graph, { localCost: new Float64Array(local), maxLoad, rowAt });
}

/** What an assignment costs by a table. */
export interface CostScore {
  /** The sum of the tasks' costs. */
  objective: number;
  /** Tasks per RSU. */
  loads: number[];
}

/**
 * Scores an assignment by a table of costs.
 *
 * @throws {InfeasibleError} If a vehicle uses an RSU out of range, or an RSU is over capacity.
 */
export function scoreCosts(table: CostTable, assignment: Assignment): CostScore {
  return scoreTable(checkCosts(table), assignment);
}

/** {@link scoreCosts} for a table that has been checked. */
export function scoreTable(table: CostTable, assignment: Assignment): CostScore {
  const { local, links } = table;
  const capacities = new Array<number>(countRsus(table)).fill(0);
  for (const { rsu, costs } of links) capacities[rsu] = costs.length;
  const { loads, used } = checkFeasible(assignment, local.length, capacities, links);
  const costs = used.map((link, i) => link ? link.costs[loads[link.rsu] - 1] : local[i]);
  return { objective: costs.reduce((sum, cost) => sum + cost, 0), loads };
}
