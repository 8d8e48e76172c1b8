// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual, throws } from "node:assert";
import * as fc from "fast-check";
import { toLp } from "../../lib/io/lp.ts";
import { toProblem } from "../../lib/model/problem.ts";
import { streams } from "../../lib/base/random.ts";
import { searchBlocks } from "../../lib/solvers/exact/blocks.ts";
import { Budget } from "../../lib/solvers/exact/budget.ts";
import { Minimiser } from "../../lib/solvers/exact/minimiser.ts";
import { toSavings } from "../../lib/solvers/exact/savings.ts";
import { search } from "../../lib/solvers/exact/search.ts";
import { solve } from "../../lib/solvers/solve.ts";
import { near } from "../support/direct.ts";
import { CAN_LOAD_HIGHS, loadHighs } from "../support/highs.ts";
import { check, instances, objectives, road } from "../support/instances.ts";
import { reference, testWithShared } from "../support/shared.ts";

/** The built-in objectives, and costs that are stepped, convex, flat at first, and negative. */
const anyCost = fc.oneof(
  objectives,
  fc.constantFrom(
    (delay) => Math.ceil(10 * delay),
    (delay) => delay ** 2,
    (delay, deadline) => Math.max(0, delay - deadline),
    (delay) => Math.log(delay),
  ),
);

function assertProven(solution, optimum, tolerance) {
  deepStrictEqual([solution.proven, solution.lowerBound], [true, solution.objective]);
  near(solution.objective, optimum, tolerance);
}

testWithShared("exact proves every reference optimum", () => {
  for (const instance of [...reference("highway"), ...reference("cities")]) {
    assertProven(solve(instance, "exact"), instance.expected.optimum, 1e-6);
  }
});

Deno.test("exact equals es, for any cost that never falls", async () => {
  await check(1500, instances({ vehicles: 10, rsus: 4 }), anyCost, (instance, objective) => {
    assertProven(
      solve(instance, "exact", { objective }),
      solve(instance, "es", { objective }).objective,
    );
  });
});

Deno.test({
  name: "exact equals HiGHS on the exported MILP" +
    (CAN_LOAD_HIGHS ? "" : " (skipped: HiGHS needs permissions)"),
  ignore: !CAN_LOAD_HIGHS,
  async fn() {
    const highs = await loadHighs();
    const agree = (instance, objective) => {
      assertProven(solve(instance, "exact", { objective }), highs(toLp(instance, objective)), 1e-6);
    };
    await check(60, instances({ vehicles: 24, rsus: 6 }), anyCost, agree);
    const parameters = fc.noBias(fc.record({
      vehicles: fc.integer({ min: 25, max: 60 }),
      cpus: fc.integer({ min: 1, max: 8 }).map((most) => [1, most]),
      capacity: fc.integer({ min: 1, max: 14 }),
      deadline: fc.constantFrom(0.2, 0.3, 0.4, 0.6, 2),
      coverage: fc.constantFrom(60, 150, 300, 600),
    }));
    await check(
      25,
      parameters,
      fc.nat(99),
      objectives,
      (given, trial, objective) => agree(road(given, trial), objective),
    );
    // These are large enough to be searched in blocks.
    for (let trial = 0; trial < 3; trial++) {
      agree(
        road({
          vehicles: 500,
          rsus: 99,
          roadLength: 12500,
          cpus: [1, 3],
          capacity: 5,
          coverage: 190,
        }, trial),
        "capped",
      );
    }
  },
});

