// @ts-nocheck Tests carry no types.
import { ok, strictEqual } from "node:assert";
import * as cdf from "../../../lib/analysis/claims/cdf.ts";
import { verdictOf } from "../../../lib/analysis/claims/claim.ts";
import * as optimality from "../../../lib/analysis/claims/optimality.ts";
import * as outage from "../../../lib/analysis/claims/outage.ts";
import * as overload from "../../../lib/analysis/claims/overload.ts";
import * as resources from "../../../lib/analysis/claims/resources.ts";
import * as traffic from "../../../lib/analysis/claims/traffic.ts";

const trials = Array.from({ length: 101 }, (_, trial) => trial);

/** Runs of a made-up world, in which every metric is `value(solver, point, trial)`. */
function world(value) {
  return {
    times: () => world(value),
    run(solver, point) {
      const name = typeof solver === "string" ? solver : "mp";
      const values = trials.map((trial) => value(name, { vehicles: 100, ...point }, trial));
      const metrics = ["objective", "meanDelay", "outage", "overloadRatio", "offloaded"];
      const delays = values.map((one) => [one]);
      return Promise.resolve({ ...Object.fromEntries(metrics.map((m) => [m, values])), delays });
    },
  };
}

/** `own` for one solver, and `rest` for the others. */
const only = (name, own, rest) => (solver) => solver === name ? own : rest;
const from = (low, high) => (_, __, trial) => low + (high - low) * trial / 100;
const behind = (factor) => (solver, _, t) => (0.2 + t / 1000) * (solver === "mp" ? 1 : factor);
const cpuGain = (ea) => (solver, { cpus }) => 1 - cpus * (solver === "ea" ? ea : 0.02);

/** Each claim, a world in which it is true, and one in which it is false. */
const CASES = [
  [optimality.equalsSearch, () => 1, only("mp", 1.001, 1)],
  [optimality.globallyOptimal, () => 1, only("mp", 1.001, 1)],
  [cdf.mpRange, from(0.17, 0.31), from(0.22, 0.4)],
  [cdf.rivalsWorst, from(0.2, 0.32), from(0.2, 0.4)],
  [cdf.clusteringWorst, from(0.2, 0.64), from(0.2, 0.5)],
  [cdf.rivalsBehind, behind(1.07), behind(1.02)],
  [traffic.lowestAtEverySize, only("mp", 0.9, 1), only("bm", 0.9, 1)],
  [traffic.growsAndFlattens, (_, p) => Math.sqrt(p.vehicles), (_, p) => 200 - p.vehicles],
  [traffic.saturates, only("local", 1, 0.95), only("local", 1, 0.8)],
  [overload.noQueues, () => 0.05, () => 0.2],
  [overload.leastOverload, only("mp", 0.1, 0.2), () => 0.2],
  [overload.evolutionOverload, (s, p) => s === "ea" ? p.vehicles / 200 : 0.5, () => 0.5],
  [resources.moreCpus, cpuGain(0.01), () => 1],
  [resources.evolutionGainsSlowly, cpuGain(0.01), cpuGain(0.02)],
  [
    resources.capacityLevelsOff,
    (_, p) => p.capacity < 16 ? 0.9 : 0.8,
    (_, p) => p.capacity > 16 ? 0.3 : 0.4,
  ],
  [resources.lowestAtEveryCapacity, only("mp", 0.9, 1), only("sc", 0.9, 1)],
  [outage.outageFalls, (_, p) => 1 - (p.deadline ?? 0), () => 0.5],
  [
    outage.plateau,
    (_, p) => p.deadline < 0.3 ? 0.9 : p.deadline < 0.4 ? 0.5 : 0.1,
    (_, p) => 1 - (p.deadline ?? 0),
  ],
  [outage.gameAhead, only("gt", 0.3, 0.4), () => 0.4],
  [outage.moreReliable, only("mp", 0.3, 0.4), only("pd", 0.3, 0.4)],
  [outage.gameOffloadsAll, only("gt", 1, 0), only("gt", 0.6, 1)],
  [outage.bestLocalDelay, only("local", 0.4, 0.3), only("local", 0.3, 0.4)],
];

for (const [measure, truth, falsehood] of CASES) {
  Deno.test(`${measure.name} holds in a world that fits it, and fails in one that does not`, async () => {
    strictEqual(verdictOf((await measure(world(truth))).readings[0]), "holds");
    strictEqual(verdictOf((await measure(world(falsehood))).readings[0]), "does not hold");
  });
}

Deno.test("tenIterations sets the 10th objective against the 50th", async () => {
  const verdictAt = async (tenth) => {
    const objectiveAt = (iteration) => ({ 1: 200, 10: tenth })[iteration] ?? 100;
    const rows = Array.from({ length: 30 * 50 }, (_, n) => (
      {
        trial: Math.floor(n / 50),
        objective: objectiveAt(n % 50 + 1),
        decided: true,
        converged: false,
      }
    ));
    return (await optimality.tenIterations({ probe: () => Promise.resolve(rows) })).readings.map(
      verdictOf,
    ).join(", ");
  };
  strictEqual(await verdictAt(100.5), "holds, holds, holds, holds, holds, does not hold");
  strictEqual(
    await verdictAt(120),
    "does not hold, holds, holds, does not hold, holds, does not hold",
  );
});

Deno.test("one CDF against another, by hand", () => {
  const mp = [0.25, 0.1, 0.2, 0.3], rival = [0.9, 0.3, 0.22, 0.1];
  // At 0.2 and 0.25 s the rival is 10% and 20% slower, and one instance in four behind.
  ok(Math.abs(cdf.behind(mp, rival, "right") - 0.15) < 1e-12);
  strictEqual(cdf.behind(mp, rival, "below"), 0.25);
});
