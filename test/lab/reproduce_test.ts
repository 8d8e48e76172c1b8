import { deepStrictEqual, match, ok, strictEqual, throws } from "node:assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { findNotebooks } from "../../lib/lab/reproduce.ts";
import { mean, sweep } from "../../lib/mod.ts";
import {
  copyCheckout,
  finish,
  isRunning,
  outputsOf,
  scratch,
  start,
  task,
  testWith,
  until,
  writeNotebook,
} from "./support.ts";

const SAVE = `import { writeOutput } from "../lib/io/output.ts";
await writeOutput("data/a.csv", "new");
void writeOutput("docs/b.md", "new");`;

/** A project with one notebook, which saves two files and then runs `cell`. */
async function project(cell) {
  const folder = await copyCheckout([]);
  const at = (path) => join(folder.path, path);
  await Deno.mkdir(at("data"));
  await Deno.writeTextFile(at("data/a.csv"), "old");
  await writeNotebook(folder.path, "a.ipynb", [SAVE, cell]);
  const state = () =>
    Promise.all(
      ["notebooks/a.ipynb", "data/a.csv", "docs/b.md"].map((path) =>
        Deno.readTextFile(at(path)).catch(() => null)
      ),
    );
  return { ...folder, at, state };
}

Deno.test("notebooks are found by a part of their name, each once and in order", async () => {
  await using folder = await scratch();
  throws(() => findNotebooks(folder.path, []), /no notebooks/);
  await Deno.mkdir(join(folder.path, "notebooks"));
  for (const name of ["02-delay.ipynb", "01-tour.ipynb", "03-delay-cdf.ipynb", "delay.txt"]) {
    await Deno.writeTextFile(join(folder.path, "notebooks", name), "");
  }
  deepStrictEqual(findNotebooks(folder.path, ["cdf", "delay"]), [
    "02-delay.ipynb",
    "03-delay-cdf.ipynb",
  ]);
  deepStrictEqual(findNotebooks(folder.path, ["./notebooks/01-tour.ipynb"]), ["01-tour.ipynb"]);
  throws(() => findNotebooks(folder.path, ["tour", "01-tuor"]), /Did you mean "01-tour"/);
});

testWith(
  ["JupyterLab"],
  "reproduce writes the same formatted bytes twice, and no progress bar",
  async () => {
    await using p = await project(`import { trialCount } from "../lib/notebook/trials.ts";
    import { withProgress } from "../lib/host/progress.ts";
    await withProgress("Wait", 1, () => new Promise((done) => setTimeout(done, 300)));
    console.log(  trialCount(200)  ); console.log(Deno.env.get("OFFRAMP_WORKERS"))`);
    const args = ["reproduce", "--trials", "3", "--workers", "5"];
    const { code, stdout, stderr } = await task(p.path, args);
    deepStrictEqual([code, stdout], [0, ""], stderr);
    match(stderr, /^a\.ipynb +\d+\.\d s$/m);
    const first = await p.state();
    deepStrictEqual(first.slice(1), ["new", "new"]);
    deepStrictEqual(await outputsOf(p.path, "a.ipynb"), [
      { name: "stdout", output_type: "stream", text: ["3\n", "5\n"] },
    ]);
    const check = start(p.path, ["deno", "fmt", "--check", "notebooks/a.ipynb"]);
    strictEqual((await finish(check)).code, 0);
    await task(p.path, args);
    deepStrictEqual(await p.state(), first);
  },
);

testWith(
  ["JupyterLab"],
  "only an unchanged notebook, or --update, replaces committed results",
  async () => {
    await using p = await project("");
    const write = (size) =>
      writeNotebook(p.path, "a.ipynb", [
        `import { readOutput, writeOutput } from "../lib/io/output.ts";
writeOutput("data/a.csv", \`${size} \${Deno.env.get("OFFRAMP_TRIALS")}\`);
console.log("read", await readOutput("data/a.csv"));`,
      ]);
    const read = (path) => Deno.readTextFile(p.at(path)).catch(() => null);
    async function reproduce(...args) {
      const { code, stderr } = await task(p.path, ["reproduce", ...args]);
      strictEqual(code, 0, stderr);
      return { stderr, files: [await read("data/a.csv"), await read("results/data/a.csv")] };
    }

    await write("usual");
    deepStrictEqual((await reproduce("--update")).files, ["usual ", null]);
    await Deno.writeTextFile(p.at("data/a.csv"), "old");
    const quick = await reproduce("--trials", "3");
    deepStrictEqual(quick.files, ["old", "usual 3"]);
    match(quick.stderr, /because of --trials.*\n {2}results\/data\/a\.csv/);
    match(await read("notebooks/a.ipynb"), /read usual 3/);
    deepStrictEqual((await reproduce()).files, ["usual ", "usual 3"]);
    await write("edited");
    const edited = await reproduce();
    deepStrictEqual(edited.files, ["usual ", "edited "]);
    match(edited.stderr, /its code has changed/);
  },
);

testWith(
  ["JupyterLab"],
  "a notebook that lacks a download is skipped, and the next runs",
  async () => {
    await using p = await project(`console.error("Installing X.");
    throw Object.assign(new Error("No network."), { name: "Unavailable" })`);
    await writeNotebook(p.path, "b.ipynb", [
      `console.error("Installing Y."); console.error("kept")`,
    ]);
    const before = await p.state();
    const { code, stderr } = await task(p.path, ["reproduce"]);
    strictEqual(code, 0);
    match(
      stderr,
      /^Installing X\.\n.*\na\.ipynb is skipped, .* No network\.\nInstalling Y\.\nb\.ipynb/,
    );
    deepStrictEqual(await p.state(), before);
    deepStrictEqual((await outputsOf(p.path, "b.ipynb")).map(({ text }) => text), [["kept\n"]]);
  },
);

