import { deepStrictEqual, match, strictEqual } from "node:assert";
import { inFolder, task } from "../support/command.ts";
import { near } from "../support/direct.ts";

const TABLE =
  `{"format":"costs/1","local":[0.48,0.5],"links":[{"vehicle":0,"rsu":0,"costs":[0.25,0.31]},{"vehicle":1,"rsu":0,"costs":[0.2,0.4]}]}\n`;
const parseLines = (text) => text.trim().split("\n").map((line) => JSON.parse(line));

Deno.test("score repeats what solve reports, for any model that sample prints", () =>
  inFolder({}, (folder) => {
    const run = (...args) => task(args, folder).stdout;
    const kinds = '[{"name":"a","share":1,"deadline":"1 s"}]';
    const model = [
      "--queue",
      "1,2.5",
      "--capacity",
      "2",
      "--cloud-latency",
      "0.1",
      "--kinds",
      kinds,
    ];
    Deno.writeTextFileSync(
      `${folder}/in`,
      run("sample", "highway", "--count", "2", ...model) + TABLE,
    );
    const solved = run("solve", "in", "--solver", "exact", "--json");
    Deno.writeTextFileSync(`${folder}/out`, solved);
    const metrics = ({ objective, meanEnergy, kinds }) => ({ objective, meanEnergy, kinds });
    const scores = parseLines(run("score", "in", "out", "--json", "--gap"));
    deepStrictEqual(scores.map(metrics), parseLines(solved).map(metrics));
    deepStrictEqual(scores.map(({ gap }) => gap), [0, 0, 0]);
    strictEqual(scores[0].kinds.a.tasks, 100);
    near(scores[2].objective, 0.68);
  }));

Deno.test("score names what is wrong with an assignment, or with what its maker states", () =>
  inFolder({ table: TABLE, pretty: "[\n 0,\n 0\n]\n", two: "[0,0]\n[0,0]\n" }, (folder) => {
    const run = (...args) => task(["score", "table", ...args], folder);
    match(run("pretty", "--gap").stdout, /objective 0\.710000, gap 4\.412% to the optimum 0\.68/);
    const stated = run('{"assignment":[0,0],"objective":0.5,"proven":true}', "--gap");
    match(stated.stderr, /states the objective 0\.5, but scores 0\.71[^]*states a proof/);
    for (
      const [args, message] of [
        [["[0,-1]"], /for table, line 1: Infeasible: vehicle 1 needs an RSU's index or null/],
        [["[0,None]"], /column 4: broken JSON \(JSON has no None/],
        [["two"], /two, line 2 has no instance/],
        [["[0,0]", "--objective", "delay"], /its own objective/],
      ]
    ) {
      const { code, stderr } = run(...args);
      strictEqual(code, 1);
      match(stderr, message);
    }
  }));
