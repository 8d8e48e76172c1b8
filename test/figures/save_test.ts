import * as Plot from "@observablehq/plot";
import { deepStrictEqual, match, ok, rejects, strictEqual } from "node:assert";
import { Buffer } from "node:buffer";
import { existsSync } from "node:fs";
import { bars } from "../../lib/figures/bars.ts";
import { cdf } from "../../lib/figures/distributions.ts";
import { figure, panels } from "../../lib/figures/figure.ts";
import { lines } from "../../lib/figures/lines.ts";
import { save } from "../../lib/figures/save.ts";
import { scatter } from "../../lib/figures/scatter.ts";
import { SOLVERS } from "../../lib/figures/theme.ts";
import {
  AWKWARD,
  blankDocument,
  DELAY,
  elements,
  output,
  results,
  testInFolder,
  texts,
} from "./support.ts";

const POPPLER = ["pdfinfo", "pdffonts", "pdfimages", "pdftotext"];
const ALL = { formats: ["svg", "pdf", "png"] };

/** Each word's box in a PDF, as poppler finds it. */
function words(file) {
  const boxes = output("pdftotext", "-bbox", file, "-");
  const [width, height] = boxes.match(/<page width="(.*?)" height="(.*?)"/).slice(1).map(Number);
  const list = [...boxes.matchAll(/xMin="(.*?)" yMin="(.*?)" xMax="(.*?)" yMax="(.*?)">(.*?)</g)]
    .map(([, left, top, right, bottom, text]) => ({
      left: +left,
      top: +top,
      right: +right,
      bottom: +bottom,
      text,
    }));
  return { width, height, list };
}

testInFolder("a PDF is vector, at true size, with its fonts embedded", POPPLER, async () => {
  const chart = lines(results([AWKWARD, "mp"]), { ...DELAY, title: "ρ against t_max" });
  for (
    const [size, page] of [["column", "252 x"], ["double", "515.52 x"], ["slide", "960 x 540"]]
  ) {
    const [file] = await save(chart, `${size}.pdf`, { size });
    match(output("pdfinfo", file), new RegExp(`Page size: +${page}`));
    const fonts = output("pdffonts", file).trim().split("\n").slice(2);
    strictEqual(fonts.length, 2);
    for (const font of fonts) match(font, /Arimo.* yes yes yes/);
    strictEqual(output("pdfimages", "-list", file).trim().split("\n").length, 2);
    const text = output("pdftotext", "-raw", file, "-");
    ok(text.includes(AWKWARD) && text.includes("ρ against"), text);
  }
});

testInFolder("no text is clipped, or lies on other text", POPPLER, async () => {
  const long = "A label that is far longer than any column of a journal could hold in one line";
  const wide = results([...SOLVERS.keys(), long, "x".repeat(90)])
    .map((row) => ({ ...row, vehicles: row.vehicles * 1e4, meanDelay: row.meanDelay * -1e5 }));
  const axes = { xAxis: { label: long }, yAxis: { label: long }, title: long, note: long };
  const dense = Array.from({ length: 11 }, (_, n) => ({ x: 1000 * n, y: 10 ** -n }));
  const figures = [
    lines(wide, { ...DELAY, ...axes }),
    bars(dense.slice(0, 3).map(({ y }, n) => ({ y, x: `The long name of kind ${n}` })), {
      x: "x",
      y: "y",
    }),
    panels([
      lines(dense, { x: "x", y: "y", yAxis: { type: "log" }, title: long }),
      scatter(wide, DELAY),
      cdf(wide, { x: "meanDelay", series: "vehicles" }),
    ]),
  ];
  for (const [n, each] of figures.entries()) {
    const { width, height, list } = words((await save(each, `${n}.pdf`))[0]);
    ok(list.length > 10);
    for (const [index, a] of list.entries()) {
      // Poppler's boxes reach to the font's ascent, a point above its tallest letters.
      ok(
        a.left > -1 && a.top > -1 && a.right < width + 1 && a.bottom < height + 1,
        `${n}: ${a.text}`,
      );
      for (const b of list.slice(0, index)) {
        const across = Math.min(a.right, b.right) - Math.max(a.left, b.left);
        const down = Math.min(a.bottom, b.bottom) - Math.max(a.top, b.top);
        ok(across < 0.5 || down < 0.5, `${n}: "${a.text}" on "${b.text}"`);
      }
    }
    ok(elements(await each.svg()).every((element) => element["font-size"] >= 8));
  }
});

