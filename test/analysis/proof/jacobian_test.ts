// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { jacobians } from "../../../lib/analysis/legacy/probes.ts";
import { jacobianAt } from "../../../lib/analysis/proof/jacobian.ts";
import { pieceAt } from "../../../lib/analysis/proof/linear.ts";
import { spectrum } from "../../../lib/analysis/proof/spectrum.ts";
import { below, streams } from "../../../lib/base/random.ts";
import { toProblem } from "../../../lib/model/problem.ts";
import { HIGHWAY } from "../../../lib/scenarios/highway.ts";
import { close, crowded, directMap, network, SQUARE, TIED_SQUARE } from "./cases.ts";

const sparse = (rows: number[][]) =>
  rows.map((row) => new Map(row.flatMap((x, j): [number, number][] => x ? [[j, x]] : [])));
const times = (a: number[][], b: number[][]) =>
  a.map((row) => b.map((_, j) => row.reduce((sum, x, k) => sum + x * b[k][j], 0)));
const pairs = ({ eigenvalues }) => eigenvalues.map(({ re, im }) => [re, im]);

Deno.test("the Jacobian on the way is the loop worked by hand, and then it dies", () => {
  // After two iterations ρ₀ and ρ₃ feed each other with slope 1, so they drift. At the fixed point
  // the local cost holds both, and nothing depends on anything.
  const [drifting] = jacobians(SQUARE, { iteration: 1, forms: ["rho"] });
  deepStrictEqual([drifting.at, drifting.entries], ["on the way", [[0, 3, 1], [3, 0, 1]]]);
  deepStrictEqual([pairs(drifting), drifting.zeros, drifting.nilpotency], [
    [[1, 0], [-1, 0]],
    2,
    null,
  ]);
  for (const row of jacobians(SQUARE)) {
    deepStrictEqual([row.at, row.norm, row.nilpotency, row.recovery, row.kink], [
      "fixed point",
      0,
      1,
      1,
      false,
    ]);
  }
});

Deno.test("the Jacobian equals finite differences of the enumerated map", () => {
  const random = streams(2)("cases"), h = 1e-7;
  let wide = 0;
  for (let k = 0; k < 300; k++) {
    const instance = crowded(random), form = k % 2 ? "rho" : "alpha";
    const y = Float64Array.from(instance.links, () => (form === "rho" ? -1.5 : 1.5) * random());
    const image = directMap(instance, form, y), found = pieceAt(toProblem(instance), form, y);
    y.forEach((x, column) => {
      const slopes = directMap(instance, form, y.with(column, x + h)).map((to, e) =>
        (to - image[e]) / h
      );
      close(found.map((row) => row.get(column) ?? 0), slopes, 1e-6);
    });
    wide += found.filter((row) => row.size > 1).length;
  }
  ok(wide > 0);
});

Deno.test("at a kink the steepest piece is reported", () => {
  // With both light ρ at −0.5, serving one ties with serving two, whose slopes add up.
  const problem = toProblem(network([2, 1, 1], [[0.1, 0.1, 0.1], [0.1, null, null]]));
  const at = (a, b) =>
    jacobianAt(problem, "rho", Float64Array.of(0, a, b, 0), 1, streams(1)("nudge"));
  deepStrictEqual([at(-0.5, -0.5).kink, at(-0.5, -0.5).norm], [true, 2]);
  deepStrictEqual([at(-0.55, -0.54).kink, at(-0.55, -0.54).norm], [false, 2]);
  deepStrictEqual([at(-0.45, -0.44).kink, at(-0.45, -0.44).norm], [false, 1]);
});

Deno.test("a fixed point between tied optima is a kink that does not recover", () => {
  const [row] = jacobians(TIED_SQUARE);
  deepStrictEqual([row.kink, row.recovery], [true, null]);
});

Deno.test("on the highway a disturbance dies in as many steps as the nilpotency says", () => {
  const rows = jacobians({ scenario: HIGHWAY, vehicles: [60], trials: 12 })
    .filter((row) => row.at === "fixed point" && !row.kink);
  ok(rows.some((row) => row.nilpotency! > 3));
  for (const row of rows) strictEqual(row.recovery, row.nilpotency);
});

Deno.test("a defective matrix gets its eigenvalues exactly", () => {
  // A Jordan block of size 6, hidden by a change of basis with whole entries.
  const square = (entry) =>
    Array.from({ length: 6 }, (_, i) => Array.from({ length: 6 }, (_, j) => entry(i, j)));
  const basis = square((i, j) => Number(i >= j)),
    inverse = square((i, j) => i === j ? 1 : i === j + 1 ? -1 : 0);
  const hidden = (value) =>
    sparse(times(times(basis, square((i, j) => i === j ? value : j === i + 1 ? 1 : 0)), inverse));
  deepStrictEqual(spectrum(hidden(0)), { zeros: 6, eigenvalues: [] });
  deepStrictEqual(pairs(spectrum(hidden(-1))), Array(6).fill([-1, 0]));
});

Deno.test("a loop has the roots of unity, and Fibonacci's matrix the golden ratio", () => {
  const loop = sparse([[0, 1, 0], [0, 0, 1], [1, 0, 0]]);
  deepStrictEqual(pairs(spectrum(loop)), [[1, 0], [-0.5, 0.866025], [-0.5, -0.866025]]);
  deepStrictEqual(pairs(spectrum(sparse([[1, 1], [1, 0]]))), [[1.618034, 0], [-0.618034, 0]]);
});

Deno.test("the powers of the eigenvalues add up to the traces", () => {
  const random = streams(4)("cases");
  for (let k = 0; k < 60; k++) {
    const length = 2 + k % 6;
    const matrix = Array.from(
      { length },
      () => Array.from({ length }, () => random() < 0.5 ? below(random, 3) - 1 : 0),
    );
    const { zeros, eigenvalues } = spectrum(sparse(matrix));
    strictEqual(zeros + eigenvalues!.length, length);
    for (let p = 1, power = matrix; p <= length; p++, power = times(power, matrix)) {
      const sum = eigenvalues!.reduce(
        (s, { re, im }) => s + Math.hypot(re, im) ** p * Math.cos(p * Math.atan2(im, re)),
        0,
      );
      close([sum], [power.reduce((s, row, i) => s + row[i], 0)], 0.01);
    }
  }
});
