import { deepStrictEqual, match, ok, strictEqual, throws } from "node:assert";
import pl from "nodejs-polars";
import { bars } from "../../lib/figures/bars.ts";
import { cdf, histogram } from "../../lib/figures/distributions.ts";
import { panels } from "../../lib/figures/figure.ts";
import { lines } from "../../lib/figures/lines.ts";
import { scatter } from "../../lib/figures/scatter.ts";
import { DELAY, readChart, results, texts } from "./support.ts";

function near(found, expected, tolerance = 2e-3) {
  const [a, b] = [found.flat(), expected.flat()];
  strictEqual(a.length, b.length, `${a} against ${b}`);
  ok(a.every((value, n) => Math.abs(value - b[n]) <= tolerance), `${a} against ${b}`);
}

Deno.test("a line runs through the means, in a band of Student's 95% interval", async () => {
  const rows = [[2, 1], [1, 0], [1, 1], [1, 2], [2, 3], [2, 5]].map(([x, y]) => ({ x, y }));
  const { marks, corners } = await readChart(lines(rows, { x: "x", y: "y" }));
  near(corners(marks("line")[0]), [[1, 1], [2, 3]]);
  // Standard deviations of 1 and 2 over three values, and t = 4.303 at two degrees of freedom.
  const half = 4.303 / Math.sqrt(3);
  const band = [[1, 1 + half], [2, 3 + 2 * half], [2, 3 - 2 * half], [1, 1 - half]];
  near(corners(marks("area")[0]), band);
});

Deno.test("a summary is drawn with its own interval, and a gap in percent", async () => {
  const rows = [{ x: 1, mean: 2, low: 1, high: 5 }, { x: 2, mean: 3, low: 2.5, high: 4 }];
  const summary = await readChart(lines(rows, { x: "x", y: "mean" }));
  near(summary.corners(summary.marks("area")[0]), [[1, 5], [2, 4], [2, 2.5], [1, 1]]);
  const gaps = [{ x: 1, gap: 0.01 }, { x: 2, gap: 0.03 }];
  for (const [yAxis, top] of [[{}, 3], [{ label: "Gap (%)" }, 3], [{ label: "Ratio" }, 0.03]]) {
    const { marks, corners } = await readChart(lines(gaps, { x: "x", y: "gap", yAxis }));
    near(corners(marks("line")[0])[1], [2, top]);
  }
});

Deno.test("a share of yes and no has Wilson's interval, as in a summary", async () => {
  const rows = [1, 2].flatMap((x) => Array.from({ length: 10 }, () => ({ x, y: x === 2 })));
  const { marks, corners } = await readChart(lines(rows, { x: "x", y: "y" }));
  // None of ten: up to z² / (10 + z²).
  near(corners(marks("area")[0]), [[1, 0.2775], [2, 1], [2, 0.7225], [1, 0]]);
});

Deno.test("reference lines lie at their values, with one legend entry for a label", async () => {
  const references = [{ y: 0.1, solver: "exact" }, { y: 0.15, solver: "exact" }, {
    y: 0.5,
    label: "Top",
  }];
  const figure = lines(results(), { ...DELAY, references });
  const { marks, y } = await readChart(figure);
  near(marks("rule").map((rule) => y(+rule.y1)), [0.1, 0.15, 0.5]);
  deepStrictEqual((await texts(figure)).filter((t) => /Optimum|Top/.test(t)), [
    "Optimum (capped)",
    "Top",
  ]);
});

Deno.test("a DataFrame gives the figure that its rows give", async () => {
  strictEqual(
    await lines(pl.DataFrame(results()), DELAY).svg(),
    await lines(results(), DELAY).svg(),
  );
});

Deno.test("a CDF steps up by each value's share, ties included", async () => {
  const { marks, corners } = await readChart(cdf([4, 2, 1, 2].map((x) => ({ x })), { x: "x" }));
  near(corners(marks("line")[0]), [[1, 0], [1, 0.25], [2, 0.25], [2, 0.75], [4, 0.75], [4, 1]]);
});

Deno.test("a CDF of 50,000 values stays small, and on the true curve", async () => {
  const rows = Array.from({ length: 50_000 }, (_, n) => ({ x: Math.sqrt(n / 50_000) }));
  const figure = cdf(rows, { x: "x" });
  ok((await figure.svg()).length < 6000);
  const { marks, corners } = await readChart(figure);
  const points = corners(marks("line")[0]);
  const middles = points.slice(1).map((
    [x, y],
    n,
  ) => [(x + points[n][0]) / 2, (y + points[n][1]) / 2]);
  near(middles.map(([, y]) => y), middles.map(([x]) => x * x), 0.006);
});