testInFolder("a PNG has 600 dpi, and says so", [], async () => {
  const png = Buffer.from(Deno.readFileSync((await save(lines(results(), DELAY), "a.png"))[0]));
  strictEqual(png.readUInt32BE(16), 3.5 * 600);
  strictEqual(Math.round(png.readUInt32BE(png.indexOf("pHYs") + 4) * 0.0254), 600);
});

testInFolder("the same figure gives the same bytes, whatever was drawn before", [], async () => {
  const bytes = async (name) =>
    (await save(lines(results(), DELAY), name, ALL)).map((file) => Deno.readFileSync(file));
  const first = await bytes("a");
  await cdf(results(), { x: "meanDelay" }).svg();
  deepStrictEqual(await bytes("b"), first);
  ok(!/D:20\d\d|20\d\d-\d\d-\d\dT/.test(new TextDecoder("latin1").decode(first[1])));
});

Deno.test("labels stay text in an SVG", async () => {
  const labels = [AWKWARD, '"/><script>x()</script>', "k_nn", "]]> &amp;"];
  const shown = await texts(lines(results(labels), { ...DELAY, xAxis: { label: `${AWKWARD}\0` } }));
  for (const label of [...labels, `${AWKWARD} `]) ok(shown.includes(label), label);
});

testInFolder("any Plot is saved with its legend and titles, drawn or not", POPPLER, async () => {
  const options = (fill) => ({
    title: "Title",
    caption: "Caption",
    color: { legend: true },
    marks: [Plot.dot(results(["first", "second"]), { ...DELAY, fill })],
  });
  const drawn = Plot.plot({ ...options("solver"), document: blankDocument() });
  for (const plot of [options("solver"), drawn]) {
    const [file] = await save(plot, "own.pdf", { size: "column" });
    const { width, list } = words(file);
    strictEqual(width, 252);
    ok(list.every(({ right }) => right <= 252));
    for (const word of ["Title", "Caption", "first", "second", "40"]) {
      strictEqual(list.filter(({ text }) => text === word).length, 1, word);
    }
  }
  const [ramp] = await save(options("trial"), "ramp.pdf");
  ok(words(ramp).list.some(({ text }) => text === "1.5"));
  strictEqual(output("pdfimages", "-list", ramp).trim().split("\n").length, 2);
});

Deno.test("a map keeps a metre the same length both ways", async () => {
  const marks = [Plot.rect([0], { x1: 0, x2: 300, y1: 0, y2: 100 })];
  const svg = await panels([figure({ aspectRatio: 1, marks }), figure({ marks })]).svg();
  const box = elements(svg).find((e) => e.tag === "rect" && e["aria-label"] === "rect");
  ok(Math.abs(box.width / box.height - 3) < 0.03, `${box.width} by ${box.height}`);
});

testInFolder("a character that no font has is refused, and nothing is written", [], async () => {
  const chart = lines(results(), { ...DELAY, title: "x ∈ S" });
  await rejects(save(chart, "a"), { name: "InputError", message: /"∈" \(U\+2208\).*fonts:/ });
  await rejects(save(chart, "a.png"), /U\+2208/);
  ok(!existsSync("figures"));
  deepStrictEqual(await save(chart, "a.svg"), ["figures/a.svg"]);
  await rejects(save(chart, "a", { fonts: ["none.ttf"] }), /no file none.ttf/);
  await rejects(save(chart, "a", { fonts: ["figures/a.svg"] }), /cannot read figures\/a.svg/);
});

testInFolder("a font of the user's own fills in for Arimo", [...POPPLER, "fc-match"], async () => {
  const font = output("fc-match", "-f", "%{file}", ":charset=2208:fontformat=TrueType");
  const chart = lines(results(), { ...DELAY, title: "x ∈ S" });
  const [, pdf] = await save(chart, "a", { ...ALL, fonts: [font] });
  match(output("pdftotext", pdf, "-"), /x ?∈ ?S/);
  ok(!/ no /.test(output("pdffonts", pdf)));
});

testInFolder("save refuses what it cannot name or draw", [], async () => {
  const chart = lines(results(), DELAY);
  await rejects(save(chart, "../a"), /expected a file's name/);
  await rejects(save(chart), /expected a file's name, found nothing/);
  await rejects(save("a", "a"), /expected a figure or a table first/);
  await rejects(save(results(), "a"), /saveData/);
  await rejects(save(chart, "a", { formats: ["svg", "pfd"] }), /Did you mean "pdf"/);
  await rejects(save(chart, "a", { format: "pdf" }), /Did you mean "formats"/);
  ok(!existsSync("figures"));
});
