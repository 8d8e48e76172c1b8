import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from "node:assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { explore, gap, highway, sample, solve, sweep, table, traceMp } from "offramp";
import { fitView } from "../../lib/figures/map_view.ts";
import { openNotebook, startBrowser, startLab } from "../lab/browser.ts";
import {
  copyCheckout,
  outputsOf,
  ROOT,
  scratch,
  task,
  testWith,
  until,
  writeNotebook,
} from "../lab/support.ts";
import { reader, run } from "./support.ts";

const TEXT = '</script><img src=x onerror="alert(1)"> $a$';

/** The page must show the numbers that the library gives here, in Deno. */
async function checkScores(page, instance, solver, options = {}) {
  const both = [solve(instance, solver, options), solve(instance, "exact")];
  const [objective, delay, outage] = await reader(page).cells("scores");
  deepStrictEqual(objective.slice(1), both.map((one) => one.objective.toFixed(4)));
  deepStrictEqual(delay.slice(1), both.map((one) => one.meanDelay.toFixed(4)));
  deepStrictEqual(outage.slice(1), both.map((one) => `${(100 * one.outage).toFixed(1)}%`));
  const above = (100 * gap(both[0].objective, both[1])).toFixed(2);
  match(
    await page.locator("h2").first().textContent(),
    new RegExp(`: ${above}% above the optimum`),
  );
}

testWith(["chromium"], "the explorer as a file", async (t) => {
  await using folder = await scratch();
  const file = join(folder.path, "explorer.html");
  const { stderr } = await task(ROOT, [
    "explore",
    "--out",
    file,
    "--vehicles",
    "30",
    "--title",
    TEXT,
  ]);
  strictEqual(stderr, "");
  await using browser = await startBrowser();
  const page = await browser.newPage({ offline: true, viewport: { width: 1100, height: 1000 } });
  page.setDefaultTimeout(120_000);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  page.on("console", (message) => errors.push(message.text()));
  await page.goto(pathToFileURL(file).href);
  const { slider, cells, shows } = reader(page);
  const press = (name) => page.getByRole("button", { name }).press("Enter");
  const instance = sample(highway({ vehicles: 41, cpus: 2, deadline: 0.5 }), { trial: 1 });

  await t.step("sliders, by keyboard too, give the library's numbers", async () => {
    await slider("Vehicles").fill("0");
    await shows("vehicles: 0");
    await slider("Vehicles").fill("40");
    await slider("Vehicles").press("ArrowRight");
    await slider("CPUs per RSU").fill("2");
    await slider("Deadline").fill("0.5");
    await press("New draw");
    const code = await shows("trial: 1");
    await checkScores(page, instance, "mp");
    deepStrictEqual((await run(code)).assignment, solve(instance, "mp").assignment);
    strictEqual(await page.locator("h1").textContent(), TEXT);
  });

  await t.step("MP plays, and a vehicle shows its messages", async () => {
    await press("Play");
    await page.locator("#code", { hasText: /iterations: [2-9]\b/ }).waitFor();
    await slider("Iteration").fill("39");
    await slider("Iteration").fill("1");
    await shows("iterations: 1,");
    await checkScores(page, instance, "mp", { iterations: 1 });
    const map = page.locator(".map").first();
    const view = fitView(
      [...instance.rsus, ...instance.vehicles],
      (await map.boundingBox()).width,
      16,
    );
    const [x, y] = view.place(instance.vehicles[7]);
    await map.hover({ position: { x, y } });
    const [{ alpha }] = traceMp(instance);
    const sent = instance.links.flatMap(({ vehicle }, n) =>
      vehicle === 7 ? alpha[n].toFixed(4) : []
    );
    ok(sent.length > 0);
    const shown = async () => (await cells("choices")).slice(1).map((row) => row[4]).join();
    await until("its messages", async () => await shown() === sent.join());
  });

  await t.step("a solver's refusal replaces the results, until another is chosen", async () => {
    await page.getByLabel("Solver", { exact: true }).selectOption("es");
    await page.getByRole("alert").getByText("assignments").waitFor();
    ok(await page.locator("#scores").isHidden());
    await page.getByLabel("Solver", { exact: true }).selectOption("ea");
    await shows('"ea"');
    await checkScores(page, instance, "ea", { trial: 1 });
  });

  await t.step("the curve starts again on a move, and has a sweep's intervals", async () => {
    await press("Curve");
    await slider("CPUs per RSU").fill("3");
    await page.locator("#code", { hasText: /cpus: 3.*trials: ([3-9]|\d\d+),/ }).waitFor();
    await page.evaluate(() => document.querySelector("#progress").previousSibling.click());
    const own = { lines: (rows) => rows, sweep: (options) => sweep({ ...options, workers: 1 }) };
    const rows = await run(await shows("cpus: 3"), own);
    const expected = table(rows, { y: "meanDelay", by: "vehicles" }).markdown();
    for (const [vehicles, mp, exact, gt, pd] of await cells("means")) {
      ok(
        expected.includes(`| ${[vehicles, mp, pd, gt, exact].join(" | ")} |`),
        `${mp}\n${expected}`,
      );
    }
    strictEqual((await cells("means")).length, 6);
  });

  await t.step("an instance, in a narrow dark window", async () => {
    const named = { ...instance, vehicles: instance.vehicles.map((one) => ({ ...one, id: TEXT })) };
    await Deno.writeTextFile(file, await explore(named).html());
    await page.setViewportSize({ width: 340, height: 700 });
    await page.emulateMedia({ colorScheme: "dark" });
    await page.reload();
    await slider("Most tasks per RSU").fill("3");
    await shows("capacity: 3");
    const rsus = instance.rsus.map((rsu) => ({ ...rsu, capacity: 3 }));
    await checkScores(page, { ...instance, rsus }, "mp");
    await page.locator("#vehicle").getByText(TEXT).waitFor();
    const look =
      () => [document.documentElement.scrollWidth, getComputedStyle(document.body).backgroundColor];
    deepStrictEqual(await page.evaluate(look), [340, "rgb(17, 17, 17)"]);
  });
  deepStrictEqual(errors, []);
});

