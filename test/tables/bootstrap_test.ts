// @ts-nocheck Tests carry no types.
import { ok, strictEqual } from "node:assert";
import { bootstrap, quantiles } from "../../lib/tables/bootstrap.ts";
import { ratioInterval } from "../../lib/tables/statistics.ts";
import { near } from "../support/direct.ts";

Deno.test("a ratio of means and its interval, by hand", () => {
  // 12 / 6 = 2. The residuals 1, −1 and 0, over the mean 2, have deviation 1/2; t(2) = 4.303.
  const { mean, high } = ratioInterval([3, 3, 6], [1, 2, 3]);
  near(mean, 2);
  near(high, 2 + 4.303 * 0.5 / Math.sqrt(3), 1e-3);
  strictEqual(ratioInterval([1, 1], [0, 0]).n, 0);
});

Deno.test("the bootstrap of a share is close to the binomial interval", () => {
  const coins = Array.from({ length: 400 }, (_, toss) => toss % 2);
  const { mean, low, high } = bootstrap(coins, (some) => some.reduce((a, b) => a + b) / 400);
  strictEqual(mean, 0.5);
  near(low, 0.451, 0.01);
  near(high, 0.549, 0.01);
});

Deno.test("quantiles pool the groups", () => {
  const at = quantiles([[10, 2], [], [3, 40, 5]]);
  strictEqual([0, 0.5, 1].map(at).join(), "2,5,40");
  ok(Number.isNaN(quantiles([[]])(0.5)));
});
