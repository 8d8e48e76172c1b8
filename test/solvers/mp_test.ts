// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import * as fc from "fast-check";
import { toProblem } from "../../lib/model/problem.ts";
import { streams } from "../../lib/base/random.ts";
import { repair } from "../../lib/solvers/choose.ts";
import { updateAlpha } from "../../lib/solvers/mp/messages.ts";
import { traceMp } from "../../lib/solvers/mp/trace.ts";
import { solve } from "../../lib/solvers/solve.ts";
import { cappedCost, directMp, near } from "../support/direct.ts";
import { check, instances, road } from "../support/instances.ts";
import { reference, testWithShared } from "../support/shared.ts";

testWithShared("α matches the reference after 1 and 15 iterations", () => {
  for (const instance of reference("highway")) {
    const trace = traceMp(instance);
    instance.expected.alpha1.forEach((alpha, e) => near(trace[0].alpha[e], alpha));
    instance.expected.alpha15.forEach((alpha, e) => near(trace[14].alpha[e], alpha));
  }
});

testWithShared("α matches the first author's MATLAB code after 8 iterations", () => {
  const all = reference("authors");
  strictEqual(all.length, 4);
  for (const instance of all) {
    const { alpha } = traceMp(instance, { iterations: 8 })[7];
    strictEqual(alpha.length, instance.expected.alpha8.length);
    instance.expected.alpha8.forEach((expected, e) => near(alpha[e], expected, 1e-12));
  }
});

Deno.test("α is the difference of min-marginals over every subset, for any ρ", async () => {
  await check(300, instances({ vehicles: 8, rsus: 2 }), fc.nat(), (instance, seed) => {
    const problem = toProblem(instance), random = streams(seed)();
    const rho = new Float64Array(problem.links).map(() => 0.3 - 2 * random());
    const alpha = new Float64Array(problem.links);
    instance.rsus.forEach(({ capacity }, a) => {
      updateAlpha(problem, a, rho, alpha);
      const own = [...rho.keys()].filter((e) => problem.linkRsu[e] === a);
      for (const link of own) {
        const least = [Infinity, Infinity];
        for (let mask = 0; mask < 1 << own.length; mask++) {
          const set = own.filter((_, j) => mask >> j & 1);
          if (set.length > capacity) continue;
          const cost = (e) =>
            cappedCost(instance, instance.links[problem.linkSource[e]], set.length);
          const total = set.reduce((sum, e) => sum + cost(e) + (e === link ? 0 : rho[e]), 0);
          least[+set.includes(link)] = Math.min(least[+set.includes(link)], total);
        }
        near(alpha[link], least[1] - least[0]);
      }
    });
  });
});

Deno.test("the fast path follows the equations written directly", async () => {
  const agree = (instance) => {
    const { alpha } = traceMp(instance, { iterations: 5 })[4];
    directMp(instance, 5).forEach((expected, e) => near(alpha[e], expected));
  };
  await check(100, instances({ vehicles: 25, rsus: 5 }), agree);
  agree(road({ vehicles: 150, rsus: 2, capacity: 150, cpus: 70, coverage: 600 }));
});

Deno.test("mp returns the last step of its trace, repair included", () => {
  let repaired = 0;
  for (let trial = 0; trial < 30; trial++) {
    const instance = road({ capacity: 6 }, trial);
    const solution = solve(instance, "mp", { iterations: 4 });
    const step = traceMp(instance, { iterations: 4 })[3];
    deepStrictEqual([solution.assignment, solution.repaired], [step.assignment, step.repaired]);
    repaired += solution.repaired;
  }
  ok(repaired > 0);
});

Deno.test("repair moves the vehicle that loses least, to its next option with room", () => {
  const problem = toProblem({
    vehicles: [0, 1, 2].map(() => ({ cycles: 1, localHz: 1, deadline: 9 })),
    rsus: [0, 1].map(() => ({ cpus: 1, cpuHz: 9, capacity: 1 })),
    links: [0, 1].flatMap((rsu) => [0, 1, 2].map((vehicle) => ({ vehicle, rsu, uplink: 0 }))),
  });
  const choices = Int32Array.of(0, 1, 2);
  strictEqual(repair(problem, choices, Float64Array.of(0.1, 0.2, 0.3, 0.9, 0.25, 0.4)), 2);
  deepStrictEqual([...choices], [0, 4, -1]);
});

Deno.test("one vehicle at one RSU converges in the second iteration", () => {
  const { iterations, converged } = solve(road({ vehicles: 1, rsus: 1, coverage: 600 }), "mp");
  deepStrictEqual([iterations, converged], [2, true]);
});
