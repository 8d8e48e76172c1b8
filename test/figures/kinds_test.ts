import { deepStrictEqual, match, ok, rejects, strictEqual, throws } from "node:assert";
import pl from "nodejs-polars";
import { bars, boxplot, figure, heatmap, lines, Plot, table } from "offramp";
import { blankDocument, DELAY, elements, readChart, results, texts } from "./support.ts";

const count = async (chart, kind) =>
  elements(await chart.svg()).filter((e) => e["aria-label"] === kind && e.tag !== "g").length;

const GRID = ["mp", "gt"].flatMap((solver, rank) =>
  [20, 40].flatMap((vehicles) =>
    [2, 4].flatMap((cpus) =>
      [0, 1].map((trial) => {
        const gap = (vehicles + cpus + trial + 50 * rank) / 100;
        return { vehicles, cpus, trial, solver, gap, objectiveName: "capped" };
      })
    )
  )
);
const CELLS = { x: "vehicles", y: "cpus", color: "gap" };

Deno.test("a heat map writes each cell's mean in its place, in the column's unit", async () => {
  const chart = heatmap(GRID.filter((row) => row.solver === "mp"), CELLS);
  const place = ({ transform }) => transform.match(/[\d.]+/g).map(Number);
  const inReadingOrder = elements(await chart.svg())
    .filter((e) => e.tag === "text" && e["aria-label"] === "text")
    .sort((a, b) => place(a)[1] - place(b)[1] || place(a)[0] - place(b)[0]);
  deepStrictEqual(inReadingOrder.map((e) => e.text), ["24.5", "44.5", "22.5", "42.5"]);
  deepStrictEqual(inReadingOrder.map((e) => e.fill), ["white", "black", "white", "black"]);
  const all = await texts(chart);
  for (const label of ["Gap to the optimum (%)", "Vehicles, V"]) ok(all.includes(label), label);
});

Deno.test("a heat map gives solvers a panel each on one scale, and never pools them", async () => {
  const all = await texts(heatmap(GRID, CELLS));
  ok(["(a) MP", "(b) GT", "94.5"].every((label) => all.includes(label)));
  strictEqual(all.filter((text) => text === "Gap to the optimum (%)").length, 1);
  throws(() => heatmap(GRID, { ...CELLS, series: null }), /differ in "solver"/);
  throws(() => heatmap(GRID, { ...CELLS, color: "gaps" }), /Did you mean "gap"/);
});

Deno.test("a box has NumPy's quartiles, Tukey's whiskers and the outliers", async () => {
  const rows = [1, 2, 3, 5, 8, 9, 11, 40].map((delay) => ({ solver: "mp", delay }));
  const { y, marks } = await readChart(boxplot(rows, { y: "delay" }));
  const value = (place) => Math.round(20 * y(Number(place))) / 20;
  const [box] = marks("rect");
  deepStrictEqual([value(+box.y + +box.height), value(box.y)], [2.75, 9.5]);
  deepStrictEqual(marks("rule").map((e) => [value(e.y1), value(e.y2)]), [
    [1, 2.75],
    [9.5, 11],
    [6.5, 6.5],
  ]);
  deepStrictEqual(marks("dot").map((e) => value(e.cy)), [40]);
  throws(() => boxplot(GRID, { x: "vehicles", y: "gap" }), /differ in "cpus"/);
});

Deno.test("intervals can be left out, and bars have markers only if asked", async () => {
  strictEqual(await count(lines(results(), DELAY), "area"), 3);
  strictEqual(await count(lines(results(), { ...DELAY, intervals: false }), "area"), 0);
  strictEqual(await count(bars(results(), { ...DELAY, intervals: false }), "rule"), 0);
  strictEqual(await count(bars(results(), DELAY), "dot"), 0);
  ok(await count(bars(results(), { ...DELAY, markers: true }), "dot") > 0);
});

Deno.test("a Plot mark draws a DataFrame, and an empty Plot is refused", async () => {
  const frame = pl.DataFrame(results());
  strictEqual(await count(figure({ marks: [Plot.dot(frame, DELAY)] }), "dot"), frame.height);
  const over = lines(frame, { ...DELAY, markers: false, marks: [[Plot.dot(frame, DELAY)]] });
  strictEqual(await count(over, "dot"), frame.height);
  const faceted = { facet: { data: frame, x: "solver" }, marks: [Plot.dot(frame, DELAY)] };
  strictEqual(await count(figure(faceted), "dot"), frame.height);
  const misspelt = { ...DELAY, y: "meanDeley" };
  throws(() => figure({ marks: [Plot.dot(frame, misspelt)] }), /Did you mean "meanDelay"/);
  await rejects(figure({ marks: [Plot.boxY(frame, misspelt)] }).svg(), /Nothing to draw/);
  const drawn = Plot.plot({ document: blankDocument(), marks: [Plot.dot(frame, DELAY)] });
  await rejects(figure(drawn).svg(), /Nothing to draw.*toRecords/);
});

Deno.test("a table keeps its unit under an own caption, and a small p is not 0", () => {
  const own = table(results(), { y: "meanDelay", by: "vehicles", caption: "Ours" });
  for (const text of [own.markdown(), own.latex()]) {
    match(text, /Ours[^]*Mean delay \(s\), with 95\\?% intervals/);
  }
  const rows = [0.5, 0.0004, 3.14e-9].map((p) => ({ p }));
  match(table(rows).markdown(), /0\.50 [^]*0\.00040 [^]*3\.1×10<sup>−9/);
  match(table(rows, { digits: 3 }).markdown(), /0\.500 [^]*0\.00040 [^]*3\.1×10<sup>−9/);
});

Deno.test("minus draws the paired difference, and a reference can be any line", async () => {
  const rows = results().map((row) => ({ ...row, proven: row.solver === "mp" ? false : null }));
  const references = [{ points: [[10, 0.02], [40, 0.04]] }];
  const chart = lines(rows, { ...DELAY, minus: "mp", references });
  const { marks, corners } = await readChart(chart);
  const ends = marks("line").map((line) => corners(line).map(([, y]) => +y.toFixed(3)));
  deepStrictEqual(ends.slice(-2), [[0.1, 0.1], [0.05, 0.05]]);
  const reference = elements(await chart.svg()).findLast((e) => e.stroke === "#333" && e.d);
  deepStrictEqual(corners(reference).map(([, y]) => +y.toFixed(3)), [0.02, 0.04]);
  match((await texts(chart)).join(" "), /minus that of “MP” \(s\).*MP: not proven optimal in 12/);
  throws(() => lines(rows, { ...DELAY, minus: "mq" }), /Unknown solver "mq"/);
});
