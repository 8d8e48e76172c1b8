import { type Choices, LOCAL, type Problem } from "../../model/problem.ts";
import { allLive, cut, gather } from "./part.ts";
import type { Savings } from "./savings.ts";
import { search, type SearchSettings } from "./search.ts";

/** The most work for one region, per candidate in it. */
const WORK = 1000;

/**
 * Large neighbourhood search: improves `choices` in place, one region of RSUs at a time. The vehicles
 * that are served outside the region stay there, and the best use of the others is searched for.
 * This has no part in any bound.
 */
export function improveByRegions(
  problem: Problem,
  savings: Savings,
  regions: readonly number[][],
  choices: Choices,
  prices: Float64Array,
  settings: SearchSettings,
): void {
  const { linkRsu, linkVehicle } = problem, { levelStart, candidateStart } = savings;
  const live = allLive(savings);
  for (const region of regions) {
    if (settings.budget.expired()) return;
    const inside = new Set(region);
    const isFree = (i: number): boolean => choices[i] === LOCAL || inside.has(linkRsu[choices[i]]);
    for (const a of region) {
      for (let l = levelStart[a]; l < levelStart[a + 1]; l++) {
        let count = 0;
        for (let b = candidateStart[l]; b < candidateStart[l + 1]; b++) {
          live.candidates[b] = isFree(savings.vehicle[b]) ? 1 : 0;
          count += live.candidates[b];
        }
        live.levels[l] = savings.atMost[l] || count >= savings.load[l] ? 1 : 0;
      }
    }
    const [part] = cut(savings, live, [region]);
    const served = region.map((rsu) => linksInUse(problem, choices, rsu));
    const saving = served.reduce((sum, links) => sum + savingOf(problem, links), 0);
    const own = { ...settings, budget: settings.budget.slice(WORK * part.savings.link.length) };
    const { selection } = search(part.savings, gather(prices, part.origin), saving, own);
    if (!selection) continue;
    for (const link of served.flat()) choices[linkVehicle[link]] = LOCAL;
    for (const link of selection.links) choices[linkVehicle[link]] = link;
  }
}

function linksInUse({ rsuStart, linkVehicle }: Problem, choices: Choices, rsu: number): number[] {
  const links: number[] = [];
  for (let link = rsuStart[rsu]; link < rsuStart[rsu + 1]; link++) {
    if (choices[linkVehicle[link]] === link) links.push(link);
  }
  return links;
}

/** What all the links that one RSU serves save together. */
function savingOf({ localCost, linkVehicle, cost }: Problem, links: readonly number[]): number {
  return links.reduce(
    (sum, link) => sum + localCost[linkVehicle[link]] - cost(link, links.length),
    0,
  );
}