testWith(["JupyterLab", "chromium"], "the explorer in JupyterLab, and saved", async () => {
  await using project = await copyCheckout([]);
  const cell = 'import { explore, highway } from "offramp";\nexplore(highway({ vehicles: 30 }))';
  await writeNotebook(project.path, "a.ipynb", [cell]);
  await using lab = await startLab(project.path);
  await using browser = await startBrowser();
  const page = await openNotebook(browser, lab.url, "a.ipynb");
  await page.locator(".jp-CodeCell .cm-content").first().click();
  await page.keyboard.press("Control+Enter");
  const frame = page.frameLocator("iframe[data-offramp]");
  await reader(frame).slider("Vehicles").fill("55");
  await reader(frame).shows("vehicles: 55");
  await checkScores(frame, sample(highway({ vehicles: 55 })), "mp");
  await page.evaluate(() => document.body.dataset.jpThemeLight = "false");
  const inside = await (await page.locator("iframe[data-offramp]").elementHandle()).contentFrame();
  await inside.waitForFunction(() =>
    Math.abs(innerHeight - document.body.offsetHeight) <= 2 &&
    getComputedStyle(document.body).backgroundColor === "rgb(17, 17, 17)"
  );

  await page.locator(".jp-CodeCell .cm-content").first().click();
  await page.keyboard.press("Control+s");
  const saved = await until("the save", async () => (await outputsOf(project.path, "a.ipynb"))[0]);
  deepStrictEqual(Object.keys(saved.data).sort(), ["image/svg+xml", "text/plain"]);
  doesNotMatch(JSON.stringify(saved), /<script/);
});
