import { ok } from "node:assert";
import { sum } from "simple-statistics";
import { toLp } from "../../lib/io/lp.ts";
import { solve } from "../../lib/solvers/solve.ts";
import { near } from "../support/direct.ts";
import { hasNativeHighs, nativeHighs } from "./native.ts";
import { roads, solverSeconds } from "./timing.ts";

/** Each is a change to the highway at V = 100. */
const MODELS = {
  "the paper's": {},
  "processor sharing": { queue: "shared" },
  "a table of slowdowns": { queue: Array.from({ length: 20 }, (_, n) => 1 + 0.08 * n) },
  "a shared uplink": { channels: 4 },
  "a cloud": { cloudLatency: 0.1 },
  "priced energy": { energyPrice: 0.5 },
  "kinds of task": {
    kinds: [
      { name: "alert", share: 0.3, dataBits: 2e5, cycles: 4e8, deadline: 0.15, weight: 3 },
      { name: "video", share: 0.7, dataBits: 2e6 },
    ],
  },
};
const INSTANCES = 3;

export default function () {
  if (!hasNativeHighs()) return [{ measure: "Native HiGHS: python3 has no highspy", value: NaN }];
  // The solver gets to compile first, on other instances.
  for (const model of Object.values(MODELS)) {
    solverSeconds(roads(20, { ...model, vehicles: 90 }), "exact");
  }
  return Object.entries(MODELS).flatMap(([name, model]) => {
    const instances = roads(INSTANCES, model);
    const ours = solverSeconds(instances, "exact");
    const theirs = instances.map((instance) => {
      const [optimum, seconds] = nativeHighs(toLp(instance)), solution = solve(instance, "exact");
      ok(solution.proven);
      near(solution.objective, optimum, 1e-6);
      return seconds;
    });
    const value = sum(theirs) / INSTANCES / ours;
    return [
      { measure: `${name}: exact, per instance`, value: 1000 * ours, unit: "ms" },
      {
        measure: `${name}: speed against native HiGHS`,
        value,
        unit: "×",
        target: "≥ 100",
        met: value >= 100,
      },
    ];
  });
}
