// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { mean } from "simple-statistics";
import { solve } from "../../lib/solvers/solve.ts";
import { road } from "../support/instances.ts";
import { reference, testWithShared } from "../support/shared.ts";

Deno.test("mp-plus has a mean gap of at most 0.1% on the highway", () => {
  for (const vehicles of [40, 60, 100]) {
    const gaps = Array.from({ length: 100 }, (_, trial) => {
      const instance = road({ vehicles }, trial);
      return solve(instance, "mp-plus").objective / solve(instance, "exact").objective - 1;
    });
    ok(mean(gaps) <= 0.001, `V = ${vehicles}: ${mean(gaps)}`);
  }
});

testWithShared("mp-plus is within 1% on each real layout", () => {
  for (const instance of reference("cities")) {
    ok(solve(instance, "mp-plus").objective <= 1.01 * instance.expected.optimum, instance.name);
  }
});

Deno.test("RSUs wait for each other only if they share a vehicle", () => {
  const traffic = (pairs) => {
    const { messages, rounds } = solve(
      {
        ...road({ vehicles: 2, rsus: 2 }),
        links: pairs.map(([vehicle, rsu]) => ({ vehicle, rsu, uplink: 0.1 })),
      },
      "mp-plus",
      { iterations: 3 },
    );
    return [messages, rounds];
  };
  deepStrictEqual(traffic([[0, 0], [1, 1]]), [12, 6]);
  deepStrictEqual(traffic([[0, 0], [0, 1], [1, 1]]), [18, 12]);
});

Deno.test("mp-plus is local: a change further off than its rounds can carry has no effect", () => {
  const instance = road({ vehicles: 2000, rsus: 159, roadLength: 20000 });
  const changed = {
    ...instance,
    vehicles: instance.vehicles.map((v) => v.x > 19000 ? { ...v, cycles: 3 * v.cycles } : v),
  };
  const [before, after] = [instance, changed].map((one) =>
    solve(one, "mp-plus", { iterations: 2 })
  );
  // Each round crosses one link, of at most 300 m.
  const reach = 19000 - 300 * before.rounds;
  ok(reach > 5000);
  instance.vehicles.forEach(({ x }, i) =>
    x < reach && strictEqual(after.assignment[i], before.assignment[i])
  );
  ok(after.assignment.some((choice, i) => choice !== before.assignment[i]));
});
