import { ok } from "node:assert";
import { lines } from "offramp";
import { startBrowser } from "../lab/browser.ts";
import { testWith } from "../lab/support.ts";

testWith(
  ["chromium"],
  "an SVG's legend does not overlap in a viewer with a wider font",
  async () => {
    const rows = ["first rather long name", "second long name"].flatMap((solver) =>
      [1, 2].map((x) => ({ solver, x, y: x }))
    );
    const svg = await lines(rows, { x: "x", y: "y", size: "double" }).svg();
    await using browser = await startBrowser();
    const page = await browser.newPage();
    await page.setContent(`<style>text { font-family: monospace; font-size: 12px }</style>${svg}`);
    const [first, second] = await Promise.all(
      [/^first/, /^second/].map((name) => page.getByText(name).boundingBox()),
    );
    // The second line's sample lies between the two names.
    ok(second.x - (first.x + first.width) > 30, JSON.stringify([first, second]));
  },
);
