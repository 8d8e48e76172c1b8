// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { sampleCorrelation } from "simple-statistics";
import { streams } from "../../lib/base/random.ts";

Deno.test("first draws of neighbouring seeds, trials and names are uniform and unrelated", () => {
  const n = 20000;
  for (
    const first of [
      (k) => streams(k)("a")(),
      (k) => streams(1, k)("a")(),
      (k) => streams(1)("a", k)(),
      (k) => streams(1)(`v${k}`)(),
    ]
  ) {
    const draws = Array.from({ length: n }, (_, k) => first(k)), bins = new Array(20).fill(0);
    for (const draw of draws) bins[Math.floor(20 * draw)]++;
    // 43.8 is the 99.9% point of chi-squared with 19 degrees of freedom.
    ok(bins.reduce((sum, count) => sum + (count - n / 20) ** 2 / (n / 20), 0) < 43.8);
    ok(Math.abs(sampleCorrelation(draws.slice(1), draws.slice(0, -1))) < 3.3 / Math.sqrt(n));
  }
});

Deno.test("keys that look alike give different streams", () => {
  const draws = [
    streams(1, 2)(),
    streams(2, 1)(),
    streams(2 ** 32 + 1, 2)(),
    streams(1, 2)("ab", "c"),
    streams(1, 2)("a", "bc"),
  ];
  strictEqual(new Set(draws.map((random) => random())).size, draws.length);
});

Deno.test("the generator's output never changes, because stored studies resume on it", () => {
  const random = streams(1, 0)("placement");
  deepStrictEqual([random(), random()], [0.87492668221239, 0.16752248641569167]);
});
