import { deepStrictEqual, match, ok, strictEqual, throws } from "node:assert";
import { save } from "../../lib/figures/save.ts";
import { table } from "../../lib/figures/table.ts";
import { AWKWARD, blankDocument, output, results, testInFolder } from "./support.ts";

function cells(shown) {
  const holder = blankDocument().createElement("div");
  holder.innerHTML = shown[Symbol.for("Jupyter.display")]()["text/html"];
  return [...holder.querySelectorAll("tr")].map((row) =>
    [...row.children].map((c) => c.textContent)
  );
}

Deno.test("a table of means has a column for each solver, with intervals", () => {
  // Three trials 0.01 apart: 4.303 × 0.01 / √3 = 0.025.
  const rows = results(["gt", "mp"]).filter(({ vehicles }) => vehicles % 20 === 0).slice(3);
  deepStrictEqual(cells(table(rows, { y: "meanDelay", by: "vehicles" })), [
    ["Vehicles, V", "MP", "GT"],
    ["20", "0.310 ± 0.025", "–"],
    ["40", "0.360 ± 0.025", "0.310 ± 0.025"],
  ]);
});

Deno.test("rows keep their order; fractions, intervals and gaps are written for people", () => {
  const rows = [
    { solver: "mp", gap: 0.0123, share: { mean: 0.1, low: 0.05, high: 0.18 }, n: 200, ok: true },
    { solver: "own", gap: -1e-9, share: null, n: 3, ok: false },
  ];
  deepStrictEqual(cells(table(rows, { percent: ["share"], labels: { n: "Trials" } })), [
    ["Solver", "Gap to the optimum (%)", "Share (%)", "Trials", "Ok"],
    ["MP", "1.23", "10.0 [5.0, 18.0]", "200", "yes"],
    ["own", "0.00", "–", "3", "no"],
  ]);
  const summary = [{ mean: 2, low: 1, high: 3, n: 5 }];
  deepStrictEqual(cells(table(summary, { digits: 1 }))[1], ["2.0 ± 1.0", "5"]);
});

Deno.test("a table says when an optimum is not proven", () => {
  const rows = results(["exact"]).map((row) => ({ ...row, proven: row.trial > 0 }));
  const shown = table(rows, { y: "meanDelay", by: "vehicles" });
  for (const text of [shown.markdown(), shown.latex()]) {
    match(text, /not proven optimal in 4 of 12/);
  }
});

Deno.test("labels stay text in HTML and Markdown", () => {
  const shown = table([{ name: AWKWARD }, { name: "a|b\n*bold* [x](y) <i>" }]);
  deepStrictEqual(cells(shown).flat(), ["Name", AWKWARD, "a|b *bold* [x](y) <i>"]);
  deepStrictEqual(shown.markdown().split("\n").slice(2, 4), [
    String.raw`| A\&B \<50%\> \$x\_1\$ |`,
    String.raw`| a\|b \*bold\* [x\](y) \<i\> |`,
  ]);
});

testInFolder("labels stay text through LaTeX", ["pdflatex", "pdftotext"], async () => {
  const labels = [AWKWARD, "[1] #2 {a}", "*star", String.raw`\input{x}`, "a--b | c", "α≤5"];
  const shown = table(labels.map((name) => ({ name, deadline: -0.5 })), { caption: "50% & more" });
  deepStrictEqual(await save(shown, "t"), ["figures/t.tex", "figures/t.md"]);
  Deno.writeTextFileSync(
    "paper.tex",
    String.raw`\documentclass{IEEEtran}\usepackage[T1]{fontenc}\usepackage{booktabs}
    \begin{document}Text\input{figures/t}\end{document}`,
  );
  output("pdflatex", "-halt-on-error", "-interaction=nonstopmode", "paper.tex");
  const text = output("pdftotext", "-layout", "paper.pdf", "-");
  for (const label of [...labels, "50% &", "−0.500"]) {
    ok(text.includes(label), `${label} in ${text}`);
  }
  strictEqual(shown.latex({ size: "double" }).match(/\{table\*\}/g).length, 2);
});

Deno.test("a misspelt column or option of a table gets the right name", () => {
  for (
    const options of [{ y: "meanDealy" }, { columns: ["meandelay"] }, { digits: { meanDely: 2 } }]
  ) {
    throws(() => table(results(), options), /Did you mean "meanDelay"/);
  }
  throws(() => table(results(), { digit: 2 }), /Did you mean "digits"/);
  throws(() => table(results(), { y: "meanDelay" }), /differ in "vehicles"/);
});
