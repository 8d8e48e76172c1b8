import { sum } from "simple-statistics";
import { city, sample } from "../../lib/mod.ts";
import { besideRelease, libraryIn, ROOT } from "./release.ts";
import { grown, roads } from "./timing.ts";

const GRID = { vehicles: 5000, rsus: 800, columns: 48, rows: 48, blockLength: 75 };

function tightRoads(factor, count) {
  return [0.35, 0.4].flatMap((deadline) => roads(count, { ...grown(factor), deadline }));
}

function countOpen(solutions) {
  return solutions.filter(({ proven }) => !proven).length;
}

/** Under `outage` the delays add less than one half, so the whole part is the number of misses. */
function missesApart(solutions) {
  return sum(solutions.map((one) => Math.floor(one.objective) - Math.floor(one.lowerBound)));
}

/** The problems that are hardest for `exact`, each within a time limit. */
export default function () {
  return besideRelease(async (release) => {
    const libraries = [await libraryIn(ROOT), await libraryIn(release)];
    const race = (name, instances, options, shortfall, allowed) => {
      const [now, before] = libraries.map(({ solve }) =>
        instances.map((one) => solve(one, "exact", options))
      );
      const value = shortfall(now), most = allowed(shortfall(before));
      const longest = Math.max(...now.map(({ seconds }) => seconds));
      return [
        { measure: name, value, unit: "", target: `≤ ${most}`, met: value <= most },
        { measure: "The same in 0.1.0", value: shortfall(before), unit: "" },
        { measure: "Proven", value: now.length - countOpen(now), unit: `of ${now.length}` },
        { measure: "Longest time", value: longest, unit: "s" },
      ];
    };
    const outage = (timeLimit) => ({ objective: "outage", timeLimit });
    const grids = [0, 1, 2].map((trial) => sample(city(GRID), { seed: 99, trial }));
    return [
      ...race(
        "outage, 300 vehicles: open after 5 s",
        tightRoads(3, 5),
        outage(5),
        countOpen,
        () => 0,
      ),
      ...race(
        "outage, 1,000 vehicles: misses between answer and bound after 10 s",
        tightRoads(10, 2),
        outage(10),
        missesApart,
        (before) => before / 2,
      ),
      ...race(
        "capped, 5,000 vehicles: open after 10 s",
        grids,
        { timeLimit: 10 },
        countOpen,
        () => 0,
      ),
    ];
  });
}
