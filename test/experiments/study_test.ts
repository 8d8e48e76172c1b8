import { deepStrictEqual, match, notDeepStrictEqual, ok, rejects, strictEqual } from "node:assert";
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { loadData, runStudy, sweep } from "offramp";
import { finish, ROOT, scratch, start, testWith, until, which } from "../lab/support.ts";
import {
  allLocal,
  linesOf,
  MAIN,
  resultsOf,
  runSweep,
  snapshot,
  startSweep,
  writeProbe,
} from "./support.ts";

const STUDY = {
  scenario: "highway",
  vary: { vehicles: [4, 9] },
  solvers: ["mp", "ea"],
  trials: 3,
  workers: 1,
};

Deno.test("a study's results are those of the sweep, across blocks and with metrics", async () => {
  await using folder = await scratch();
  const options = {
    ...STUDY,
    vary: { vehicles: [2], cpus: [[1, 2], 3], deadline: ["1 s"] },
    solvers: [{ solver: "gt", name: "=gt" }, "exact"],
    metrics: {
      loads: ({ loads }) => loads,
      first: ({ assignment }) => assignment[0],
      none: () => null,
    },
    trials: 1003,
    workers: 2,
  };
  const out = join(folder.path, "[a]*");
  deepStrictEqual(await runStudy({ ...options, out }), { rows: 4012, computed: 4012 });
  const [stored, direct] = [await loadData(out), await sweep(options)];
  const expected = direct.toRecords();
  strictEqual(stored.height, 4012);
  stored.toRecords().forEach((row, at) => deepStrictEqual(row, expected[at]));
  strictEqual(String(stored.dtypes), String(direct.dtypes));
  const lines = linesOf(out, "results.csv");
  deepStrictEqual([lines[0], lines.length], [direct.columns.join(), 4013]);
  ok(lines[1].startsWith(`2,"[1,2]",1,0,'=gt,${direct.toRecords()[0].objective},`));
});

Deno.test("more trials or another solver compute only what is new", async () => {
  await using folder = await scratch();
  let calls = 0;
  const counted = (instance) => (calls++, allLocal(instance));
  const run = (name, change) => runStudy({ ...STUDY, out: join(folder.path, name), ...change });
  await run("grown", { solvers: [counted] });
  strictEqual((await run("grown", { solvers: [counted], trials: 5 })).computed, 4);
  const final = { solvers: ["exact", counted], trials: 5 };
  strictEqual((await run("grown", final)).computed, 10);
  strictEqual((await run("grown", { solvers: [counted], trials: 1 })).computed, 0);
  strictEqual((await run("grown", final)).computed, 0);
  strictEqual(calls, 10 + 4 * 4, "The ten rows, and a spot check of four on each resumption");
  await run("fresh", final);
  deepStrictEqual(resultsOf(folder.path, "grown"), resultsOf(folder.path, "fresh"));
});

Deno.test("an edited solver is computed again, and the others are not", async () => {
  await using folder = await scratch();
  const [module, out] = ["mine.js", "out"].map((name) => join(folder.path, name));
  const run = (mp = "mp") => runStudy({ ...STUDY, solvers: [mp, { module }], out });
  await Deno.writeTextFile(module, `export default ${allLocal}`);
  await run();
  const before = resultsOf(out);
  await Deno.writeTextFile(
    module,
    "export default (i) => ({ assignment: i.vehicles.map(() => null), iterations: 1 })",
  );
  strictEqual((await run()).computed, 6);
  notDeepStrictEqual(resultsOf(out)[0], before[0]);
  strictEqual((await run({ solver: "mp", iterations: 1 })).computed, 6);
});

