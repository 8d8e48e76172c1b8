// @ts-nocheck Tests carry no types.
import { deepStrictEqual, notDeepStrictEqual, ok, strictEqual } from "node:assert";
import { reading, runsOn } from "../../../lib/analysis/claims/runs.ts";
import { AUTHORS, bestIterate, bestIterateOver } from "../../../lib/analysis/claims/settings.ts";
import { HIGHWAY } from "../../../lib/scenarios/highway.ts";
import { override, sample } from "../../../lib/scenarios/scenario.ts";
import { traceMp } from "../../../lib/solvers/mp/trace.ts";
import { solve } from "../../../lib/solvers/solve.ts";

const road = (parameters, trial) => sample(override(HIGHWAY, parameters), { seed: 7, trial });

Deno.test("a run is that of solve on a sweep's instances, kept by point and options", async () => {
  const runs = runsOn(2, 7);
  const first = await runs.run("gt", { vehicles: 50 });
  const direct = (trial) => solve(road({ vehicles: 50 }, trial), "gt", { seed: 7, trial });
  deepStrictEqual(first.meanDelay, [direct(0).meanDelay, direct(1).meanDelay]);
  strictEqual(await runs.run("gt", { capacity: 20, vehicles: 50 }), first);
  notDeepStrictEqual(await runs.run("gt", { vehicles: 50, capacity: 2 }), first);
  notDeepStrictEqual(await runs.run("gt", { vehicles: 50 }, { rounds: 1 }), first);
});

Deno.test("the authors' setting changes the instances, and takes MP's best iterate", async () => {
  let found;
  await reading(runsOn(4, 7), AUTHORS, async (run) => {
    found = (await run("mp", { vehicles: 60 })).objective;
    return [];
  });
  found.forEach((objective, trial) => {
    const instance = road({ ...AUTHORS.parameters, vehicles: 60 }, trial);
    const iterates = traceMp(instance, { iterations: 30 }).map((step) => step.objective);
    ok(Math.abs(objective - Math.min(...iterates)) < 1e-9);
    const overPerfectChannel = solve(instance, bestIterateOver({}));
    deepStrictEqual(overPerfectChannel.assignment, solve(instance, bestIterate).assignment);
  });
});
