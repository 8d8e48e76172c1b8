// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { verdict, verdictOf } from "../../../lib/analysis/claims/claim.ts";
import { complexityClaim } from "../../../lib/analysis/claims/complexity.ts";

const timings = (solver, power, kind = "worst") =>
  [100, 200, 400, 800].map((vehicles) => (
    { case: kind, solver, vehicles, seconds: 1e-7 * vehicles ** power * Math.log(vehicles) }
  ));

Deno.test("the fit recovers the power of made-up timings, from the worst case alone", () => {
  const claim = complexityClaim([
    ...timings("mp-direct", 3),
    ...timings("mp", 1),
    ...timings("mp", 2, "queues"),
    ...timings("mp", 0, "road"),
  ]);
  [3, 1, 2, 2].forEach((power, r) => ok(Math.abs(claim.readings[r].checks[0].mean - power) < 0.01));
  deepStrictEqual(claim.readings.map(verdictOf), [
    "does not hold",
    "holds",
    "does not hold",
    "holds",
  ]);
  strictEqual(verdict(complexityClaim(timings("mp-direct", 1))), "holds");
  strictEqual(verdict(complexityClaim([])), "cannot be tested");
});