Deno.test("on a starved budget, bound ≤ optimum ≤ objective, and proven means optimal", () => {
  let unproven = 0;
  for (const objective of ["capped", "outage"]) {
    for (let trial = 0; trial < 8; trial++) {
      const instance = road(
        trial < 7
          ? { deadline: 0.4 + trial / 30 }
          : { vehicles: 2000, rsus: 159, roadLength: 20000 },
        trial,
      );
      const optimum = solve(instance, "exact", { objective });
      ok(optimum.proven);
      for (
        const limit of [
          { timeLimit: 0 },
          ...[0, 2, 4, 4.5, 5, 5.5, 6, 6.5, 6.8].map((n) => ({ workLimit: 10 ** n })),
        ]
      ) {
        const { lowerBound, objective: found, proven } = solve(instance, "exact", {
          objective,
          ...limit,
        });
        ok(lowerBound <= optimum.objective + 1e-9 && optimum.objective <= found + 1e-9);
        if (proven) near(found, optimum.objective);
        else unproven++;
      }
    }
  }
  ok(unproven > 50);
});

Deno.test("blocks bound the saving for any prices, and their selection is within it", async () => {
  await check(200, instances({ vehicles: 10, rsus: 4 }), fc.nat(), (instance, seed) => {
    fc.pre(instance.rsus.length > 1);
    const budget = new Budget(Infinity, Infinity), random = streams(seed)();
    const savings = toSavings(toProblem(instance), budget);
    const settings = {
      budget,
      care: 1,
      guesses: { work: 0 },
      tolerance: 1e-12,
      blocksUpTo: 0,
    };
    const prices = new Float64Array(savings.vehicles).map(() => 0.3 * random());
    const blocks = instance.rsus.map((_, a) => [a]);
    const { bound, selection } = searchBlocks(
      savings,
      prices,
      blocks,
      0.7 * blocks.length,
      (m, p) => search(m, p, 0, settings),
      budget,
    );
    const saving = solve(instance, "local").objective - solve(instance, "es").objective;
    ok(bound < Infinity && bound >= saving - 1e-9 && (selection?.saving ?? 0) <= saving + 1e-9);
  });
});

Deno.test("blocks that stop short on whole numbers still bound the fewest misses", () => {
  const objective = (delay, deadline) => delay > deadline ? 1 : 0;
  let tightened = 0;
  for (let trial = 0; trial < 30; trial++) {
    const instance = road({ deadline: [0.33, 0.36, 0.39][trial % 3] }, trial);
    const budget = new Budget(Infinity, Infinity);
    const minimiser = new Minimiser(toProblem(instance, objective), budget);
    minimiser.refinePrices(budget);
    const before = minimiser.lowerBound;
    minimiser.searchBlocks(budget, 4);
    const optimum = solve(instance, "exact", { objective });
    ok(optimum.proven && minimiser.lowerBound <= optimum.objective, `trial ${trial}`);
    tightened += minimiser.lowerBound > before;
  }
  ok(tightened > 0);
});

Deno.test("identical vehicles at identical RSUs give the optimum worked by hand", () => {
  // At 4 CPUs, a task of 0.2 s adds 0.25, then 0.45, then 0.65 s; locally it takes 0.48 s.
  const twins = road({ cycles: 1.2e9, localHz: 2.5e9, cpus: 4, cpuHz: 6e9, coverage: 2000 });
  for (const link of twins.links) link.uplink = 0.05;
  assertProven(solve(twins, "exact"), 28 * 0.25 + 28 * 0.45 + 44 * 0.48);
});

Deno.test("ties along a whole road are proven within a small budget", () => {
  const parameters = { vehicles: 550, rsus: 79, roadLength: 10000, cycles: 1.2e9, localHz: 2.5e9 };
  const twins = road(parameters);
  for (const link of twins.links) link.uplink = 0.05;
  ok(solve(twins, "exact", { workLimit: 1e7 }).proven);
});

Deno.test("a work limit gives the same answer every time", () => {
  const answer = () => ({ ...solve(road(), "exact", { workLimit: 5e4 }), seconds: 0 });
  strictEqual(answer().proven, false);
  deepStrictEqual(answer(), answer());
});

Deno.test("a cost that falls with the delay, or is no number, is refused rather than proven", () => {
  throws(
    () => solve(road(), "exact", { objective: (delay) => -delay }),
    /objective: .* must never fall/,
  );
  throws(() => solve(road(), "exact", { objective: () => NaN }), /objective: .* found NaN/);
});
