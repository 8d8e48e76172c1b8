// @ts-nocheck Tests carry no types.
import { deepStrictEqual, notDeepStrictEqual, ok, strictEqual } from "node:assert";
import { lemmaOne, longRuns, optimalityIdentity } from "../../../lib/analysis/legacy/probes.ts";
import { identity } from "../../../lib/analysis/proof/optimality.ts";
import { twoFixedPoints } from "../../../lib/analysis/legacy/probes.ts";
import { streams } from "../../../lib/base/random.ts";
import { toProblem } from "../../../lib/model/problem.ts";
import { HIGHWAY } from "../../../lib/scenarios/highway.ts";
import { override, sample } from "../../../lib/scenarios/scenario.ts";
import { solve } from "../../../lib/solvers/solve.ts";
import {
  allAssignments,
  apart,
  close,
  crowded,
  directAlpha,
  directMap,
  directRho,
  localCost,
  network,
  SQUARE,
  TIED_SQUARE,
} from "./cases.ts";

Deno.test("every start reaches the one fixed point worked by hand", () => {
  const rows = longRuns(SQUARE, { starts: 4 });
  deepStrictEqual(
    rows.map((row) => [row.fixedPoint, row.gap, row.undecided]),
    Array(5).fill([0, 0, 0]),
  );
  strictEqual(rows[0].iterations, 5);
  const [cut] = longRuns(SQUARE, { limit: 3 });
  deepStrictEqual([cut.fate, cut.period, cut.fixedPoint], ["unsettled", null, null]);
});

Deno.test("a tie leaves both vehicles undecided", () => {
  const [row] = longRuns(TIED_SQUARE);
  deepStrictEqual([row.fate, row.undecided], ["fixed point", 2]);
});

Deno.test("periods and gaps equal those from enumeration", () => {
  const random = streams(11)("cases");
  let cycles = 0;
  for (let k = 0; k < 400; k++) {
    const instance = crowded(random, 5), [row] = longRuns(instance, { limit: 200 });
    if (row.fate === "unsettled") continue;
    const path = [instance.links.map(() => 0)];
    for (let t = 0; t < row.iterations + 24; t++) path.unshift(directMap(instance, "rho", path[0]));
    strictEqual(row.period, path.findIndex((rho, t) => t > 0 && apart(rho, path[0]) < 1e-9));
    if (row.fate === "cycle") cycles++;
    const [{ total }] = allAssignments(instance);
    const gaps = Array.from(
      { length: row.period! },
      (_, t) => solve(instance, "mp", { iterations: row.iterations + 1 + t }).objective / total - 1,
    );
    const mean = gaps.reduce((a, b) => a + b) / gaps.length;
    close([row.bestGap, row.gap, row.worstGap], [Math.min(...gaps), mean, Math.max(...gaps)]);
  }
  ok(cycles >= 3);
});

Deno.test("the search finds two fixed points without ties, of which one is not optimal", () => {
  const { instance, better, worse } = twoFixedPoints();
  const ranking = allAssignments(instance);
  // The figures that the notebook works through by hand.
  close([worse.alpha[1], worse.rho[0], worse.rho[2], worse.objective], [1.6, -0.9, -1, 2.4]);
  for (const { alpha, rho, assignment, objective } of [better, worse]) {
    close(directAlpha(instance, rho), alpha);
    close(directRho(instance, alpha), rho);
    const p = alpha.map((x, e) => x + rho[e]);
    ok(p.every((x) => Math.abs(x) > 0.05));
    instance.links.forEach((link, e) =>
      strictEqual(p[e] < 0, assignment[link.vehicle] === link.rsu)
    );
    close([objective], [ranking.find((each) => `${each.assignment}` === `${assignment}`)!.total]);
  }
  deepStrictEqual(better.assignment, ranking[0].assignment);
  notDeepStrictEqual(worse.assignment, better.assignment);
  ok(ranking[1].total > ranking[0].total + 0.05, "the optimum is unique, as the paper assumes");
  const reached = longRuns(instance, { starts: 1000 }).filter((row) => row.fate === "fixed point");
  ok(new Set(reached.map((row) => row.fixedPoint)).size > 1 && reached.some((row) => row.gap > 0));
});

