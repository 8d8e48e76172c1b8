// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual, throws } from "node:assert";
import { report } from "../../../lib/analysis/legacy/page.ts";
import { outcome } from "../../../lib/analysis/legacy/verdict.ts";
import * as analysis from "../../../lib/analysis/mod.ts";

const { checkRows, highwayClaims, mapClaims, theoryClaims, verdict } = analysis;
const check = (mean, low, high) => ({ quantity: "x", mean, low, high, atLeast: 1, atMost: 2 });
const met = check(1.5), missed = check(3), empty = check(NaN);
const verdictFor = (...readings) => verdict({ readings: readings.map((checks) => ({ checks })) });

Deno.test("a user's check is missed only when its whole interval is out of range", () => {
  strictEqual(outcome(check(2, 0, 9)), "met");
  strictEqual(outcome(check(2.1, 1.9, 2.3)), "within noise");
  strictEqual(outcome(check(2.2, 2.1, 2.3)), "missed");
  strictEqual(outcome({ ...met, n: 0 }), "not measured");
  throws(() => outcome({ quantity: "x", mean: 1 }), /could never fail/);
});

Deno.test("on a user's claim, another reading can only raise a failure to a part", () => {
  strictEqual(verdictFor([met, met], [missed]), "holds");
  strictEqual(verdictFor([met, missed], [met]), "holds in part");
  strictEqual(verdictFor([missed], [missed], [met]), "holds in part");
  strictEqual(verdictFor([missed], [met, missed]), "does not hold");
  strictEqual(verdictFor([missed, empty]), "does not hold");
  strictEqual(verdictFor([empty]), "cannot be tested");
  strictEqual(verdictFor(), "cannot be tested");
});

Deno.test("a user's claim gets its rows and its page, where text stays text", () => {
  const readings = [{ name: "Plain", checks: [missed] }, { name: "Kind", checks: [met] }];
  const claim = { id: "a", claim: "A|B <b>", place: "I", criterion: "C.", readings, evidence: "d" };
  const findings = { Part: [claim, { ...claim, id: "b", readings: [] }] };
  deepStrictEqual(
    checkRows(findings).map((row) => [row.verdict, row.readingVerdict, row.outcome]),
    [
      ["holds in part", "does not hold", "missed"],
      ["holds in part", "holds", "met"],
      ["cannot be tested", null, null],
    ],
  );
  const lines = report(findings, { trials: 3, seed: 1 }).split("\n");
  ok(lines.includes(String.raw`| [A\|B \<b\>](#a) | I | holds in part |`));
  ok(lines.includes("| x | 3 | 1 to 2 | missed |"));
});

Deno.test("the released groups have every claim once, and fit the timings that they are given", async () => {
  const timings = [100, 200, 400, 800].map((vehicles) => (
    {
      case: "worst",
      solver: "mp-direct",
      vehicles,
      seconds: vehicles ** 3 * Math.log(vehicles + 1),
    }
  ));
  const { practice, figures } = await highwayClaims({ trials: 1, timings });
  const groups = [theoryClaims({ trials: 1 }), practice, figures, await mapClaims({ trials: 1 })];
  deepStrictEqual(groups.map((group) => group.length), [10, 9, 21, 2]);
  const [power] = practice.find(({ id }) => id === "complexity").readings.at(-1).checks;
  ok(Math.abs(power.mean - 3) < 1e-9);
});
