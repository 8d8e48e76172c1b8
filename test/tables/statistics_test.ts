import { deepStrictEqual, ok, strictEqual, throws } from "node:assert";
import { meanInterval, pairedTest, shareInterval } from "../../lib/tables/statistics.ts";
import { streams } from "../../lib/base/random.ts";

function close(found, expected, within) {
  ok(Math.abs(found - expected) <= within, `${found} is not ${expected}`);
}

/** n values whose mean is `t` standard errors from 0, where the standard error is 1. */
function valuesWith(t, n) {
  const spread = Math.sqrt(n * (n - 1) / 2);
  return Array.from({ length: n }, (_, at) => t + ([spread, -spread][at] ?? 0));
}
const twoTails = (t, freedom) =>
  pairedTest(valuesWith(t, freedom + 1), new Array(freedom + 1).fill(0)).p;
const critical = (freedom) => meanInterval(valuesWith(0, freedom + 1)).high;

Deno.test("Student's tails equal the closed forms for one and two degrees of freedom", () => {
  for (const t of [0.01, 0.5, 1, 3, 40, 1e4]) {
    close(twoTails(t, 1) / (2 / Math.PI * Math.atan(1 / t)), 1, 1e-10);
    close(twoTails(-t, 2) / (1 - t / Math.sqrt(2 + t * t)), 1, 1e-7);
  }
});

Deno.test("critical values equal those of the printed tables", () => {
  const tables = { 1: 12.706, 4: 2.776, 9: 2.262, 30: 2.042, 120: 1.98, 1e6: 1.96 };
  for (const [freedom, t] of Object.entries(tables)) close(critical(Number(freedom)), t, 5e-4);
});

Deno.test("the paired test gives the known result on Student's sleep data", () => {
  const first = [0.7, -1.6, -0.2, -1.2, -0.1, 3.4, 3.7, 0.8, 0, 2];
  const second = [1.9, 0.8, 1.1, 0.1, -0.1, 4.4, 5.5, 1.6, 4.6, 3.4];
  const { mean, low, high, p, n } = pairedTest(first, second);
  strictEqual(n, 10);
  close(mean, -1.58, 1e-12);
  close(low, -2.4598858, 1e-7);
  close(high, -0.7001142, 1e-7);
  close(p, 0.002833, 1e-6);
});

Deno.test("the interval of five normal values holds the true mean 95 times in 100", () => {
  const random = streams(1)("test");
  const normal = () => Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random());
  const covered = Array.from({ length: 20_000 }, () => meanInterval(Array.from("12345", normal)))
    .filter(({ low, high }) => low < 0 && high > 0);
  close(covered.length / 20_000, 0.95, 0.005);
});

Deno.test("the ends of Wilson's interval are 1.96 of their own standard errors away", () => {
  const { low, high } = shareInterval(7, 20);
  for (const end of [low, high]) {
    close(Math.abs(end - 0.35) / Math.sqrt(end * (1 - end) / 20), 1.959964, 1e-6);
  }
  deepStrictEqual([shareInterval(0, 5).low, shareInterval(5, 5).high], [0, 1]);
  throws(() => shareInterval(6, 5), /at most 5/);
});

Deno.test("too few values, or equal ones, give no invented spread", () => {
  deepStrictEqual(meanInterval([3]), { mean: 3, low: NaN, high: NaN, n: 1 });
  deepStrictEqual(meanInterval([0.1, 0.1, 0.1]), { mean: 0.1, low: 0.1, high: 0.1, n: 3 });
  strictEqual(pairedTest([1, 2], [1, 2]).p, 1);
  strictEqual(pairedTest([2, 3], [1, 2]).p, 0);
  throws(() => pairedTest([1], [1, 2]), /one length/);
});