testWith(["JupyterLab"], "a cell can start Deno", async () => {
  await using p = await project("");
  const cell = `new Deno.Command(Deno.execPath(), { args: ["eval", "1"] }).outputSync().code`;
  await writeNotebook(p.path, "a.ipynb", [cell]);
  await task(p.path, ["reproduce"]);
  const [output] = await outputsOf(p.path, "a.ipynb");
  deepStrictEqual(output.data["text/plain"], ["0"]);
});

testWith(["JupyterLab"], "sweeps that share workers keep their own rows and warnings", async () => {
  await using p = await project("");
  const sweeps = [
    { scenario: "highway", solvers: ["mp"], seed: 1 },
    { scenario: "city", solvers: ["gt", "pd"], seed: 2 },
    { scenario: "highway", solvers: ["sc"], parameters: { cloudLatency: 0.1 } },
  ].map((options) => ({ ...options, trials: 4, workers: 2 }));
  const cells = sweeps.map((options) =>
    `mean(await sweep(${JSON.stringify(options)}), "objective")`
  );
  await writeNotebook(p.path, "a.ipynb", [`import { mean, sweep } from "offramp";`, ...cells]);
  await task(p.path, ["reproduce"]);
  const outputs = await outputsOf(p.path, "a.ipynb");
  const expected = [];
  for (const options of sweeps) expected.push(mean(await sweep(options), "objective"));
  deepStrictEqual(outputs.flatMap(({ data }) => data ? Number(data["text/plain"]) : []), expected);
  match(outputs.flatMap(({ text }) => text ?? []).join(""), /^warning: sc .* cloud unused\.\n$/);
});

testWith(["JupyterLab"], "a burst of output stays whole and in its own cell", async () => {
  await using p = await project("");
  const burst = "for (let n = 0; n < 2000; n++) console.log(n); 7";
  await writeNotebook(p.path, "a.ipynb", [burst, "8", burst]);
  await task(p.path, ["reproduce"]);
  const { cells } = JSON.parse(await Deno.readTextFile(p.at("notebooks/a.ipynb")));
  deepStrictEqual(
    cells.map(({ outputs }) => outputs.map((out) => out.text?.length ?? out.data["text/plain"][0])),
    [[2000, "7"], ["8"], [2000, "7"]],
  );
});

for (
  const [fault, cell, message] of [
    ["throws", `throw new RangeError("too far")`, /a\.ipynb, cell 2: RangeError: too far\n.*throw/],
    ["ends the kernel", "Deno.kill(Deno.pid, 'SIGKILL')", /a\.ipynb, cell 2: The kernel died/],
    [
      "cannot be shown",
      `({ [Deno.jupyter.$display]: () => null.x })`,
      /a\.ipynb, cell 2: TypeError/,
    ],
    [
      "does not parse",
      "1;\n2;\n3;\nf({ deadline: 400 ms });",
      /cell 2: SyntaxError: Expected ',', got 'ms' \(line 4, column 19\)\n.*400 ms/,
    ],
    ["does not compile", "type A = 1;\n\nf({ a = 1 });", /cell 2: SyntaxError: .*\(line 3, /],
    ["forgets an await", `Promise.reject(new RangeError("far")); 1`, /RangeError: far\n.*"await"/],
  ]
) {
  testWith(["JupyterLab"], `a cell that ${fault} is named, and changes nothing`, async () => {
    await using p = await project(cell);
    const before = await p.state();
    const { code, stderr } = await task(p.path, ["reproduce"]);
    strictEqual(code, 1);
    match(stderr, message);
    deepStrictEqual(await p.state(), before);
  });
}

for (const signal of ["SIGINT", "SIGKILL"]) {
  testWith(
    ["JupyterLab"],
    `${signal} ends reproduce and its busy kernel, and changes nothing`,
    async () => {
      await using p = await project(`Deno.writeTextFileSync("pid", String(Deno.pid)); for (;;);`);
      const before = await p.state();
      const command = ["deno", "run", "-A", "lib/cli/main.ts", "reproduce"];
      const child = start(p.path, command, { TMPDIR: p.at(".jupyter") });
      const pid = await until(
        "the kernel",
        () => Deno.readTextFile(p.at("notebooks/pid")).catch(() => ""),
      );
      child.kill(signal);
      ok((await finish(child)).code !== 0);
      await until("the kernel's end", async () => !await isRunning(pid));
      deepStrictEqual(await p.state(), before);
    },
  );
}

testWith(
  ["JupyterLab"],
  "an edit made during the run is kept, and a broken file is named",
  async () => {
    await using p = await project(`Deno.writeTextFileSync("a.ipynb", "edited")`);
    match((await task(p.path, ["reproduce"])).stderr, /a\.ipynb was changed while it ran/);
    deepStrictEqual(await p.state(), ["edited", "old", null]);
    match((await task(p.path, ["reproduce"])).stderr, /^error: a\.ipynb: not a notebook/);
    ok(!existsSync(p.at("docs")));
  },
);
