// @ts-nocheck Tests carry no types.
import { strictEqual } from "node:assert";
import { pooled, termStatistics } from "../../../lib/analysis/proof/term_statistics.ts";
import { close } from "./cases.ts";

Deno.test("copies within a cluster do not narrow a pooled interval", () => {
  // The t interval of 1, 2, 3 is 2 ± 4.3027 / √3.
  const { mean, low, high, n } = pooled([1, 2, 3].map((x) => Array(50).fill(x)));
  close([mean, low, high, n], [2, 2 - 2.4841, 2 + 2.4841, 150], 1e-4);
  strictEqual(pooled([[1, 1, 1], [5], []]).mean, 2);
});

Deno.test("the statistics of three links are those worked by hand", () => {
  const link = (first, epsilon, difference, lower, treated) => (
    {
      first,
      second: epsilon,
      third: 0,
      fourth: 0,
      epsilon,
      difference,
      lower,
      treated,
      printedDifference: first + epsilon,
    }
  );
  const row = (trial, counts, terms) => ({
    form: "rho",
    sampling: "distant",
    trial,
    ...counts,
    terms,
  });
  const found = termStatistics([
    // The first is inside both bounds. The second is above 0.3 − 0.1, but within 0.02 of 0.3.
    row(0, { links: 10, growing: 3, treated: 2 }, [
      link(0.1, 0.1, 0.15, 0, true),
      link(0.3, -0.1, 0.31, 0.3, false),
    ]),
    // Below its lower bound, however ε₀ is read.
    row(1, { links: 10, growing: 1, treated: 0 }, [link(-0.1, 0, -0.5, -0.1, false)]),
  ]);
  const read = (scope, ...names) =>
    names.map((name) =>
      found.find((r) => r.scope === scope && `${r.statistic} ${r.of}` === name).mean
    );
  close(read("growing", "share in scope", "share left out"), [0.2, 0.25]);
  close(read("growing", "mean first", "variance first", "size first"), [0.1, 0.08 / 3, 0.5 / 3]);
  close(read("growing", "holds upper", "holds lower", "holds both"), [2 / 3, 2 / 3, 1 / 3]);
  close(read("growing", "nearly holds upper", "nearly holds both"), [2 / 3, 1 / 3]);
  close(read("growing", "holds as printed both"), [1]);
  close(read("treated", "share in scope", "share left out", "nearly holds both"), [0.1, 0.5, 0]);
});
