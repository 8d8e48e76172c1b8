import { deepStrictEqual } from "node:assert";
import { median } from "simple-statistics";
import { besideRelease, libraryIn, ROOT } from "./release.ts";
import { roads, timed } from "./timing.ts";

/** Two runs of the same code differ by up to this ratio. */
const NOISE = 1.05;

const FIGURE_SOLVERS = ["mp", "pd", "gt", "bm", "ea", "sc", "exact"];
const FLOORS = ["delay", "outage"].map((objective) => ({
  solver: "exact",
  name: `least ${objective}`,
  objective,
}));
const METRICS = ["objective", "meanDelay", "outage", "overloadRatio", "proven"];

/** The two take turns, and the least time of each counts. */
function raceSolver(solver, libraries) {
  const instances = roads(20), least = [Infinity, Infinity];
  for (let round = 0; round < (solver === "ea" ? 10 : 50); round++) {
    libraries.forEach(({ solve }, side) => {
      const seconds = timed(() => instances.forEach((one) => solve(one, solver)));
      least[side] = Math.min(least[side], seconds);
    });
  }
  const value = least[0] / least[1];
  const measure = `The paper's model, V = 100: time of ${solver} over that in 0.1.0`;
  return { measure, value, unit: "×", target: `≤ ${NOISE}`, met: value <= NOISE };
}

async function timedSweep({ highway, sweep }) {
  const start = performance.now();
  const results = await sweep({
    scenario: highway({ vehicles: 100 }),
    vary: { deadline: [0.35, 0.4, 0.6] },
    solvers: [...FIGURE_SOLVERS, ...FLOORS],
    trials: 200,
    workers: 1,
  });
  return { seconds: (performance.now() - start) / 1000, rows: results.select(...METRICS) };
}

/** The two take turns, and must give the same rows. */
async function raceSweep([current, released]) {
  const ratios = [];
  for (let pair = 0; pair < 3; pair++) {
    const now = await timedSweep(current), before = await timedSweep(released);
    deepStrictEqual(now.rows.toRecords(), before.rows.toRecords());
    ratios.push(before.seconds / now.seconds);
  }
  const measure = "A sweep of the figures' solvers and floors: times as fast as in 0.1.0";
  return { measure, value: median(ratios), unit: "×", target: "≥ 2", met: median(ratios) >= 2 };
}

export default function () {
  return besideRelease(async (release) => {
    const libraries = [await libraryIn(ROOT), await libraryIn(release)];
    const solvers = ["exact", "mp", "ea"].map((solver) => raceSolver(solver, libraries));
    return [...solvers, await raceSweep(libraries)];
  });
}
