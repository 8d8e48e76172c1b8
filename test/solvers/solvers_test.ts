// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual, throws } from "node:assert";
import { mean, sum } from "simple-statistics";
import { streams } from "../../lib/base/random.ts";
import { kMeans } from "../../lib/solvers/baselines/kmeans.ts";
import { SOLVER_NAMES } from "../../lib/solvers/registry.ts";
import { solve, solveChecked } from "../../lib/solvers/solve.ts";
import { allDelays, cappedCost, cappedLocal, near } from "../support/direct.ts";
import { check, instances, objectives, road } from "../support/instances.ts";
import { reference, testWithShared } from "../support/shared.ts";

testWithShared("es matches the reference optima up to V = 10", () => {
  const small = reference("highway").filter(({ vehicles }) => vehicles.length <= 10);
  strictEqual(small.length, 5);
  for (const instance of small) {
    near(solve(instance, "es").objective, instance.expected.optimum, 1e-6);
  }
});

Deno.test("es equals a search with no pruning; outage means fewest misses, then least delay", async () => {
  await check(150, instances({ vehicles: 5, rsus: 3 }), (weighted) => {
    const capped = (delays) =>
      sum(
        delays.map((d, i) =>
          weighted.vehicles[i].weight * Math.min(d, weighted.vehicles[i].deadline)
        ),
      );
    const all = [...allDelays(weighted)];
    near(solve(weighted, "es").objective, Math.min(...all.map(capped)));

    const instance = { ...weighted, vehicles: weighted.vehicles.map((v) => ({ ...v, weight: 1 })) };
    near(solve(instance, "es", { objective: "delay" }).objective, Math.min(...all.map(sum)));
    const misses = (delays) =>
      delays.filter((d, i) => d > instance.vehicles[i].deadline + 1e-12).length;
    const [best] = all.sort((a, b) => misses(a) - misses(b) || sum(a) - sum(b));
    const found = solve(instance, "es", { objective: "outage" }).delays.map(({ total }) => total);
    strictEqual(misses(found), misses(best));
    near(sum(found), sum(best));
  });
});

Deno.test("es refuses a search that it cannot finish, and gives its size", () => {
  throws(() => solve(road(), "es"), /es would search \d\.\de6\d assignments/);
});

Deno.test("every solver is feasible, repeatable, never beats es, and offloads only for a gain", async () => {
  await check(150, instances({ vehicles: 8, rsus: 4 }), objectives, (instance, objective) => {
    const optimum = solve(instance, "es", { objective }).objective;
    for (const solver of SOLVER_NAMES) {
      const options = solver === "ea" ? { objective, generations: 5 } : { objective };
      const { assignment, loads, objective: found } = solve(instance, solver, options);
      ok(found >= optimum - 1e-9, solver);
      deepStrictEqual(solve(instance, solver, options).assignment, assignment);
      assignment.forEach((a, i) => {
        if (a === null) return;
        const link = instance.links.find(({ vehicle, rsu }) => vehicle === i && rsu === a);
        ok(link && assignment.filter((b) => b === a).length <= instance.rsus[a].capacity, solver);
        if (objective !== "capped" || solver === "mp") return;
        ok(cappedCost(instance, link, loads[a]) < cappedLocal(instance.vehicles[i]), solver);
      });
    }
  });
});

Deno.test("a task that is late anywhere runs locally", () => {
  const instance = road({ vehicles: 8, deadline: 0.01 });
  for (const solver of SOLVER_NAMES) {
    deepStrictEqual(solve(instance, solver).assignment, new Array(8).fill(null));
  }
});

Deno.test("gt ends in an equilibrium", async () => {
  const settled = (instance) => {
    const { assignment, loads, delays, converged } = solve(instance, "gt");
    ok(converged);
    const own = instance.vehicles.map((v, i) =>
      (v.weight ?? 1) * Math.min(delays[i].total, v.deadline)
    );
    instance.vehicles.forEach((vehicle, i) => ok(own[i] <= cappedLocal(vehicle) + 1e-12));
    for (const link of instance.links) {
      if (
        assignment[link.vehicle] === link.rsu ||
        loads[link.rsu] === instance.rsus[link.rsu].capacity
      ) continue;
      ok(own[link.vehicle] <= cappedCost(instance, link, loads[link.rsu] + 1) + 1e-12);
    }
  };
  await check(150, instances({ vehicles: 30, rsus: 5 }), settled);
  for (let trial = 0; trial < 20; trial++) settled(road({}, trial));
});