Deno.test("another study's folder is refused, and left as it was", async () => {
  await using folder = await scratch();
  const out = join(folder.path, "out");
  await runStudy({ ...STUDY, out });
  const before = snapshot(out);
  const others = [
    [{ seed: 2 }, /seed is 1 there, and 2 here/],
    [{ parameters: { deadline: 0.5 } }, /deadline is 0.6 there, and 0.5 here/],
    [{ vary: { vehicles: [9, 4] } }, /vary is/],
    [{ objective: "delay" }, /objective is/],
    [{ scenario: "city" }, /scenario is/],
  ];
  for (const [change, message] of others) {
    await rejects(runStudy({ ...STUDY, ...change, out }), message);
  }
  deepStrictEqual(snapshot(out), before);
  strictEqual((await runStudy({ ...STUDY, parameters: { deadline: "600 ms" }, out })).computed, 0);

  await Deno.writeTextFile(join(folder.path, "results.csv"), "mine");
  await rejects(runStudy({ ...STUDY, out: folder.path }), /no study.json/);
  await rejects(runStudy({ ...STUDY, out: join(folder.path, "results.csv") }), /is a file/);
  deepStrictEqual(readdirSync(folder.path).sort(), ["out", "results.csv"]);
});

Deno.test("saved work that is cut off or altered is computed again", async () => {
  await using folder = await scratch();
  const options = { ...STUDY, out: folder.path };
  await runStudy(options);
  const before = resultsOf(folder.path);
  const block = join(folder.path, "parts/1-0");
  const log = join(block, readdirSync(block)[0]);
  await Deno.writeTextFile(log, Deno.readTextFileSync(log).replace("[[", "[[1").slice(0, -9));
  const { computed } = await runStudy(options);
  ok(computed >= 2 && computed <= 3, String(computed));
  deepStrictEqual(resultsOf(folder.path), before);
});

Deno.test("a stopped, killed or failed run resumes to the same bytes, and a second is refused", async () => {
  await using folder = await scratch();
  const { path } = folder;
  const study = { ...STUDY, solvers: ["ea", writeProbe(path)], trials: 30 };
  strictEqual(
    (await runSweep(path, study, "whole", ["--workers", "2"])).stdout,
    "whole/results.csv\n",
  );

  for (const [signal, trial] of [["SIGINT", 8], ["SIGKILL", 20]]) {
    await Deno.remove(join(path, "calls.txt"));
    await Deno.writeTextFile(join(path, "hold"), String(trial));
    const child = startSweep(path, ["sweep.json", "--out", "out"]);
    await until("the held trial", () => linesOf(path, "calls.txt").includes(`4:${trial}`));
    const before = snapshot(join(path, "out"));
    await rejects(runStudy({ ...STUDY, out: join(path, "out") }), /in use by another run/);
    deepStrictEqual(snapshot(join(path, "out")), before);
    child.kill(signal);
    const { code, stderr } = await finish(child);
    ok(code !== 0 && !existsSync(join(path, "out/results.csv")));
    if (signal === "SIGINT") match(stderr, /stopped at \d+ of 120\. Finished work is saved/);
  }
  await rejects(loadData(join(path, "out")), /has not finished/);

  await Deno.remove(join(path, "hold"));
  await Deno.writeTextFile(join(path, "fail"), "25");
  match((await runSweep(path, study, "out")).stderr, /"probe" failed on trial 25 at vehicles = 4/);
  strictEqual(JSON.parse(linesOf(path, "out/failed-instance.json")[0]).vehicles.length, 4);

  for (const name of ["fail", "calls.txt"]) await Deno.remove(join(path, name));
  strictEqual((await runSweep(path, study, "out")).code, 0);
  ok(!linesOf(path, "calls.txt").includes("4:1"));
  deepStrictEqual(resultsOf(path, "out"), resultsOf(path, "whole"));
});

Deno.test("a write that fails, in the work or in the results, loses nothing", async () => {
  await using folder = await scratch();
  const { path } = folder;
  const study = { ...STUDY, solvers: ["gt", "local"], trials: 200 };
  await runSweep(path, study, "whole");
  // A limit on a file's size cuts a write short, as a full disk does. It counts in 512 bytes.
  for (const [blocks, saved] of [[8, / 0 already/], [100, / [1-9]\d* already/]]) {
    const script = `trap '' XFSZ; ulimit -f ${blocks}; exec "$@"`;
    const words = [
      Deno.execPath(),
      "run",
      "-A",
      "--no-code-cache",
      MAIN,
      "sweep",
      "sweep.json",
      "--out",
      "out",
    ];
    const { code, stderr } = await finish(start(path, ["sh", "-c", script, "sh", ...words]));
    strictEqual(code, 1);
    match(stderr, saved);
    match(stderr, /error: Cannot write in .*: file too large\. Finished work is saved.*\n$/);
    deepStrictEqual(readdirSync(join(path, "out")).sort(), ["parts", "study.json", "study.lock"]);
  }
  match((await runSweep(path, study, "out")).stderr, / 0 to compute/);
  deepStrictEqual(resultsOf(path, "out"), resultsOf(path, "whole"));
});

