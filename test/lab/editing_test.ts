/** A user's mistakes in JupyterLab, and the help that they get. */
import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { writeCommitted } from "../../lib/io/committed.ts";
import { startBrowser, startLab, userOf } from "./browser.ts";
import {
  copyCheckout,
  descendantsOf,
  isRunning,
  testWith,
  until,
  writeNotebook,
} from "./support.ts";

const IMPORTS = `import { highway, loadData, save, saveData, sweep, table } from "offramp";`;
const experiment = (deadline) => `const road = highway({\n  deadline: ${deadline},\n});`;
const EXPORT = `const rows = [{ deadline: road.parameters.deadline }];
await saveData(rows, "shipped");
await save(table(rows), "mine.md");
await save(table(rows), "shipped.md");`;

testWith(["JupyterLab", "chromium"], "Editing a notebook in Chromium", async (t) => {
  await using project = await copyCheckout([]);
  const at = (path) => join(project.path, path);
  const cells = [`${IMPORTS}\nconst kept = 6 * 7;`, experiment('"600 ms"'), "0", EXPORT];
  await writeNotebook(project.path, "01-tour.ipynb", cells);
  const files = ["data/shipped.csv", "data/shipped.json", "figures/shipped.md"];
  writeCommitted(project.path, { "01-tour.ipynb": { code: "", files } });
  for (const folder of ["data", "figures"]) await Deno.mkdir(at(folder));
  for (const file of files) await Deno.writeTextFile(at(file), "committed");

  // In a process group of its own, as a terminal's foreground job is.
  await using lab = await startLab(project.path, { detached: true });
  await using browser = await startBrowser();
  const page = await browser.newPage({ viewport: { width: 1280, height: 1400 } });
  page.setDefaultTimeout(120_000);
  const { cell, editor, output, prompts, run, runAll, stop, write, ...user } = userOf(page);
  const finished = () => until("the cells", async () => !/\*/.test(await prompts()));
  const hasRun = async (n) => /\d/.test((await prompts())[n]);

  await t.step("the lab opens on the tour", async () => {
    await page.goto(lab.url.href);
    await page.getByText("Deno | Idle").waitFor();
    match(await page.title(), /^01-tour/);
  });

  await t.step(
    "changed parameters leave the committed files, and say where theirs go",
    async () => {
      await write(1, experiment('"500 ms"'));
      await runAll();
      await output(3).getByText("Saved results/figures/shipped.md").waitFor();
      match(
        await output(3).innerText(),
        /Wrote results\/data\/shipped\.csv; the committed file is kept/,
      );
      for (const file of files) strictEqual(await Deno.readTextFile(at(file)), "committed");
      strictEqual(await Deno.readTextFile(at("results/data/shipped.csv")), "deadline\n0.5\n");
      ok(existsSync(at("figures/mine.md")));
      await run(2, '`loaded ${(await loadData("shipped")).toRecords()[0].deadline}`');
      await output(2).getByText("loaded 0.5").waitFor();
      await Deno.remove(at("results"), { recursive: true });
      await write(2, "0");
    },
  );

  for (
    const [fault, deadline, message] of [
      ["a syntax error", "400 ms", "SyntaxError: Expected ',', got 'ms' (line 2, column 17)"],
      ["any other error", '"400 kg"', "InputError: deadline"],
    ]
  ) {
    await t.step(`${fault} is shown under its cell, and ends Run All there`, async () => {
      await write(1, experiment(deadline));
      await runAll();
      await output(1).getByText(message).waitFor();
      await finished();
      deepStrictEqual([await hasRun(1), await hasRun(2), await hasRun(3)], [true, false, false]);
      ok(!existsSync(at("results")));
    });
  }

  for (
    const [what, code] of [
      ["a sweep", 'await sweep({ scenario: road, solvers: ["mp"], trials: 1e6, workers: 1 })'],
      ["a busy loop", "await 0; for (;;);"],
      ["a long wait", "await new Promise((done) => setTimeout(done, 1e7))"],
    ]
  ) {
    await t.step(
      `${what} shows progress; stop ends it and Run All, and keeps the variables`,
      async () => {
        await write(1, experiment('"500 ms"'));
        await write(2, `console.log("in ${what}"); ${code}`);
        await runAll();
        await output(2).getByText(`in ${what}`).waitFor();
        await output(2).locator("progress").waitFor();
        await stop();
        await output(2).getByText(/Interrupted: .*stopped/).waitFor();
        await finished();
        strictEqual(await output(2).locator("progress").count(), 0);
        ok(!await hasRun(3) && !existsSync(at("results")));
        await run(2, "`kept ${kept}`");
        await output(2).getByText("kept 42").waitFor();
      },
    );
  }

  await t.step("a live view is saved as its still picture", async () => {
    const data = { "text/html": '<iframe data-offramp="live"></iframe>', "text/plain": "still" };
    await run(2, `await Deno.jupyter.display(${JSON.stringify(data)}, { raw: true })`);
    await output(2).locator("iframe").waitFor({ state: "attached" });
    await finished();
    await user.save();
    const saved = JSON.parse(await Deno.readTextFile(at("notebooks/01-tour.ipynb")));
    deepStrictEqual(saved.cells[2].outputs[0].data, { "text/plain": ["still"] });
  });

  await t.step("a misspelt parameter is underlined before the cell runs", async () => {
    await write(2, `highway({ dedline: "1 s" });`);
    await cell(2).locator(".cm-lintRange", { hasText: "dedline" }).waitFor();
    deepStrictEqual(await page.locator(".cm-lintRange").allTextContents(), ["dedline"]);
  });

  await t.step("Tab completes imports, option names and solver names", async () => {
    const solvers = "await sweep({ scenario: road, trials: 1, solvers: [";
    for (
      const [before, after, expected] of [
        ["import { summari", ' } from "offramp";', 'import { summarize } from "offramp";'],
        ["highway({ dea", " })", "highway({ deadline })"],
        ["highway({ dea", "x: 1 })", "highway({ deadline: 1 })"],
        [`${solvers}"`, '"] })', `${solvers}"mp"] })`],
        [`${solvers}"ex`, '"] })', `${solvers}"exact"] })`],
        [`${solvers}"mp", 'mp-`, "'] })", `${solvers}"mp", 'mp-plus'] })`],
      ]
    ) {
      await write(2, before + after);
      for (const _ of after) await page.keyboard.press("ArrowLeft");
      await page.keyboard.press("Tab");
      await page.locator(".jp-Completer-item:visible").first().waitFor();
      await page.keyboard.press("Enter");
      strictEqual(await editor(2).innerText(), expected);
    }
  });

  await t.step("an opening bracket shows the signature and its docs", async () => {
    await write(2, "highway");
    await page.keyboard.type("(");
    const help = page.locator(".lsp-signature-help", { hasText: "highway(overrides" });
    match(await help.innerText(), /The paper's highway/);
  });

  await t.step("Ctrl-C leaves no process behind, not even a busy kernel", async () => {
    await run(2, `new Deno.Command("sleep", { args: ["600"] }).spawn(); for (;;);`);
    const processes = await until("the program", async () => {
      const found = await descendantsOf(lab.server.pid);
      return found.some(({ command }) => command.endsWith("sleep 600")) && found;
    });
    for (const part of [/deno jupyter/, /deno lsp/, /jupyterlab/]) {
      ok(processes.some(({ command }) => part.test(command)), String(part));
    }
    Deno.kill(-lab.server.pid, "SIGINT");
    await lab.server.status;
    for (const { id, command } of processes) {
      await until(`the end of ${command}`, async () => !await isRunning(id));
    }
  });
});
