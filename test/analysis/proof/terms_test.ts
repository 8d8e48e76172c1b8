// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { loadDifferences } from "../../../lib/analysis/legacy/probes.ts";
import { termsOfPair } from "../../../lib/analysis/proof/terms.ts";
import { streams } from "../../../lib/base/random.ts";
import { toProblem } from "../../../lib/model/problem.ts";
import { bestSet, close, cost, crowded, network, SQUARE } from "./cases.ts";

const listed = (t) => [t.first, t.second, t.third, t.fourth, t.epsilon, t.difference, t.lower];

Deno.test("the four terms in the proof's case are those worked by hand", () => {
  // Two CPUs. At loads 2, 3, 4 vehicles 1 and 2 cost 0.6, 0.8, 0.9, and the rest 0.3, 0.4, 0.45.
  const problem = toProblem(network([1.5, 3, 3, 1.5, 1.5], [[0, 0, 0, 0, 0]], { cpus: 2 }));
  // For vehicle 0 at y: n = 4 (−1.95), n̄ = 2 (−2.7), v = 1, 2, 3, 4. So F = 0.75.
  const y = Float64Array.of(0, -2, -1.9, -0.75, -0.2);
  // At z: m = 3 (−1.3), m̄ = 2 (−2.1), w = 2, 1, 4, 3. So F = 0.8.
  const z = Float64Array.of(0, -1.5, -1.8, -0.5, -0.6);
  const [terms] = termsOfPair(problem, y, z).terms;
  ok(terms.treated);
  const first = -0.75 + 0.6, second = 0.45 - 0.75, third = 2 * (0.45 - 0.4);
  const fourth = 2 * (0.9 - 0.6) - 2 * (0.8 - 0.6);
  close(listed(terms), [first, second, third, fourth, 0, 0.75 - 0.8, -0.2 + 0.6]);
  // As printed, F also sums v₄ = 4 at y, and w₃ = 4 at z.
  close([terms.printedDifference], [(0.75 + 0.45 - 0.2) - (0.8 + 0.4 - 0.6)]);
});

Deno.test("cases and terms equal those from enumerating every set of vehicles", () => {
  const random = streams(3)("cases");
  let compared = 0, leftOut = 0, treatedInAll = 0;
  for (let k = 0; k < 400; k++) {
    const instance = crowded(random), T = (e, n) => cost(instance, e, n);
    const [y, z] = [0, 1].map(() => Float64Array.from(instance.links, () => -1.5 * random()));
    const side = (rho, e, own) => {
      const { value, load, others } = bestSet(instance, rho, e, own);
      const w = (j) => T(j, Math.max(load, 1)) + rho[j];
      return [load, [NaN, ...others.toSorted((a, b) => w(a) - w(b))], value];
    };
    let growing = 0, treated = 0;
    const expected = instance.links.flatMap((_, e) => {
      const [n, v, withY] = side(y, e, 1), [nb, vb, withoutY] = side(y, e, 0);
      const [m, w, withZ] = side(z, e, 1), [mb, wb, withoutZ] = side(z, e, 0);
      if (n <= nb || m <= mb) return [];
      growing++;
      if (n - nb > m - mb) treated++;
      if (n >= v.length || mb + 1 >= w.length) return [];
      const p = v[nb + 1], q = w[mb + 1];
      const rest = [
        (n - nb - (m - mb)) * (T(p, n) + y[p]),
        T(e, n) - T(e, m) + (m - mb) * (T(p, n) - T(q, m)),
        (nb && nb * (T(v[1], n) - T(vb[1], nb) + y[v[1]] - y[vb[1]])) -
        (mb && mb * (T(w[1], m) - T(w[1], mb) + z[w[1]] - z[wb[1]])),
      ];
      const epsilon = rest[0] + rest[1] + rest[2], change = withY - withoutY - (withZ - withoutZ);
      return [[(m - mb) * (y[p] - z[q]), ...rest, epsilon, change, (m - mb) * (y[v[n]] - z[q])]];
    });
    const found = termsOfPair(toProblem(instance), y, z);
    deepStrictEqual(
      [found.growing, found.treated, found.undefinedIndex],
      [growing, treated, growing - expected.length],
    );
    close(found.terms.flatMap(listed), expected.flat());
    compared += expected.length;
    leftOut += found.undefinedIndex;
    treatedInAll += treated;
  }
  ok(compared > 100 && leftOut > 0 && treatedInAll > 0);
});

Deno.test("m − m̄ is 1 at an RSU with idle CPUs", () => {
  const [row] = loadDifferences(network([1, 1], [[0.1, 0.2]], { cpus: 2 }), { iterations: [5] });
  deepStrictEqual([row.converged, row.mean, row.one, row.oneOnChosen], [true, 1, 1, 1]);
});

Deno.test("m − m̄ is 0 where a vehicle would take another's place", () => {
  // At ρ = −(1, 0.4, 0.3, 1) each RSU wants its own vehicle, and would stay empty without it.
  const [early, late] = loadDifferences(SQUARE, { iterations: [9, 1] });
  strictEqual(early.converged, false);
  deepStrictEqual([late.one, late.zero, late.other, late.oneOnChosen], [0.5, 0.5, 0, 1]);
});

Deno.test("a tie between loads is counted both ways", () => {
  // With one CPU, costs 0.4 alone and 0.5 together, and ρ = −0.6: sharing ties with displacing.
  const instance = network([1, 1], [[0.2, 0.2]]);
  for (const vehicle of instance.vehicles) vehicle.deadline = 0.6;
  const [tied] = loadDifferences(instance, { iterations: [3] });
  deepStrictEqual([tied.zero, tied.oneWithTies], [1, 1]);
});
