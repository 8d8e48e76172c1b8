/** What a solver reports, and what a study has saved, is checked before a number rests on it. */
import { deepStrictEqual, ok, rejects, strictEqual, throws } from "node:assert";
import { join } from "node:path";
import { highway, loadData, runStudy, sample, solve, sweep } from "offramp";
import { copyCheckout, finish, scratch, start } from "../lab/support.ts";
import { allLocal, resultsOf } from "./support.ts";

const SMALL = { scenario: highway({ vehicles: 8 }), trials: 2, workers: 1 };

Deno.test("a false proof or bound from a user's solver is refused", async () => {
  const claiming = (report) => (instance) => ({ assignment: allLocal(instance), ...report });
  const above = claiming({ proven: true, lowerBound: 100 });
  throws(() => solve(sample(SMALL.scenario), above), /lowerBound: 100 is above the objective/);
  await rejects(sweep({ ...SMALL, solvers: [above] }), /lowerBound: 100 is above/);
  for (const report of [{ proven: true }, { lowerBound: 3 }]) {
    const solvers = [{ solver: claiming(report), name: "mine" }, "mp"];
    await rejects(sweep({ ...SMALL, solvers }), /"mp" has the objective .* that "mine" reports/);
  }
  strictEqual((await sweep({ ...SMALL, solvers: [claiming({ lowerBound: 1 }), "mp"] })).height, 4);
});

Deno.test("sweeps and studies keep everything that a solver reports", async () => {
  await using folder = await scratch();
  const options = { ...SMALL, solvers: ["mp-plus", "exact", "gt"] };
  await runStudy({ ...options, out: folder.path });
  for (const results of [await sweep(options), await loadData(folder.path)]) {
    for (const row of results.toRecords()) {
      const instance = sample(SMALL.scenario, { trial: row.trial });
      const solution = solve(instance, row.solver, { trial: row.trial });
      const { assignment: _, loads: _l, delays: _d, energies: _e, seconds: _s, ...reported } =
        solution;
      deepStrictEqual({ ...row, ...reported }, row);
      ok(row.solver !== "mp-plus" || (row.messages > 0 && row.rounds > 0));
    }
  }
});

Deno.test("a study refuses to go on after an edit to the model, and changes nothing", async () => {
  await using copy = await copyCheckout([]);
  const run = (solvers) => {
    const study = { scenario: "highway", vary: { vehicles: [5, 60] }, solvers, trials: 3 };
    Deno.writeTextFileSync(join(copy.path, "s.json"), JSON.stringify(study));
    return finish(start(copy.path, ["deno", "task", "sweep", "s.json", "--out", "out"]));
  };
  strictEqual((await run(["mp"])).code, 0);
  const before = resultsOf(copy.path, "out"), file = join(copy.path, "lib/model/delay.ts");
  const opening = /(export function slowdown.*\{\n)/;
  Deno.writeTextFileSync(file, Deno.readTextFileSync(file).replace(opening, "$1return load;\n"));
  const { code, stderr } = await run(["mp", "exact"]);
  strictEqual(code, 1);
  ok(
    /no longer gives the rows .* "mp" on trial \d at .* objective is saved as/.test(stderr),
    stderr,
  );
  deepStrictEqual(resultsOf(copy.path, "out"), before);

  // The scorer and the solvers have one delay between them, so `exact` proves the edited model.
  const check = `import { highway, sample, solve } from "offramp";
    const instance = sample(highway({ vehicles: 9 }));
    console.log(Math.abs(solve(instance, "exact").lowerBound - solve(instance, "es").objective) < 1e-9);`;
  strictEqual((await finish(start(copy.path, ["deno", "eval", check]))).stdout, "true\n");
});

Deno.test("a study notices a change to what a solver or a metric closes over", async () => {
  await using folder = await scratch();
  let solver = "local", factor = 1;
  const mine = (instance) => solve(instance, solver).assignment;
  const metrics = { scaled: ({ meanDelay }) => factor * meanDelay };
  const run = () => runStudy({ ...SMALL, solvers: [mine], metrics, out: folder.path });
  await run();
  factor = 2;
  await rejects(run(), /scaled is saved as/);
  [solver, factor] = ["mp", 1];
  await rejects(run(), /"mine" on trial \d, objective is saved as/);
  solver = "local";
  strictEqual((await run()).computed, 0);
});