Deno.test("on the paper's own highway, MP can converge from ρ = 0 to a worse assignment", () => {
  const instance = sample(override(HIGHWAY, { vehicles: 60 }), { seed: 1, trial: 1979 });
  const [row] = longRuns(instance), mp = solve(instance, "mp", { iterations: 2000 });
  deepStrictEqual([row.fate, row.undecided, mp.converged, mp.repaired], [
    "fixed point",
    0,
    true,
    0,
  ]);
  ok(row.gap > 1e-5);
  close([row.gap], [mp.objective / solve(instance, "exact").objective - 1]);
});

Deno.test("Lemma 1 applies to the vehicles worked by hand", () => {
  // Vehicle 0 of SQUARE at iteration 2: α = (0.3, 0.7), printed ρ = −(0.5, 0.3), so p = (−0.2, 0.4),
  // and the local p is 0.7: it holds. No vehicle has a negative p at iteration 1, where ρ = 0.
  const rows = lemmaOne(SQUARE, { iterations: [1, 2] }).filter((row) => row.reading === "printed");
  deepStrictEqual(rows.map((row) => [row.applies, row.violated]), [[0, 0], [2, 0]]);
});

Deno.test("Lemma 1 is counted as by its statement, and holds with the answered ρ", () => {
  const random = streams(5)("cases");
  let broken = 0;
  for (let k = 0; k < 30; k++) {
    const instance = crowded(random), { vehicles, links } = instance;
    const alphas = [directAlpha(instance, links.map(() => 0))];
    for (let t = 1; t < 4; t++) alphas.push(directMap(instance, "alpha", alphas[t - 1]));
    const violated = vehicles.filter((_, i) => {
      const [before, now] = alphas.slice(2).map((
        alpha,
      ) => [localCost(instance, i), ...alpha.filter((_, e) => links[e].vehicle === i)]);
      const p = now.map((x, a) => x - Math.min(...before.toSpliced(a, 1)));
      return p.some((p0, a0) => p0 < -1e-9 && p.some((x, a) => a !== a0 && x < -p0 - 1e-8));
    }).length;
    deepStrictEqual(lemmaOne(instance, { iterations: [4] }).map((row) => row.violated), [
      violated,
      0,
    ]);
    broken += violated;
  }
  ok(broken > 0);
});

Deno.test("the identity of the optimality proof fails for one vehicle and one RSU", () => {
  // α = 0.3 at the RSU and 1 locally; ρ = −1 and −0.3. The rival runs locally, where p = 0.7.
  const rows = optimalityIdentity(network([1], [[0.1]]));
  const { sumP, deltaT, deltaRho, residual, deltaObjective } = rows.find((row) =>
    row.rival === "one move"
  )!;
  close([sumP, deltaT, deltaRho, residual, deltaObjective], [0.7, 0.7, 0.7, -0.7, 0.7]);
  deepStrictEqual(rows.map((row) => row.moved), [0, 0, 1]);
});

Deno.test("ΔT as printed leaves out the vehicles that stay", () => {
  // Together each costs 0.4, alone 0.3; α = 0.5. Moving one to its 1 s CPU saves the other 0.1.
  const problem = toProblem(network([1, 1], [[0.1, 0.1]]));
  const found = identity(
    problem,
    Float64Array.of(0.5, 0.5),
    Float64Array.of(-1, -1),
    Int32Array.of(-1, 1),
  );
  close([found.sumP, found.deltaT, found.deltaRho, found.deltaObjective], [0.5, 0.6, 0.5, 0.5]);
});
