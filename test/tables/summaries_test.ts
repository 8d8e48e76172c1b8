import { deepStrictEqual, ok, strictEqual, throws } from "node:assert";
import { compare, summarize } from "offramp";

/** Rows of a sweep over `size`, from each solver's values by trial. */
function rowsOf(values, size = 1) {
  return Object.entries(values).flatMap(([solver, own]) =>
    own.map((meanDelay, trial) => ({ size, trial, solver, meanDelay }))
  );
}

const rounded = (frame) =>
  frame.toRecords().map((row) =>
    Object.values(row).map((cell) => typeof cell === "number" ? +cell.toFixed(3) : cell)
  );

Deno.test("summarize gives a mean and interval per point and solver, without empty cells", () => {
  const rows = [...rowsOf({ a: [1, 2, 3, null], b: [null] }), ...rowsOf({ a: [5] }, 2)];
  deepStrictEqual(summarize(rows).columns, ["size", "solver", "mean", "low", "high", "n"]);
  // The standard error of 1, 2, 3 is 1/√3, and t is 4.303.
  deepStrictEqual(rounded(summarize(rows)), [
    [1, "a", 2, -0.484, 4.484, 3],
    [1, "b", NaN, NaN, NaN, 0],
    [2, "a", 5, NaN, NaN, 1],
  ]);
});

Deno.test("repeating the rows of a trial does not narrow the interval", () => {
  const rows = rowsOf({ a: [1, 2, 3] });
  deepStrictEqual(rounded(summarize([...rows, ...rows, ...rows])), rounded(summarize(rows)));
  strictEqual(summarize([...rows, rows[2]]).toRecords()[0].mean, 9 / 4);
});

Deno.test("a share has an interval even if all agree, and one unproven row marks its group", () => {
  const rows = [true, false, true].map((proven, trial) => ({ trial, proven, converged: true }));
  const [{ mean, low, high, proven }] = summarize(rows, { y: "converged" }).toRecords();
  deepStrictEqual([mean, high, proven], [1, 1, false]);
  ok(Math.abs(low - 3 / (3 + 1.96 ** 2)) < 1e-4);
});

Deno.test("compare pairs rows by trial, whatever their order", () => {
  const rows = rowsOf({ a: [10, 21, 32, 7], b: [10, 20, 30] });
  const shuffled = [...rows.slice(0, 4), ...rows.slice(4).reverse()];
  // The differences are 0, 1 and 2: t = √3 on two degrees of freedom, so p = 1 − √(3/5).
  deepStrictEqual(rounded(compare(shuffled, "a", "b")), [[
    1,
    "a",
    "b",
    1,
    -1.484,
    3.484,
    3,
    0.225,
    0,
    1,
    2,
  ]]);
});

Deno.test("summaries refuse what would mislead", () => {
  const rows = rowsOf({ mine: [1, 2], b: [1, 2] })
    .map((row) => ({ ...row, objective: 1, objectiveName: row.solver, list: [1] }));
  throws(() => compare(rows, "mien", "b"), /Did you mean "mine"/);
  throws(() => compare(rows, "mine", "b", { y: "objective" }), /different objectives/);
  throws(() => compare([...rows, ...rows], "mine", "b"), /2 rows for trial 0/);
  throws(() => summarize(rows, { y: "meandelay" }), /Did you mean "meanDelay"/);
  throws(() => summarize(rows, { y: "list" }), /explode/);
  throws(() => summarize(rows, { x: "size" }), /Unknown option/);
});
