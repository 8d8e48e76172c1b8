import { deepStrictEqual, doesNotMatch, match, notStrictEqual, ok, strictEqual } from "node:assert";
import { join } from "node:path";
import { openNotebook, startBrowser, startLab, userOf } from "./browser.ts";
import { copyCheckout, outputsOf, testWith, until, writeNotebook } from "./support.ts";

const experiment = (trials) =>
  `var results = await sweep({ scenario: highway(), vary: { vehicles: [20, 100] }, solvers: ["mp", "ea"], trials: ${trials} }); lines(results, { x: "vehicles", y: "meanDelay" })`;

const CELLS = [
  `import { highway, lines, sweep } from "offramp";\nconst kept = 6 * 7;`,
  experiment(3),
  "`kept ${kept}, rows ${results.height}`",
];

/** What a clone might hold: outputs that were made elsewhere, one of them with a script. */
async function addForeignOutputs(file) {
  const notebook = JSON.parse(await Deno.readTextFile(file));
  const shown = (data) => [{ output_type: "display_data", metadata: {}, data }];
  notebook.cells[0].outputs = shown({
    "text/html": "<p>foreign</p><script>document.body.dataset.ran = 1</script>",
  });
  notebook.cells[1].outputs = shown({
    "image/svg+xml": '<svg xmlns="http://www.w3.org/2000/svg" width="3000" height="90"/>',
    "text/plain": "a figure",
  });
  await Deno.writeTextFile(file, JSON.stringify(notebook));
}

/** The local addresses that listen on a port, as the Linux kernel lists them. */
function listeners(port) {
  const hex = Number(port).toString(16).toUpperCase().padStart(4, "0");
  return ["tcp", "tcp6"].flatMap((table) => {
    const { stdout } = new Deno.Command("cat", { args: [`/proc/net/${table}`] }).outputSync();
    const lines = new TextDecoder().decode(stdout);
    return [...lines.matchAll(new RegExp(`(\\w+):${hex} \\S+ 0A`, "g"))].map((found) => found[1]);
  });
}

testWith(["JupyterLab", "chromium"], "JupyterLab in Chromium", async (t) => {
  await using project = await copyCheckout([]);
  await writeNotebook(project.path, "a.ipynb", CELLS);
  await addForeignOutputs(join(project.path, "notebooks/a.ipynb"));
  await using lab = await startLab(project.path);
  await using browser = await startBrowser();
  const page = await openNotebook(browser, lab.url, "a.ipynb");

  const { cell, output, run, stop, ...user } = userOf(page);
  const figure = () => output(1).locator("img").getAttribute("src");
  const save = () => user.save().then(() => outputsOf(project.path, "a.ipynb"));

  await t.step("it listens on loopback only, and wants its token", async () => {
    if (Deno.build.os === "linux") deepStrictEqual(listeners(lab.url.port), ["0100007F"]);
    const status = async (search) => {
      const response = await fetch(`${lab.url.origin}/api/contents${search}`);
      await response.body.cancel();
      return response.status;
    };
    deepStrictEqual([await status(""), await status(lab.url.search)], [403, 200]);
  });

  await t.step(
    "a saved figure shows whole before anything is run, and a saved script does not run",
    async () => {
      match(await figure(), /^data:image\/svg\+xml/);
      ok((await output(1).locator("img").boundingBox()).width < page.viewportSize().width);
      await output(0).getByText("foreign").waitFor();
      strictEqual(await page.locator("body").getAttribute("data-ran"), null);
    },
  );

  await t.step("an edited parameter gives a progress bar, then a new figure", async () => {
    await run(0);
    await run(1);
    await cell(1).getByText("[2]:").first().waitFor();
    const before = await figure();
    await run(1, experiment(300));
    await output(1).getByText(/Sweep: /).waitFor();
    notStrictEqual(await figure(), before);
    await output(1).locator("progress").waitFor({ state: "detached" });
    deepStrictEqual((await save()).map((out) => out.output_type), ["execute_result"]);
  });

  await t.step(
    "stop ends a long sweep, and the kernel keeps its variables, even after one press too many",
    async () => {
      await run(1, experiment(200_000));
      await output(1).getByText(/\d (s|min) left/).waitFor();
      deepStrictEqual(await save(), []);
      await stop();
      await output(1).getByText(/was stopped at/).waitFor();
      await page.getByText("Deno | Idle").waitFor();
      await stop();
      await run(2);
      await output(2).getByText("kept 42, rows 1200").waitFor();
      doesNotMatch(JSON.stringify(await save()), /progress/);
    },
  );

  await t.step("a misspelt solver gets the right name", async () => {
    await run(2, `await sweep({ scenario: highway(), solvers: ["exatc"], trials: 1 })`);
    ok(await until("the hint", () => output(2).getByText('Did you mean "exact"?').count()));
  });
});
