// @ts-nocheck Tests carry no types.
import { deepStrictEqual, strictEqual, throws } from "node:assert";
import { byDraws, meanShare, pointsAbove } from "../../../lib/analysis/claims/checks.ts";
import { judge, outcome } from "../../../lib/analysis/claims/judge.ts";
import { shown } from "../../../lib/analysis/claims/text.ts";

const check = (mean, low, high, n) => ({
  quantity: "x",
  mean,
  low,
  high,
  n,
  atLeast: 1,
  atMost: 2,
});
const met = check(1.5), missed = check(3), open = check(1.5, 0, 3);

Deno.test("a check is met or missed only by its whole interval", () => {
  strictEqual(outcome(check(1.5, 1, 2, 20)), "met");
  strictEqual(outcome(check(2.2, 2.1, 2.3, 20)), "missed");
  strictEqual(outcome(check(0.8, 0.7, 0.9, 20)), "missed");
  const uncertain = [
    check(1.9, 1.7, 2.1),
    check(2.1, 1.9, 2.3),
    check(1.5, NaN, NaN),
    check(NaN),
    check(1.5, 1.5, 1.5, 3),
    { ...met, n: 0 },
  ];
  for (const one of uncertain) strictEqual(outcome(one), "too uncertain");
  throws(() => outcome({ quantity: "x", mean: 1 }), /could never fail/);
});

Deno.test("each kind of claim has its own verdicts, and noise is never agreement", () => {
  const cases = [
    [met],
    [missed],
    [met, missed],
    [met, open],
    [missed, open],
    [met, missed, open],
    [],
  ];
  const verdicts = (kind) => cases.map((checks) => judge(kind, { checks })).join(", ");
  strictEqual(
    verdicts("theorem"),
    "holds, refuted, refuted, inconclusive, refuted, refuted, inconclusive",
  );
  strictEqual(
    verdicts("simulation"),
    "reproduced, not reproduced, reproduced in part, inconclusive, inconclusive, reproduced in part, inconclusive",
  );
  strictEqual(judge("unpublished", { checks: [met] }), "cannot be tested");
});

Deno.test("a quoted number is judged by the share of hardware draws that give it", () => {
  const verdictAt = (hits) =>
    judge("simulation", { checks: byDraws("", Array.from({ length: 100 }, (_, n) => n < hits)) });
  deepStrictEqual(
    [70, 50, 25, 5, 0].map(verdictAt),
    ["reproduced", "inconclusive", "reproduced in part", "inconclusive", "not reproduced"],
  );
});

Deno.test("a share's interval stays above 0, and a difference of shares is in points", () => {
  strictEqual(meanShare([0, 0, 0, 0.1]).low, 0);
  strictEqual(shown(pointsAbove([0.3, 0.5], [0.4, 0.6])), "−10.0 points");
});