testWith(["python3"], "a program found to be out of step keeps none of its answers", async () => {
  await using folder = await scratch();
  const source = "import sys\nfor _ in sys.stdin: print('[null]')\nprint('[null]')";
  const options = {
    ...STUDY,
    vary: { vehicles: [1] },
    solvers: ["mp", { command: ["python3", "-c", source] }],
    out: folder.path,
  };
  for (const _again of [0, 1]) await rejects(runStudy(options), /out of turn/);
  strictEqual((await runStudy({ ...options, solvers: ["mp"] })).computed, 0);
});

Deno.test("a bad sweep file or command line is named, and makes no folder", async () => {
  await using folder = await scratch();
  const cases = [
    ['{"scenario": "highway"\n "trials": 1}', [], /s.json, line 2, column 2: .*comma expected/],
    ['{"trials": 1,\n "trials": 2}', [], /line 2.*"trials" is given twice/],
    ["[]", [], /expected an object/],
    [`{"vary": ${"[".repeat(9000)}${"]".repeat(9000)}}`, [], /s.json.* 100 /],
    [JSON.stringify({ ...STUDY, trials: 1e12 }), [], /s.json: .* 100,000,000 rows.* 2 points ×/],
    [JSON.stringify(STUDY), ["--sbatch", "--mem=1G"], /--sbatch needs --slurm/],
    ['{"format": "sweep/2"}', [], /expected "sweep\/1"/],
    [JSON.stringify({ ...STUDY, solvers: ["exat"] }), [], /s.json: solvers\[0\].*mean "exact"/],
    [JSON.stringify(STUDY), ["--time", "5"], /--time needs --slurm/],
    [JSON.stringify(STUDY), ["--slurm", "--time", "soon"], /time: expected/],
    [JSON.stringify(STUDY), ["--slurm"], /scontrol is not on PATH/],
  ];
  for (const [text, args, message] of cases) {
    await Deno.writeTextFile(join(folder.path, "s.json"), text);
    const child = startSweep(folder.path, ["s.json", "--out", "out", ...args], {
      PATH: folder.path,
    });
    const { code, stdout, stderr } = await finish(child);
    deepStrictEqual([code, stdout, stderr.split("\n").length], [1, "", 2], stderr);
    match(stderr, message);
  }
  deepStrictEqual(readdirSync(folder.path), ["s.json"]);
});

const hasPandas = which("python3") &&
  (await finish(start(ROOT, ["python3", "-c", "import pandas, pyarrow"]))).code === 0;

Deno.test({
  name: `pandas reads the same table from the CSV and the Parquet${
    hasPandas ? "" : " (skipped: no pandas)"
  }`,
  ignore: !hasPandas,
  async fn() {
    await using folder = await scratch();
    const metrics = { loads: ({ loads }) => loads };
    await runStudy({ ...STUDY, solvers: ["mp", "exact"], metrics, seed: 4, out: folder.path });
    const source = `import json, pandas, pyarrow.parquet
a = pandas.read_csv("results.csv", float_precision="round_trip")
b = pandas.read_parquet("results.parquet")
same = [name for name in a if list(a[name].dropna()) == [str(list(map(int, x))).replace(" ", "") if name == "loads" else x for x in b[name].dropna()]]
about = json.loads(pyarrow.parquet.read_metadata("results.parquet").metadata[b"offramp"])
print(json.dumps([same, list(b.objective), about["format"], about["seed"]]))`;
    const { stdout, stderr } = await finish(start(folder.path, ["python3", "-c", source]));
    ok(stdout, stderr);
    const own = await loadData(folder.path);
    deepStrictEqual(JSON.parse(stdout), [
      own.columns,
      own.getColumn("objective").toArray(),
      "results/1",
      4,
    ]);
  },
});
