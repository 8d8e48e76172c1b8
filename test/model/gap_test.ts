import { ok, strictEqual, throws } from "node:assert";
import { gap } from "../../lib/model/gap.ts";
import { HIGHWAY } from "../../lib/scenarios/highway.ts";
import { sample } from "../../lib/scenarios/scenario.ts";
import { solve } from "../../lib/solvers/solve.ts";

Deno.test("a gap is never too small, however early exact is stopped", () => {
  const instance = sample(HIGHWAY), { objective } = solve(instance, "gt");
  const truth = objective / solve(instance, "exact").objective - 1;
  for (const workLimit of [0, 3e4]) {
    const stopped = solve(instance, "exact", { workLimit });
    strictEqual(stopped.proven, false);
    ok(gap(objective, stopped) > truth && gap(stopped.objective, stopped) > 0);
  }
});

Deno.test("a gap below 0 is an error, beyond the rounding of a proof", () => {
  throws(() => gap(0.971, { objective: 1, proven: true }), /below the optimum 1/);
  throws(() => gap(7, { objective: 9, lowerBound: 8 }), /below the lower bound 8/);
  strictEqual(gap(1 - 1e-11, { objective: 1, proven: true }), 0);
  strictEqual(gap(-9, { objective: -10, proven: true }), 0.1);
  strictEqual(gap(1, { objective: 1 }), NaN);
  strictEqual(gap(1, { objective: 0, proven: true }), NaN);
});