Deno.test("a histogram gives each bin its share, and says what its bins leave out", async () => {
  const rows = [0, 0.5, 1, 2, 7].map((x) => ({ x }));
  const figure = histogram(rows, { x: "x", bins: [0, 1, 1.5, 2] });
  const { marks, corners } = await readChart(figure);
  near(corners(marks("line")[0]), [[0, 0], [0, 40], [1, 40], [1, 20], [2, 20], [2, 0]], 0.02);
  ok((await texts(figure)).includes("Outside the bins: 1 of 5 values."));
});

Deno.test("bars rise from 0 to the means", async () => {
  const rows = [["a", 1], ["a", 3], ["b", 5]].map(([kind, y]) => ({ kind, y }));
  const { marks, y } = await readChart(bars(rows, { x: "kind", y: "y" }));
  const ends = marks("rect").map((bar) => [y(+bar.y), y(+bar.y + +bar.height)]);
  near(ends, [[2, 0], [5, 0]], 0.1);
});

Deno.test("a tick beyond the data is not drawn outside the frame", async () => {
  const shown = await texts(lines(results(), { ...DELAY, xAxis: { ticks: [15, 35, 55] } }));
  deepStrictEqual(shown.filter((text) => /^\d5$/.test(text)), ["15", "35"]);
});

Deno.test("what a log axis cannot show is counted on the figure", async () => {
  const rows = [0, -1, 1e-6, 10, Infinity].map((y, x) => ({ x, y }));
  for (const chart of [lines, scatter, bars]) {
    const shown = await texts(chart(rows, { x: "x", y: "y", yAxis: { type: "log" } }));
    match(shown.join(" "), /Not shown: 3 of 5 values/);
    ok(shown.includes("10−6") || shown.includes("10−4"), String(shown));
  }
});

Deno.test("every chart, and a panel, says when an optimum is not proven", async () => {
  const proven = (all) =>
    results().map((row) => ({
      ...row,
      proven: row.solver === "least delay" ? all || row.trial > 0 : null,
    }));
  const charts = (rows) => [
    ...[lines, bars, scatter].map((chart) => chart(rows, DELAY)),
    ...[cdf, histogram].map((chart) => chart(rows, { x: "meanDelay" })),
    cdf(rows, { x: "meanDelay", series: "vehicles" }),
    panels([lines(results(), DELAY), lines(rows, DELAY)]),
  ];
  for (const figure of charts(proven(false))) {
    match((await texts(figure)).join(" "), /Least mean delay: not proven optimal in 4 of 12/);
  }
  for (const figure of charts(proven(true))) ok(!(await figure.svg()).includes("proven"));
});

Deno.test("exact is labelled by the objective that it solved", async () => {
  for (
    const [objectiveName, label] of [["capped", "Optimum (capped)"], ["delay", "Least mean delay"]]
  ) {
    const rows = results(["exact"]).map((row) => ({ ...row, objectiveName }));
    ok((await texts(lines(rows, DELAY))).includes(label));
  }
});

Deno.test("a mistake is refused at once, with the right name", () => {
  const cases = [
    [{ y: "meandelay" }, /Unknown column "meandelay". Did you mean "meanDelay"/],
    [{ series: "solvers" }, /Did you mean "solver"/],
    [{ titel: "x" }, /option of lines "titel". Did you mean "title"/],
    [{ yAxis: { lable: "x" } }, /option of yAxis "lable". Did you mean "label"/],
    [{ plot: { heigth: 9 } }, /Did you mean "height"/],
    [{ size: "colum" }, /Did you mean "column"/],
    [{ labels: { "least dealy": "x" } }, /Did you mean "least delay"/],
    [{ styles: { mp: { colour: "red" } } }, /Did you mean "color"/],
    [{ styles: { mp: { marker: "circel" } } }, /Did you mean "circle"/],
    [{ y: undefined }, /y: expected a column's name/],
    [{ y: "solver" }, /Column "solver": expected numbers, found "mp"/],
    [{ series: null }, /differ in "solver"/],
    [{ height: -1 }, /height: expected a number above 0/],
  ];
  for (const [change, message] of cases) {
    throws(() => lines(results(), { ...DELAY, ...change }), { name: "InputError", message });
  }
  throws(() => lines([], DELAY), /no rows/);
  throws(() => lines(Promise.resolve([]), DELAY), /await/);
  throws(() => lines([{ x: 1, y: null }], { x: "x", y: "y" }), /Nothing to draw/);
});

Deno.test("drawing leaves the data as it was", async () => {
  const rows = results().reverse().map(Object.freeze);
  for (const chart of [lines, bars, scatter]) await chart(Object.freeze(rows), DELAY).svg();
  deepStrictEqual(rows, results().reverse());
});
