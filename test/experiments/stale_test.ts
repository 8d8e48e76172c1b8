/** Attempts to get a stale number out of a resumed study. */
import { deepStrictEqual, match, ok, rejects, strictEqual } from "node:assert";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { defineScenario, loadData, runStudy } from "offramp";
import { toPlan } from "../../lib/experiments/plan.ts";
import { checkOnLoginNode } from "../../lib/experiments/slurm/login_node.ts";
import { keysOf } from "../../lib/experiments/study/keys.ts";
import { Parts } from "../../lib/experiments/study/parts.ts";
import { pickRows } from "../../lib/experiments/study/spot_check.ts";
import { replaced } from "../io/systems.ts";
import { copyCheckout, finish, scratch, start } from "../lab/support.ts";
import { warningsOf } from "../support/warnings.ts";
import { allLocal, linesOf, resultsOf, writeProbe } from "./support.ts";

/** The four rows that are always checked are of the trials 0, 3, 6 and 9. */
const STUDY = { scenario: "highway", parameters: { vehicles: 3 }, trials: 10, workers: 1 };

async function studyOf(options, folder) {
  const plan = await toPlan(options);
  return { plan, folder, parts: new Parts(folder, keysOf(plan)) };
}

/** A solver that reports as its iterations what an imported file says for the trial. */
function importing(folder) {
  const module = join(folder, "mine.js");
  writeFileSync(
    module,
    `import mark from "./helper.js";
    export default (one, { trial }) => ({ assignment: (${allLocal})(one), iterations: mark(trial) })`,
  );
  const edit = (body) => writeFileSync(join(folder, "helper.js"), `export default ${body}`);
  return { options: { ...STUDY, solvers: [{ module }], out: join(folder, "out") }, edit };
}

Deno.test("an edit to an imported file is found in any row, and recompute replaces the rows", async () => {
  await using folder = await scratch();
  const { options, edit } = importing(folder.path);
  const marks = async () => (await loadData(options.out)).getColumn("iterations").toArray();
  edit("() => 1");
  await runStudy(options);
  edit("(trial) => trial === 7 ? 2 : 1");
  await rejects(runStudy(options), /trial 7, iterations is saved as 1, and is now 2.*--recompute/);
  ok((await runStudy({ ...options, recompute: true })).computed > 0);
  deepStrictEqual(await marks(), [1, 1, 1, 1, 1, 1, 1, 2, 1, 1]);
  // Neither version of the row has today's fingerprint now, and the later one counts.
  edit("(trial) => trial === 7 ? 2 : 1 // A comment");
  strictEqual((await runStudy(options)).computed, 0);
  strictEqual((await runStudy({ ...options, recompute: true })).computed, 0);
  strictEqual((await marks())[7], 2);
});

Deno.test("rows of other code that cannot be checked in time get a warning", async () => {
  await using folder = await scratch();
  const { options, edit } = importing(folder.path);
  edit("() => 1");
  await runStudy(options);
  using _noTime = replaced(AbortSignal, "timeout", () => AbortSignal.abort(new Error("late")));
  deepStrictEqual(await warningsOf(() => runStudy(options)), []);
  edit("(trial) => trial === 7 ? 2 : 1");
  match(String(await warningsOf(() => runStudy(options))), /have \d+ rows from other code/);
});

Deno.test("an edit to a built-in solver is found in a row that no spot check picks", async () => {
  await using copy = await copyCheckout([]);
  writeFileSync(join(copy.path, "s.json"), JSON.stringify({ ...STUDY, solvers: ["mp"] }));
  const run = () => finish(start(copy.path, ["deno", "task", "sweep", "s.json", "--out", "out"]));
  strictEqual((await run()).code, 0);
  const file = join(copy.path, "lib/solvers/solve.ts");
  const source = Deno.readTextFileSync(file).replace(
    "export function solveChecked",
    "function old",
  );
  const edited = `${source}
    export const solveChecked = (instance, solver, options) =>
      old(instance, options.trial === 7 ? "local" : solver, options);`;
  writeFileSync(file, edited);
  match((await run()).stderr, /no longer gives the rows .* "mp" on trial 7/);
});

