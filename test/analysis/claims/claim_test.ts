// @ts-nocheck Tests carry no types.
import { strictEqual, throws } from "node:assert";
import { outcome, verdict } from "../../../lib/analysis/claims/claim.ts";

const check = (mean, low, high) => ({ quantity: "x", mean, low, high, atLeast: 1, atMost: 2 });
const met = check(1.5), missed = check(3), empty = check(NaN);
const verdictFor = (...readings) => verdict({ readings: readings.map((checks) => ({ checks })) });

Deno.test("a check is missed only when its whole interval is out of range", () => {
  strictEqual(outcome(check(2, 0, 9)), "met");
  strictEqual(outcome(check(2.1, 1.9, 2.3)), "within noise");
  strictEqual(outcome(check(0.9, 0.8, 1)), "within noise");
  strictEqual(outcome(check(2.2, 2.1, 2.3)), "missed");
  strictEqual(outcome(check(0.8, 0.7, 0.9)), "missed");
  strictEqual(outcome(check(2.001)), "missed");
  strictEqual(outcome({ ...met, n: 0 }), "not measured");
  throws(() => outcome({ quantity: "x", mean: 1 }), /could never fail/);
});

Deno.test("the first reading decides, and another can only raise a failure to a part", () => {
  strictEqual(verdictFor([met, met], [missed]), "holds");
  strictEqual(verdictFor([met, missed], [met]), "holds in part");
  strictEqual(verdictFor([missed], [missed], [met]), "holds in part");
  strictEqual(verdictFor([missed], [met, missed]), "does not hold");
  strictEqual(verdictFor([missed, empty]), "does not hold");
  strictEqual(verdictFor([empty]), "cannot be tested");
  strictEqual(verdictFor(), "cannot be tested");
});
