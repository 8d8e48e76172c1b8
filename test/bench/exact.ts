import { ok } from "node:assert";
import { median, sum } from "simple-statistics";
import { toLp } from "../../lib/io/lp.ts";
import { solve } from "../../lib/solvers/solve.ts";
import { near } from "../support/direct.ts";
import { loadHighs } from "../support/highs.ts";
import { hasNativeHighs, nativeHighs } from "./native.ts";
import { roads, solverSeconds, timed } from "./timing.ts";

const TARGETS = { WebAssembly: 100, native: 1000 };

function race(name, instances, ours, builds) {
  const rows = [{ measure: `${name}: exact, in total`, value: 1000 * sum(ours), unit: "ms" }];
  for (const [build, run] of Object.entries(builds)) {
    const theirs = instances.map((instance) => {
      const [optimum, seconds] = run(toLp(instance)), solution = solve(instance, "exact");
      ok(solution.proven);
      near(solution.objective, optimum, 1e-6);
      return seconds;
    });
    const ratios = theirs.map((seconds, n) => seconds / ours[n]), total = sum(theirs) / sum(ours);
    const target = { target: `≥ ${TARGETS[build]}`, met: total >= TARGETS[build] };
    rows.push(
      {
        measure: `${name}: speed against ${build} HiGHS, in total`,
        value: total,
        unit: "×",
        ...target,
      },
      { measure: `${name}: the same, median`, value: median(ratios), unit: "×" },
      { measure: `${name}: the same, worst`, value: Math.min(...ratios), unit: "×" },
    );
  }
  return rows;
}

/** Races `exact` on these instances against each build of HiGHS. */
export async function raceHighs(name, instances) {
  // Both sides get to compile first, on other instances.
  const warmUp = roads(100, { vehicles: 90 });
  solverSeconds(warmUp, "exact");
  // Before HiGHS's WebAssembly is loaded, after which `exact` measures about twice as slow.
  const ours = instances.map((one) => solverSeconds([one], "exact"));
  const highs = await loadHighs();
  const webAssembly = (lp) => {
    let optimum;
    const seconds = timed(() => optimum = highs(lp));
    return [optimum, seconds];
  };
  const hasNative = hasNativeHighs();
  const builds = { WebAssembly: webAssembly, ...hasNative ? { native: nativeHighs } : {} };
  for (const instance of warmUp.slice(0, 3)) highs(toLp(instance));
  return [
    ...race(name, instances, ours, builds),
    ...hasNative ? [] : [{ measure: "Native HiGHS: python3 has no highspy", value: NaN }],
  ];
}

export default function () {
  return raceHighs("20 highways, V = 100", roads(20));
}