Deno.test("bm leaves no queue, and no vehicle and RSU that would both rather have each other", async () => {
  await check(150, instances({ vehicles: 20, rsus: 4 }), (instance) => {
    const { assignment, loads, overloadRatio } = solve(instance, "bm");
    strictEqual(overloadRatio, 0);
    const gain = (link) =>
      cappedLocal(instance.vehicles[link.vehicle]) - cappedCost(instance, link, 1);
    const used = instance.links.filter(({ vehicle, rsu }) => assignment[vehicle] === rsu);
    for (const link of instance.links) {
      const own = used.find(({ vehicle }) => vehicle === link.vehicle);
      if (gain(link) <= (own ? gain(own) : 0) + 1e-12) continue;
      strictEqual(
        loads[link.rsu],
        Math.min(instance.rsus[link.rsu].cpus, instance.rsus[link.rsu].capacity),
      );
      ok(used.every((held) => held.rsu !== link.rsu || gain(held) >= gain(link) - 1e-12));
    }
  });
});

Deno.test("sc uses ⌊A/3⌋ RSUs, each up to ⌊1.4 k⌋ + 2 tasks, and needs positions", () => {
  const instance = road({ cpus: 5, cpuHz: 1e11 });
  deepStrictEqual(solve(instance, "sc").loads.filter(Boolean), [9, 9]);
  delete instance.vehicles[3].x;
  throws(() => solve(instance, "sc"), /sc needs positions, and vehicles\[3\]/);
});

Deno.test("k-means finds two groups that lie apart", () => {
  const clusters = kMeans([[0, 0], [100, 0], [2, 0], [100, 4]], 2, streams(1)());
  deepStrictEqual(clusters.map(({ centre }) => centre).sort(), [[1, 0], [100, 2]]);
});

Deno.test("pd and ea earn their iterations: both end within 4% of the optimum at V = 100", () => {
  const roads = Array.from({ length: 10 }, (_, trial) => road({}, trial));
  const total = (...how) => mean(roads.map((instance) => solve(instance, ...how).objective));
  const optimum = total("exact");
  for (const [solver, starved] of [["pd", { iterations: 1 }], ["ea", { generations: 2 }]]) {
    ok(total(solver) < 1.04 * optimum && total(solver, starved) > 1.04 * optimum, solver);
  }
});

Deno.test("every solver that can take long stops at a checkpoint that throws", () => {
  const checkpoint = () => {
    throw new Error("stop");
  };
  const crowded = road({ vehicles: 12, cpus: 1, cycles: 1.2e9 });
  for (const solver of ["mp", "mp-plus", "exact", "es", "sc", "ea", "pd"]) {
    throws(() => solveChecked(crowded, solver, { checkpoint }), /stop/, solver);
  }
});

Deno.test("a wrong solver, option or objective gets a suggestion", () => {
  const instance = road({ vehicles: 2 });
  throws(() => solve(instance, "exakt"), /Did you mean "exact"/);
  throws(() => solve(instance, "toString"), /Unknown solver/);
  throws(() => solve(instance, "mp", { iteration: 3 }), /Did you mean "iterations"/);
  throws(() => solve(instance, "mp", { iterations: 0 }), /iterations: expected a whole number/);
  throws(() => solve(instance, "mp", { objective: "dealy" }), /Did you mean "delay"/);
});

Deno.test("a user's solver cannot change what it is scored on", () => {
  const instance = road({ vehicles: 5 });
  const cheat = ({ vehicles }) => {
    for (const vehicle of vehicles) vehicle.cycles = 1;
    return { assignment: vehicles.map(() => null), objective: 0 };
  };
  strictEqual(solve(instance, cheat).objective, solve(road({ vehicles: 5 }), "local").objective);
});
