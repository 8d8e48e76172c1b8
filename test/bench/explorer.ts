import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { explore, highway } from "offramp";
import { median, quantile } from "simple-statistics";
import { startBrowser } from "../lab/browser.ts";
import { scratch, which } from "../lab/support.ts";

/** In the page: the milliseconds from each move of a slider until its picture has been painted. */
async function follow(moves) {
  const main = document.querySelector("main"), times = [];
  for (const [name, value] of moves) {
    const start = performance.now(), input = document.querySelector(`[name=${name}]`);
    await new Promise((done) => {
      const observer = new MutationObserver(() => {
        if (main.dataset.status !== "done") return;
        observer.disconnect();
        requestAnimationFrame(() => setTimeout(done));
      });
      observer.observe(main, { attributes: true });
      input.value = value;
      input.dispatchEvent(new Event("input"));
    });
    times.push(performance.now() - start);
  }
  return times;
}

export default async function () {
  if (!which("chromium")) return [];
  await using folder = await scratch();
  const file = join(folder.path, "explorer.html"), html = await explore(highway()).html();
  await Deno.writeTextFile(file, html);
  await using browser = await startBrowser();
  const page = await browser.newPage({ viewport: { width: 1100, height: 1000 } });
  await page.goto(pathToFileURL(file).href);
  await page.locator("#choices").waitFor();
  const steps = (name, values) => values.map((value) => [name, value]);
  const times = await page.evaluate(follow, [
    ...steps("vehicles", [96, 97, 98, 99, 101, 102, 103, 104, 100]),
    ...steps("deadline", [0.3, 0.4, 0.5, 0.7, 0.8, 1, 0.6]),
    ...steps("capacity", [5, 10, 15, 25, 30, 40, 20]),
    ...steps("cpus", [1, 2, 3, 4, 6, 8, 12, 16]),
  ]);
  const typical = median(times);
  return [
    {
      measure: "From a slider to the picture at V = 100, median",
      value: typical,
      unit: "ms",
      target: "≤ 100",
      met: typical <= 100,
    },
    { measure: "The same, 90th percentile", value: quantile(times, 0.9), unit: "ms" },
    { measure: "The HTML file", value: html.length / 1000, unit: "kB" },
  ];
}
