import { deepStrictEqual, ok, rejects, strictEqual } from "node:assert";
import { cpSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { parse } from "csv-parse/sync";
import pl from "nodejs-polars";
import { highway, loadData, saveData, summarize, sweep } from "offramp";
import { readSweepFile } from "../../lib/experiments/study/file.ts";
import { checkOwner } from "../../lib/experiments/study/folder.ts";
import { difference } from "../../lib/experiments/study/identity.ts";
import { keysOf } from "../../lib/experiments/study/keys.ts";
import { Parts } from "../../lib/experiments/study/parts.ts";
import { ROOT, scratch } from "../lab/support.ts";

const FIXTURES = join(ROOT, "test/experiments/fixtures");

function testInFolder(name, body) {
  Deno.test(name, async () => {
    await using folder = await scratch();
    const before = Deno.cwd();
    Deno.chdir(folder.path);
    await body().finally(() => Deno.chdir(before));
  });
}

const recordOf = (name) => JSON.parse(Deno.readTextFileSync(`data/${name}.json`));

testInFolder("saved text comes back as it was, and never starts a formula", async () => {
  const texts = ["=1+1", "+1", "-a", "@x", "\t=1", " =1", "'", "'=1", 'a,"b"', "a\nb", "007", "é"];
  const rows = texts.map((text, n) => ({ "=head": text, x: -n - 1, list: [n, 0.5], yes: n > 3 }));
  await saveData(rows, "texts");
  deepStrictEqual((await loadData("texts")).toRecords(), rows);
  const cells = parse(Deno.readTextFileSync("data/texts.csv"));
  ok(cells.every(([text]) => !/^\s*[=+\-@]/.test(text)));
  strictEqual(cells[1][1], "-1");
});

testInFolder("a summary is saved rounded, with the sweep that made it", async () => {
  const scenario = highway({ deadline: "400 ms" });
  const results = await sweep({
    scenario,
    vary: { vehicles: [3, 5] },
    solvers: ["gt"],
    trials: 3,
    seed: 9,
  });
  const summary = summarize(results.filter(pl.col("vehicles").eq(5)));
  await saveData(summary, "summary");
  const { format, version, seed, parameters, vary } = recordOf("summary");
  const manifest = JSON.parse(Deno.readTextFileSync(join(ROOT, "deno.json")));
  deepStrictEqual(
    [format, version, seed, parameters.deadline, vary],
    ["data/1", manifest.version, 9, 0.4, { vehicles: [3, 5] }],
  );
  const [{ mean }] = (await loadData("summary")).toRecords();
  strictEqual(mean, Number(summary.toRecords()[0].mean.toPrecision(6)));

  await saveData([{ gap: { mean: 1, low: NaN } }], "own", { scenario, results });
  deepStrictEqual([recordOf("own").scenario.parameters.deadline, recordOf("own").results.seed], [
    0.4,
    9,
  ]);
  strictEqual(Deno.readTextFileSync("data/own.csv"), "gap.mean,gap.low\n1,\n");
});

testInFolder("bad names and damaged files are named", async () => {
  await saveData([{ a: 1, b: 2 }], "table");
  await rejects(saveData([{ a: 1 }], "../table"), /no folder/);
  await rejects(loadData("tabel"), /Did you mean "table"/);
  const damage = [
    ["a,b\n1,x\n", /table.csv, row 1, column b/],
    ["a,b\n1\n", /table.csv.*line 2/],
    ["a|b\n1|2\n", /line 1: expected a,b, found "a\|b"/],
    ["a, b\n1, 2\n", /line 1: expected a,b/],
    [Uint8Array.of(97, 44, 98, 10, 0xe9, 44, 50, 10), /table.csv is not valid utf-8/],
    ["", /is empty/],
  ];
  for (const [text, message] of damage) {
    writeFileSync("data/table.csv", text);
    await rejects(loadData("table"), message);
  }
  Deno.writeTextFileSync("data/table.json", '{"format":"data/2"}');
  await rejects(loadData("table"), /table.json: expected the format "data\/1", found "data\/2"/);
});

// The fixtures were written by the first release. They must never be written anew.
testInFolder("the format data/1 opens", async () => {
  cpSync(join(FIXTURES, "data-1"), "data", { recursive: true });
  deepStrictEqual((await loadData("table")).toRecords(), [
    { solver: "=mine", code: "007", mean: 0.333333, proven: true, loads: [1, 2] },
    { solver: "mp", code: "12", mean: null, proven: false, loads: [] },
  ]);
});

Deno.test("the formats sweep/1, study/1 and results/1 open, and agree", async () => {
  const folder = join(FIXTURES, "study-1");
  const plan = await readSweepFile(join(folder, "sweep.json"), "sweep.json");
  deepStrictEqual([plan.points, plan.trials], [[{ vehicles: 3 }, { vehicles: 6 }], 2]);
  const objectives = parse(Deno.readTextFileSync(join(folder, "results.csv")), { columns: true })
    .map((row) => Number(row.objective));
  strictEqual(objectives.length, 8);
  deepStrictEqual((await loadData(folder)).getColumn("objective").toArray(), objectives);
  const parts = new Parts(folder, keysOf(plan));
  const saved = [0, 1].flatMap((point) => parts.read({ point, from: 0, to: 2 }).flat());
  deepStrictEqual(saved.map((outcome) => outcome.objective), objectives);
  const older = {
    ...JSON.parse(Deno.readTextFileSync(join(folder, "study.json"))),
    version: "0.0.1",
  };
  ok(checkOwner(folder, plan));
  strictEqual(difference(older, plan), undefined, "A later release resumes it");
});
