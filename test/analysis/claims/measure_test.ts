// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, rejects, strictEqual, throws } from "node:assert";
import { EXPANDING, TWO_FIXED_POINTS } from "../../../lib/analysis/claims/counterexamples.ts";
import { CLAIMS, MAIN_CLAIMS } from "../../../lib/analysis/claims/list.ts";
import { page } from "../../../lib/analysis/claims/page.ts";
import { Sampler } from "../../../lib/analysis/claims/sampler.ts";
import * as analysis from "../../../lib/analysis/mod.ts";
import { runMeasuringSync } from "../../../lib/analysis/trials/run_measuring.ts";
import { HIGHWAY } from "../../../lib/scenarios/highway.ts";
import { override, sample } from "../../../lib/scenarios/scenario.ts";
import { traceMp } from "../../../lib/solvers/mp/trace.ts";
import { solve } from "../../../lib/solvers/solve.ts";
import { ORDERS } from "../../../lib/analysis/claims/complexity.ts";
import { network } from "../proof/cases.ts";

const { bestIterate, claimRows, paperClaims, showClaims, verdict } = analysis;
const claims = await paperClaims({ trials: 1, seed: 5 });
const idsOf = (wanted) => claims.filter((one) => one.verdict === wanted).map(({ id }) => id);

Deno.test("on one trial the counterexamples refute, and no simulation result is decided", () => {
  deepStrictEqual(claims.map(({ id }) => id), Object.keys(CLAIMS));
  const theorems = claims.filter(({ kind }) => kind === "theorem").map(({ id }) => id);
  const sound = ["lemma-1", "queue-total"];
  deepStrictEqual(idsOf("holds"), sound);
  deepStrictEqual(idsOf("refuted"), theorems.filter((id) => !sound.includes(id)));
  for (const { id, kind, verdict } of claims) {
    ok(kind !== "simulation" || verdict === "inconclusive", `${id}: ${verdict}`);
  }
});

Deno.test("the released words never lift a claim of the paper", () => {
  const named = (id) => claims.find((one) => one.id === id);
  const kinder = { name: "Kinder", checks: [{ quantity: "x", mean: 0, atMost: 0 }] };
  const refuted = named("fixed-point-optimal");
  strictEqual(verdict({ ...refuted, readings: [...refuted.readings, kinder] }), "does not hold");
  strictEqual(verdict(named("lemma-1")), "holds");
});

Deno.test("the page opens with the ten main claims, and has one line for each claim", () => {
  const lines = page(claims, { trials: 1, seed: 5 }).split("\n").filter((line) =>
    /\*\* \|$/.test(line)
  );
  strictEqual(lines.length, claims.length);
  const main = MAIN_CLAIMS.map((id) => claims.find((one) => one.id === id));
  deepStrictEqual(lines.slice(0, 10), String(showClaims(main)).split("\n").slice(2));
  deepStrictEqual(main.map(({ kind }) => kind), [
    ...Array(5).fill("theorem"),
    ...Array(5).fill("simulation"),
  ]);
  const details = String(showClaims(claims, { details: true })).split("\n");
  const checks = details.filter((line) => /\| (met|missed|too uncertain) \|$/.test(line));
  strictEqual(checks.length, claimRows(claims).length);
});

Deno.test("a wrong id, option or list is refused", async () => {
  await rejects(paperClaims({ only: ["five-bit"] }), /five-bits/);
  await rejects(paperClaims({ trial: 3 }), /trials/);
  await rejects(paperClaims({ trials: 0 }), /trials/);
  throws(() => showClaims(claims[0]), /a list from paperClaims/);
  throws(() => claimRows({ Mine: claims }), /a list from paperClaims/);
});

Deno.test("a sampler's scores are those of solve on a sweep's instances", () => {
  const sampler = new Sampler(2, 7), point = { vehicles: 60, deadline: 0.4 };
  runMeasuringSync(sampler.scores(["gt"], sampler.highway([point])));
  const [, runs] = runMeasuringSync(
    sampler.scores(["best", "gt", "ea"], sampler.highway([{ vehicles: 5 }, point])),
  );
  for (const trial of [0, 1]) {
    const instance = sample(override(HIGHWAY, point), { seed: 7, trial });
    for (const [name, solver] of Object.entries({ best: bestIterate, gt: "gt", ea: "ea" })) {
      const solution = solve(instance, solver, { seed: 7, trial });
      for (const metric of ["objective", "meanDelay", "outage", "overloadRatio"]) {
        strictEqual(runs[name][metric][trial], solution[metric]);
      }
      deepStrictEqual(runs[name].delays[trial], solution.delays.map(({ total }) => total));
      strictEqual(runs[name].offloaded[trial], solution.loads.reduce((a, b) => a + b) / 60);
    }
    const iterates = traceMp(instance, { iterations: 30 }).map((step) => step.objective);
    ok(Math.abs(runs.best.objective[trial] - Math.min(...iterates)) < 1e-9);
  }
});

Deno.test("equal tasks keep their order at every load, and unequal ones need not", async () => {
  const orders = async (gigacycles) =>
    (await analysis.runProbe(ORDERS, network(gigacycles, [[0.25, 0]]), { iteration: 1 }))[0].orders;
  // Alone the unequal tasks cost 0.45 and 0.4 s, and together 0.55 and 0.6 s.
  deepStrictEqual([await orders([1, 1]), await orders([1, 2])], [1, 2]);
});

Deno.test("the stored counterexamples are those that the searches find", async () => {
  const { links } = await analysis.findExpansion("rho");
  for (const name of ["y", "z"]) {
    deepStrictEqual(links.map((link) => link[name]), [...EXPANDING.rho[name]]);
  }
  const found = await analysis.findTwoFixedPoints();
  deepStrictEqual(found.instance, TWO_FIXED_POINTS.instance);
  deepStrictEqual(found.worse.rho, [...TWO_FIXED_POINTS.worse]);
});