Deno.test("a program's imports and weights are in its fingerprint, and no log", async () => {
  await using folder = await scratch();
  const put = (name, text) => writeFileSync(join(folder.path, name), text);
  Deno.mkdirSync(join(folder.path, "net"));
  put("mine.py", 'import os, helper\nfrom net import layers\nopen("run.log")\nload("a.npz")');
  const command = ["python3", "mine.py", "--model=b.pt", "run.log"];
  const solvers = [{ command, settings: { table: "c.json" } }];
  const keyNow = async () => keysOf(await toPlan({ ...STUDY, solvers }, folder.path))[0];
  for (const name of ["helper.py", "net/layers.py", "a.npz", "b.pt", "c.json", "run.log"]) {
    put(name, "1");
    const before = await keyNow();
    put(name, "2");
    const after = await keyNow();
    strictEqual(after.key, before.key);
    strictEqual(after.fingerprint === before.fingerprint, name === "run.log", name);
  }
});

Deno.test("a parameter of the user's own has no default to fall back on", async () => {
  await using folder = await scratch();
  const layout = ({ far = () => 0, offset = 10 }) => ({
    sites: [{ x: 0, y: 0 }],
    vehicles: [{ x: offset + far(), y: 0 }],
  });
  const run = (parameters) => {
    const scenario = defineScenario({ name: "mine", parameters, layout });
    return runStudy({ scenario, solvers: ["gt"], trials: 1, workers: 1, out: folder.path });
  };
  await run({});
  await rejects(run({ offset: 11 }), /offset is nothing there, and 11 here/);
  // JSON drops a function, so only the fingerprint knows of this one.
  await rejects(run({ far: () => 100 }), /no longer gives the rows.*--recompute/);
});

Deno.test("the spot check has rows of every solver, among those that the results use", async () => {
  await using folder = await scratch();
  const options = { ...STUDY, vary: { cpus: [1, 2, 3, 4, 5, 6, 7] }, solvers: ["mp", "gt"] };
  const study = await studyOf(options, folder.path);
  const outcomes = Array(50).fill([{ metrics: [] }]);
  for (const point of study.plan.points.keys()) {
    study.parts.add({ point, from: 0, solvers: [0] }, outcomes);
  }
  study.parts.add({ point: 1, from: 0, solvers: [1] }, outcomes);
  const picked = pickRows(study);
  deepStrictEqual(picked.map(({ solvers }) => solvers[0]).sort(), [0, 0, 0, 0, 1, 1, 1, 1]);
  ok(picked.every(({ from }) => from < options.trials));
});

Deno.test("a login node gives the check one core, and leaves a slow one to the job", async () => {
  await using folder = await scratch();
  const out = join(folder.path, "out");
  const options = {
    ...STUDY,
    solvers: [{ module: join(folder.path, writeProbe(folder.path).module) }],
  };
  await runStudy({ ...options, out });
  const before = resultsOf(out);
  const study = await studyOf({ ...options, workers: 4 }, out);
  deepStrictEqual(await checkOnLoginNode(study, 600), []);
  writeFileSync(join(folder.path, "calls.txt"), "");
  writeFileSync(join(folder.path, "hold"), "0");
  strictEqual((await checkOnLoginNode(study, 0.5)).length, 4);
  ok(linesOf(folder.path, "calls.txt").every((call) => call === "3:0"));
  deepStrictEqual(resultsOf(out), before);
});

Deno.test("a metric that is edited while a kernel runs is not served from its cache", async () => {
  await using folder = await scratch();
  const [module, helper, out] = ["metric.js", "helper.js", "out"].map((name) =>
    join(folder.path, name)
  );
  async function valueWith(expression) {
    writeFileSync(module, `import unit from "./helper.js";\nexport default () => ${expression}`);
    await runStudy({ ...STUDY, solvers: ["local"], trials: 1, metrics: { mine: { module } }, out });
    return (await loadData(out)).toRecords()[0].mine;
  }
  writeFileSync(helper, "export default 1");
  deepStrictEqual([await valueWith("unit"), await valueWith("2 * unit")], [1, 2]);
  await rejects(valueWith("unit.a.b"), /\(metric\.js, line 2\)/);
  writeFileSync(helper, "export default 10");
  await rejects(valueWith("3 * unit"), /helper\.js was edited .* Restart the kernel/);
});
