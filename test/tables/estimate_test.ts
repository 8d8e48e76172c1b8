import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { bars, lines, summarize, table } from "offramp";
import { streams } from "../../lib/base/random.ts";
import { estimate } from "../../lib/tables/estimate.ts";

/** Eight trials of ten rows each, which share most of their noise. */
function clustered(random) {
  return Array.from({ length: 8 }, (_, trial) => {
    const shared = random() - 0.5;
    return Array.from({ length: 10 }, () => ({ x: 1, trial, y: shared + (random() - 0.5) / 5 }));
  }).flat();
}

Deno.test("the interval of rows that share trials holds the true mean 95 times in 100", () => {
  const random = streams(3)();
  const intervals = Array.from({ length: 1000 }, () => estimate(clustered(random), "y"));
  const covered = intervals.filter(({ low, high }) => low < 0 && high > 0).length;
  ok(covered > 920 && covered < 975, String(covered));
});

Deno.test("charts and tables show the interval of summarize", async () => {
  const rows = clustered(streams(4)());
  const [{ x, mean, low, high, n }] = summarize(rows, { y: "y", by: "x" }).toRecords();
  strictEqual(n, 8);
  for (const chart of [lines, bars]) {
    const given = chart([{ x, y: mean, low, high }], { x: "x", y: "y", low: "low", high: "high" });
    strictEqual(await chart(rows, { x: "x", y: "y" }).svg(), await given.svg());
  }
  deepStrictEqual(
    table(rows, { y: "y", by: "x" }).markdown(),
    table([{ x, y: { mean, low, high } }]).markdown(),
  );
});
