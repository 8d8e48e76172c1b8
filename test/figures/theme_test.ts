import { deepStrictEqual, notDeepStrictEqual, ok, strictEqual } from "node:assert";
import { panels } from "../../lib/figures/figure.ts";
import { lines } from "../../lib/figures/lines.ts";
import { SOLVERS, solverStyles } from "../../lib/figures/theme.ts";
import { runs, verbatim } from "../../lib/figures/typeset.ts";
import { SOLVER_NAMES } from "../../lib/solvers/registry.ts";
import { DELAY, elements, readChart, results, texts } from "./support.ts";

Deno.test("in grey, no two solvers look alike: ours and six of the user's", () => {
  ok(SOLVER_NAMES.every((name) => SOLVERS.has(name)));
  const styles = solverStyles([...SOLVERS.keys(), ..."abcdef"].map((name) => name));
  for (const key of ["color", "marker", "dash"]) {
    const own = styles.filter((style) => key === "color" || style.marker).map((style) =>
      style[key]
    );
    strictEqual(new Set(own).size, own.length, key);
  }
  const grey = ({ color }) =>
    [0.3, 0.59, 0.11].reduce(
      (sum, share, n) => sum + share * parseInt(color.substr(1 + 2 * n, 2), 16),
      0,
    );
  const optima = styles.filter((style) => !style.marker).map(grey).sort((a, b) => a - b);
  ok(optima.every((level, n) => n === 0 || level - optima[n - 1] >= 24), String(optima));
});

Deno.test("a solver keeps its style in any company", () => {
  const alone = solverStyles(["gt", "greedy"]);
  deepStrictEqual(solverStyles(["random", "mp", "gt", "greedy"]).slice(2), alone);
  notDeepStrictEqual(solverStyles(["random"])[0], alone[1]);
});

Deno.test("a curve on the optimum lies on top of it, and is thinner", async () => {
  const rows = results(["mp", "exact"]).map((row) => ({ ...row, meanDelay: row.vehicles }));
  const [below, above] = (await readChart(lines(rows, DELAY))).marks("line");
  strictEqual(below.d, above.d);
  strictEqual(above.stroke, SOLVERS.get("mp").color);
  ok(below["stroke-width"] >= 3 * (above["stroke-width"] ?? 1));
});

Deno.test("a cell shows black type on white paper, whatever the page's theme", async () => {
  const bundle = await lines(results(), DELAY)[Symbol.for("Jupyter.display")]();
  const [root, paper] = elements(bundle["image/svg+xml"]);
  deepStrictEqual([root.color, paper.tag, paper.fill], ["#000", "rect", "#fff"]);
  strictEqual(root.viewBox, `0 0 ${paper.width} ${paper.height}`);
});

Deno.test("panels are lettered, and share a legend unless it would mislead", async () => {
  const first = lines(results(), { ...DELAY, title: "One" });
  const count = async (second) =>
    (await texts(panels([first, second]))).filter((t) => t === "MP").length;
  strictEqual(await count(lines(results(["mp", "pd"]), DELAY)), 1);
  strictEqual(await count(lines(results(), { ...DELAY, styles: { mp: { color: "red" } } })), 2);
  const plain = lines(results(["own"]), { ...DELAY, series: null });
  const [mp] = elements(await panels([plain, first]).svg()).filter((e) =>
    e.tag === "text" && e.text === "MP"
  );
  ok(
    parseFloat(mp.transform.slice("translate(".length)) > 252,
    "The legend stays over its own panel",
  );
  strictEqual((await texts(panels([plain, first, first]))).filter((t) => t === "MP").length, 1);
  const shown = await texts(panels([first, lines(results(["mp", "pd"]), DELAY)]));
  ok(["(a) One", "(b)", "PD"].every((label) => shown.includes(label)));
});

Deno.test("symbols are typeset, and other text is left alone", () => {
  const read = (label) =>
    runs(label).map(({ text, italic, script }) =>
      script ? `${script}(${text})` : italic ? `i(${text})` : text
    ).join("");
  strictEqual(read("Deadline, t_max (s)"), "Deadline, i(t)sub(max) (s)");
  strictEqual(read("δ_0 = 10^{−3}, *V*, ‖y‖_{∞}"), "i(δ)sub(0) = 10super(−3), i(V), ‖y‖sub(∞)");
  for (const text of ["k_means", "my_run_2", "$x_1$", "2*a*3", "a_b.csv", "x^2", "C:\\runs"]) {
    strictEqual(read(text), text);
  }
  for (const text of ["k_nn", "x_{1}", "*V*", "a\\_b", "$a_1$ b_2", "$ b_2"]) {
    strictEqual(read(verbatim(text)), text);
  }
});
