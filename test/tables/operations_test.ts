import { deepStrictEqual, ok, strictEqual, throws } from "node:assert";
import * as fc from "fast-check";
import pl from "nodejs-polars";
import { aggregate, assign, column, concat, count, maxRow, mean, melt, minRow } from "offramp";
import { compare, fixed, listed, ms, only, pivot, quantile, slope, sum } from "offramp";
import { unique, where } from "offramp";

const ROWS = [
  { vehicles: 10, trial: 0, solver: "mp", gap: 1, fate: "unsettled" },
  { vehicles: 10, trial: 0, solver: "gt", gap: 4, fate: "cycle" },
  { vehicles: 20, trial: 0, solver: "mp", gap: 3, fate: "cycle" },
  { vehicles: 20, trial: 0, solver: "gt", gap: null, fate: "cycle" },
];

Deno.test("the statistics of groups are those of polars, from lists and frames alike", () => {
  const value = fc.option(fc.integer({ min: -99, max: 99 }), { freq: 5 });
  const row = fc.record({ key: fc.constantFrom("a", "b", "c"), value });
  const property = fc.property(fc.array(row, { maxLength: 20 }), (rest) => {
    const rows = [..."abc"].map((key) => ({ key, value: 0.5 })).concat(rest);
    const frame = pl.DataFrame(rows);
    for (const data of [rows, frame]) {
      for (const { key, own } of aggregate(data, "key", (own) => ({ own }))) {
        const values = frame.filter(pl.col("key").eq(pl.lit(key))).getColumn("value");
        const pairs = [
          [mean(own, "value"), values.mean()],
          [sum(data, "value", { key }), values.sum()],
          [quantile(data, "value", 0.3, { key }), values.quantile(0.3, "linear")],
          [maxRow(own, "value").value, values.max()],
          [minRow(own, "value").value, values.min()],
          [count(data, { key }), values.length],
        ];
        for (const [ours, theirs] of pairs) ok(Math.abs(ours - theirs) < 1e-9, `${ours} ${theirs}`);
      }
    }
  });
  fc.assert(property, { seed: 1, numRuns: 30 });
});

Deno.test("a match is values, lists of values or a test", () => {
  deepStrictEqual(where(ROWS, { solver: ["gt", "mp"], vehicles: 20 }), ROWS.slice(2));
  deepStrictEqual(column(ROWS, "gap", (row) => row.gap > 2), [4, 3]);
  deepStrictEqual(only(ROWS, { gap: null }), ROWS[3]);
  deepStrictEqual(unique(ROWS, "solver"), ["mp", "gt"]);
  strictEqual(count(ROWS, { fate: "fixed point" }), 0);
  strictEqual(count([{ deadline: 0.1 + 0.2 }], { deadline: 0.3 }), 1);
  strictEqual(count([{ deadline: 0.1 * 3 / 0.3 + 1e-15 }], { deadline: 1 }), 1);
  strictEqual(mean(ROWS, "gap", () => false), NaN);
  strictEqual(slope(ROWS, "vehicles", "gap").toFixed(9), "0.050000000");
});

Deno.test("a slip is an error that names it, and never an empty answer", () => {
  const slips = [
    [() => where(ROWS, { solvr: "mp" }), /Did you mean "solver"/],
    [() => where(ROWS, { solver: ["mp", "pd"] }), /Unknown solver "pd".*Known: mp, gt/],
    [() => where(ROWS, { vehicles: "10" }), /no row has "10" as its vehicles. There are: 10, 20/],
    [() => where(ROWS, { vehicles: 20, fate: "unsettled" }), /no row has all of/],
    [() => where(ROWS, { solver: undefined }), /no row has nothing as its solver/],
    [() => where(ROWS, (row) => row.gapp > 0), /Did you mean "gap"/],
    [() => where(ROWS, () => {}), /true or false, found nothing/],
    [() => where(ROWS, "solver == mp"), /expected values such as/],
    [() => where(ROWS), /expected values such as/],
    [() => where(Promise.resolve(ROWS), {}), /Put "await"/],
    [() => count(ROWS, { solver: "pd" }), /Unknown solver/],
    [() => count(ROWS, { fate: "unsetled" }), /Did you mean "unsettled"/],
    [() => count(ROWS, { fate: "cylce" }), /Did you mean "cycle"/],
    [() => count(ROWS, { vehicles: "10" }), /no row has "10"/],
    [() => only(ROWS, { solver: "mp" }), /found 2. They differ in "vehicles"/],
    [() => mean(ROWS, "delay"), /Unknown column "delay"/],
    [() => mean(ROWS, "fate"), /expected numbers/],
    [() => quantile(ROWS, "gap", 95), /from 0 to 1, found 95/],
    [() => maxRow(ROWS.slice(3), "gap"), /no row has a value in "gap"/],
    [() => assign(ROWS, (row) => ({ twice: 2 * row.gapp })), /Did you mean "gap"/],
    [() => assign(ROWS, () => {}), /both kinds of brackets/],
    [() => aggregate(ROWS, "solver", { gap: "mean" }), /expected a function/],
    [() => concat([ROWS, ROWS], "from"), /expected named tables/],
    [() => concat({ ROWS }, "solver"), /"solver" is a column already/],
    [() => pivot(ROWS, { index: "trial", columns: "solver", values: "gap" }), /2 rows have/],
  ];
  for (const [slip, message] of slips) throws(slip, { name: "InputError", message });
});

Deno.test("melt undoes pivot, and neither changes its table", () => {
  const before = structuredClone(ROWS);
  const wide = pivot(ROWS, { index: "vehicles", columns: "solver", values: "gap" });
  deepStrictEqual(
    melt(wide, ["mp", "gt"]),
    ROWS.map(({ vehicles, solver, gap }) => ({ vehicles, variable: solver, value: gap })),
  );
  deepStrictEqual(column(assign(ROWS, () => ({ gap: 0 })), "gap"), [0, 0, 0, 0]);
  deepStrictEqual(ROWS, before);
});

Deno.test("compare takes several solvers on its left", () => {
  const rows = [0, 1].flatMap((trial) =>
    [["a", 5 + trial], ["b", 9], ["exact", 2 * trial]].map(([solver, y]) => ({ trial, solver, y }))
  );
  const excess = compare(rows, ["a", "b"], "exact", { y: "y" });
  deepStrictEqual([column(excess, "solver"), column(excess, "mean")], [["a", "b"], [4.5, 8]]);
});

Deno.test("numbers and lists in a sentence", () => {
  deepStrictEqual(
    [ms(-0.0021, 1), ms(null), fixed(NaN), listed([1, 2, 3]), listed([])],
    ["−2.1 ms", "–", "–", "1, 2 and 3", "none"],
  );
});
