// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, rejects, strictEqual } from "node:assert";
import { probeLeaving } from "../../../lib/analysis/mobility/leaving.ts";
import { stays } from "../../../lib/analysis/mobility/stays.ts";
import { probeWarmStart } from "../../../lib/analysis/mobility/warm.ts";
import { city } from "../../../lib/notebook/scenarios.ts";
import { sample } from "../../../lib/scenarios/scenario.ts";
import { solve } from "../../../lib/solvers/solve.ts";
import { drive } from "../../../lib/traffic/drive.ts";
import { toTraffic } from "../../../lib/traffic/traffic.ts";
import { near } from "../../support/direct.ts";

const trafficOf = (steps) => toTraffic({ label: "", coverage: 300, notes: [] }, () => steps);

/** One vehicle at x, which takes 0.5 s itself, 0.2 s at RSU 0 (x = 0) and 0.3 s at RSU 1 (x = 500). */
const lone = (time, x, reached) => ({
  format: "instance/1",
  time,
  vehicles: [{ x, y: 0, cycles: 1e9, localHz: 2e9, deadline: 0.6 }],
  rsus: [0, 500].map((x, a) => ({ x, y: 0, cpus: 1, cpuHz: a ? 5e9 : 10e9, capacity: 1 })),
  links: reached.map((rsu) => ({ vehicle: 0, rsu, uplink: 0.1 })),
});

Deno.test("stays agree with the city driven in steps of 20 ms", async () => {
  const scenario = city({ speed: 30, vehicles: 60 });
  const fine = await Array.fromAsync(drive(scenario, { seconds: 1, step: 0.02 }));
  const [step, ...later] = fine;
  const found = stays(step, later, 300);
  step.links.forEach(({ vehicle, rsu }, e) => {
    const gone = fine.find(({ links }) =>
      !links.some((link) => link.vehicle === vehicle && link.rsu === rsu)
    );
    near(found[e], gone ? gone.time - 0.01 : Infinity, 0.01);
  });
  ok(found.filter(Number.isFinite).length > 3);
});

Deno.test("a vehicle that leaves its best RSU after 0.1 s, worked by hand", async () => {
  const outcomes = async (reached) => {
    const rows = await probeLeaving(trafficOf([lone(0, 297, reached), lone(1, 327, [])]));
    return rows.map(({ objective, protection, lost, meanDelay }) =>
      `${objective}, ${protection}: ${lost} ${meanDelay.toFixed(1)}`
    );
  };
  deepStrictEqual(await outcomes([0, 1]), [
    "capped, none: 1 0.2",
    "capped, first exit: 0 0.5",
    "capped, last exit: 1 0.2",
    "capped, drop links: 0 0.3",
    "outage, none: 1 0.2",
    "outage, first exit: 1 0.2",
    "outage, last exit: 1 0.2",
    "outage, drop links: 0 0.3",
  ]);
  strictEqual((await outcomes([0]))[2], "capped, last exit: 0 0.5");
  await rejects(
    probeLeaving(trafficOf([]), { protections: ["frist exit"] }),
    /Did you mean "first exit"/,
  );
});

Deno.test("a cold start is MP, and a warm one ends at once where only the order changed", async () => {
  const first = sample(city({ vehicles: 150 }));
  first.vehicles.forEach((vehicle, i) => vehicle.id = `v${i}`);
  const second = {
    ...first,
    vehicles: first.vehicles.toReversed(),
    links: first.links.map((link) => ({ ...link, vehicle: 149 - link.vehicle })),
  };
  const [cold, blank, warm] = await probeWarmStart(
    trafficOf([{ ...first, time: 0 }, { ...second, time: 1 }]),
  );
  strictEqual(cold.iterations, solve(second, "mp", { iterations: 100 }).iterations);
  near(
    cold.firstGap,
    solve(second, "mp", { iterations: 1 }).objective / solve(second, "exact").objective - 1,
  );
  ok(cold.converged && cold.iterations > 3 && blank.iterations > 3);
  deepStrictEqual([warm.iterations, warm.settled, warm.converged], [1, 1, true]);
});
