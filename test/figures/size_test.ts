import { deepStrictEqual, match, ok, rejects, strictEqual, throws } from "node:assert";
import { city, lines, map, panels, sample, save, table } from "offramp";
import { DELAY, elements, output, results, testInFolder } from "./support.ts";

const MM = 72 / 25.4;
const curve = (options = {}) => lines(results(), { ...DELAY, ...options });

/** The width, the height and the type of an SVG, in points. */
function measure(svg) {
  const [{ width, height, viewBox, "font-size": type }] = elements(svg);
  const zoom = parseFloat(width) / Number(viewBox.split(" ")[2]);
  return [parseFloat(width), parseFloat(height), type * zoom];
}

function near(found, expected) {
  expected.forEach((value, n) =>
    ok(value === null || Math.abs(found[n] - value) < 0.02, `${found}, and not ${expected}`)
  );
}

Deno.test("a figure has the width, the height and the type that it is given", async () => {
  const page = { width: "90 mm", height: "2.5in", fontSize: 8 };
  const expected = [90 * MM, 180, 8];
  near(measure(await curve(page).svg()), expected);
  near(measure(await curve().svg(page)), expected);
  near(measure(await panels([curve(), curve()], page).svg()), expected);
  near(measure(await map(sample(city()), { ...page, height: "15 cm" }).svg()), [90 * MM, 150 * MM]);
  near(measure(await curve({ size: "12 cm" }).svg()), [120 * MM, null, 9]);
  near(measure(await curve(page).svg({ size: "slide" })), [960, 540, 20]);
});

Deno.test("a preset has its publisher's width", async () => {
  const widths = { "elsevier": 90, "elsevier-double": 190, "springer": 84, "ieee": 88.9 };
  for (const [size, width] of Object.entries(widths)) {
    near(measure(await curve({ size }).svg()), [width * MM]);
  }
  const rows = table(results(), { y: "meanDelay", by: "vehicles", caption: "Delay" });
  match(rows.latex({ size: "acm-double" }), /begin\{table\*\}/);
  match(rows.latex({ size: "acm" }), /begin\{table\}/);
});

Deno.test("a size that cannot be is refused", async () => {
  throws(() => curve({ width: 90 }), /width: expected a length in mm.*found 90/);
  throws(() => curve({ size: "90 px" }), /size: expected a length/);
  throws(() => curve({ size: "elsevir" }), /Did you mean "elsevier"/);
  throws(() => curve({ font: "Times" }), /Known: sans, serif/);
  throws(() => curve({ fontSize: "8pt" }), /fontSize: expected a number/);
  await rejects(curve({ height: "15 mm" }).svg(), /height: this figure needs at least \d+ mm/);
  await rejects(curve({ width: "10 mm" }).svg(), /width: this figure needs at least \d+ mm/);
  await rejects(save(table(results()), "x", { font: "serif" }), /Unknown option.*"font"/);
});

testInFolder("a serif PDF embeds Tinos alone, at its size", ["pdffonts", "pdfinfo"], async (at) => {
  await save(curve({ font: "serif" }), "serif.pdf", { width: "90 mm", height: "60 mm" });
  const file = at("figures/serif.pdf");
  const fonts = output("pdffonts", file).match(/(?<=\+)[A-Za-z]+/g);
  deepStrictEqual([...new Set(fonts)], ["Tinos"]);
  near(output("pdfinfo", file).match(/([\d.]+) x ([\d.]+) pts/).slice(1), [90 * MM, 60 * MM]);
});

Deno.test("text is measured in the figure's own font", async () => {
  const length = async (font) =>
    elements(await curve({ font, title: "mmmmmmmmmm" }).svg()).find((e) => e.textLength).textLength;
  // An m is 0.778 em wide in Times, and 0.833 in Arial.
  strictEqual(await length("serif"), "70.0");
  strictEqual(await length("sans"), "75.0");
});
