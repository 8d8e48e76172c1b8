// @ts-nocheck Tests carry no types.
import { ok } from "node:assert";
import { Buffer } from "node:buffer";
import { openNotebook, startBrowser, startLab } from "../lab/browser.ts";
import { copyCheckout, testWith } from "../lab/support.ts";

const NAME = "21-moving-traffic.ipynb";

testWith(["JupyterLab", "chromium"], "the saved animation plays in JupyterLab", async () => {
  await using project = await copyCheckout([`notebooks/${NAME}`]);
  await using lab = await startLab(project.path);
  await using browser = await startBrowser();
  const page = await openNotebook(browser, lab.url, NAME);
  const animation = page.locator(".jp-OutputArea-output img").first();
  const seen = new Set();
  for (let shot = 0; shot < 20 && seen.size < 4; shot++) {
    seen.add(Buffer.from(await animation.screenshot()).toString("base64"));
    await page.waitForTimeout(300);
  }
  ok(seen.size >= 4, `only ${seen.size} different pictures`);
});
