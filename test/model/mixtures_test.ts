// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { mean } from "simple-statistics";
import { streams } from "../../lib/base/random.ts";
import { toLp } from "../../lib/io/lp.ts";
import { score } from "../../lib/model/score.ts";
import { SOLVER_NAMES } from "../../lib/solvers/registry.ts";
import { solve } from "../../lib/solvers/solve.ts";
import { solveCosts } from "../../lib/solvers/solve_costs.ts";
import { near } from "../support/direct.ts";
import { CAN_LOAD_HIGHS, loadHighs } from "../support/highs.ts";
import { road } from "../support/instances.ts";
import { warningsOf } from "../support/warnings.ts";
import { bruteForce, costOf, mixture, OBJECTIVES, tableOf, taskAt } from "./mixtures.ts";

const small = (seed) => mixture(seed, seed % 7, 1 + seed % 3);
const objectiveOf = (seed) => OBJECTIVES[(seed >> 1) % 4];

function assertProven(solution, optimum, tolerance = 1e-9) {
  strictEqual(solution.proven, true);
  near(solution.objective, optimum, tolerance * (1 + Math.abs(optimum)));
}

Deno.test("exact and es match brute force on mixtures of every model, and on their tables", () => {
  for (let seed = 0; seed < 1000; seed++) {
    const instance = small(seed), objective = objectiveOf(seed);
    const table = tableOf(instance, objective), optimum = bruteForce(table);
    assertProven(solve(instance, "exact", { objective }), optimum);
    assertProven(solveCosts(table, "exact"), optimum);
    near(solve(instance, "es", { objective }).objective, optimum);
    near(solveCosts(table, "es").objective, optimum);
  }
});

Deno.test("every solver is feasible on mixtures, and is scored by the formulas", () =>
  warningsOf(() => {
    for (let seed = 0; seed < 60; seed++) {
      const instance = small(seed), objective = objectiveOf(seed);
      const table = tableOf(instance, objective);
      for (const solver of SOLVER_NAMES) {
        const options = solver === "ea" ? { generations: 5 } : {};
        const found = solve(instance, solver, { objective, ...options });
        near(found.objective, costOf(table, found.assignment));
        if (solver === "bm" || solver === "sc") continue;
        const other = solveCosts(table, solver, options);
        near(other.objective, costOf(table, other.assignment));
      }
    }
  }).then(() => {}));

Deno.test("MP is exact with one RSU, whatever the model", () => {
  for (let seed = 1; seed < 400; seed += 2) {
    const instance = mixture(seed, 6, 1), objective = seed % 4 === 1 ? "delay" : OBJECTIVES[3];
    near(solve(instance, "mp", { objective }).objective, bruteForce(tableOf(instance, objective)));
  }
});

Deno.test("energy, overload and the metrics by kind follow the formulas", () => {
  for (let seed = 0; seed < 100; seed++) {
    const instance = mixture(seed, 12, 3), { vehicles, rsus, links } = instance;
    const { assignment, loads } = solve(instance, "gt"), scored = score(instance, assignment);
    const tasks = vehicles.map((vehicle, i) => {
      const link = links.find((one) => one.vehicle === i && one.rsu === assignment[i]);
      return { ...vehicle, ...taskAt(instance, i, link, loads[assignment[i]]) };
    });
    near(scored.meanEnergy, mean(tasks.map(({ energy }) => energy)));
    scored.delays.forEach(({ upload, waiting, execution }, i) =>
      near(upload + waiting + execution, tasks[i].delay)
    );
    const overloaded = rsus.flatMap(({ cloud, cpus }, a) => cloud ? [] : [+(loads[a] > cpus)]);
    near(scored.overloadRatio, overloaded.length ? mean(overloaded) : 0);
    const kinds = Object.groupBy(tasks.filter(({ kind }) => kind), ({ kind }) => kind);
    deepStrictEqual(Object.keys(scored.kinds ?? {}), Object.keys(kinds).sort());
    for (const [name, own] of Object.entries(kinds)) {
      strictEqual(scored.kinds[name].tasks, own.length);
      near(scored.kinds[name].meanDelay, mean(own.map(({ delay }) => delay)));
      near(scored.kinds[name].meanEnergy, mean(own.map(({ energy }) => energy)));
      near(scored.kinds[name].outage, mean(own.map(({ delay, deadline }) => +(delay > deadline))));
    }
  }
});

Deno.test("exact proves tables of any sign and scale, and with penalties that forbid a place", () => {
  for (let seed = 0; seed < 600; seed++) {
    const random = streams(seed)("table"), table = tableOf(mixture(seed, 6, 3), "delay");
    const scale = [1, 1e-15, 1e15][seed % 3], shift = seed % 5 === 0 ? -2 : 0;
    const penalty = scale * [1e6, 1e12, 1e18, 1e30][(seed >> 1) % 4];
    table.local = table.local.map((cost) => random() < 0.4 ? penalty : scale * (cost + shift));
    for (const link of table.links) {
      const closed = Math.floor(random() * 12);
      link.costs = link.costs.map((cost, n) => n >= closed ? penalty : scale * (cost + shift));
    }
    const optimum = bruteForce(table), found = solveCosts(table, "exact");
    ok(found.proven, `seed ${seed}`);
    near(found.objective, optimum, 1e-9 * Math.abs(optimum));
  }
});

Deno.test("exact matches HiGHS on larger mixtures", { ignore: !CAN_LOAD_HIGHS }, async () => {
  const highs = await loadHighs();
  const everything = {
    vehicles: 30,
    rsus: 3,
    capacity: 10,
    queue: "shared",
    channels: 3,
    cloudLatency: 0.2,
    energyPrice: 0.2,
    kinds: [{ name: "a", share: 0.3, cycles: 0.4e9, weight: 2 }, { name: "b", share: 0.7 }],
  };
  for (let seed = 0; seed < 16; seed++) {
    const instance = seed < 12 ? mixture(seed, 30, 5) : road(everything, seed);
    const objective = OBJECTIVES[seed % 4], found = solve(instance, "exact", { objective });
    assertProven(found, highs(toLp(tableOf(instance, objective))), 1e-6);
    if (seed % 4 === 1 || seed === 15) assertProven(found, highs(toLp(instance, objective)), 1e-6);
  }
});
