import { deepStrictEqual, match, ok, rejects, strictEqual } from "node:assert";
import { join } from "node:path";
import { configure, defineScenario, highway, sample, score, solve, sweep } from "offramp";
import { toFrame } from "../../lib/tables/frame.ts";
import { finish, ROOT, scratch, start, until } from "../lab/support.ts";
import { allLocal, linesOf } from "./support.ts";

const SMALL = { scenario: highway({ vehicles: 12 }), solvers: ["mp"], trials: 3, workers: 1 };

Deno.test("each row is what solve gives on that trial's instance, with any number of workers", async () => {
  const solvers = ["mp", "ea", { solver: "exact", name: "least delay", objective: "delay" }];
  const expected = [];
  for (const vehicles of [5, 30]) {
    for (const deadline of [0.35, 0.6]) {
      for (let trial = 0; trial < 6; trial++) {
        const instance = sample(highway({ vehicles, deadline }), { seed: 7, trial });
        for (
          const { solver, name = solver, objective } of solvers.map((one) =>
            one.solver ? one : { solver: one }
          )
        ) {
          const found = solve(instance, solver, { seed: 7, trial, objective });
          expected.push([
            vehicles,
            deadline,
            trial,
            name,
            found.objective,
            found.meanDelay,
            found.outage,
            found.overloadRatio,
          ]);
        }
      }
    }
  }
  for (const workers of [1, 3]) {
    const vary = { vehicles: [5, 30], deadline: ["350 ms", 0.6] };
    const results = await sweep({
      scenario: highway(),
      vary,
      solvers,
      trials: 6,
      seed: 7,
      workers,
    });
    deepStrictEqual(results.toRecords().map((row) => Object.values(row).slice(0, 8)), expected);
  }
});

Deno.test("the gap is to the optimum of the same objective, or else to its bound", async () => {
  const other = { solver: "gt", name: "other", objective: "delay" };
  const results = await sweep({ ...SMALL, solvers: ["local", "es", "exact", other], trials: 1 });
  const [local, es, exact, apart] = results.toRecords();
  ok(Math.abs(local.gap - (local.objective / es.objective - 1)) < 1e-12);
  deepStrictEqual([es.gap, exact.gap, apart.gap, apart.objectiveName], [0, 0, null, "delay"]);

  const solvers = ["mp", { solver: "exact", workLimit: 0 }];
  const [mp, cut] = (await sweep({ ...SMALL, scenario: highway(), solvers })).toRecords();
  strictEqual(cut.proven, false);
  ok(cut.gap > 0 && Math.abs(mp.gap - (mp.objective / cut.lowerBound - 1)) < 1e-12);
});

Deno.test("a metric sees each vehicle's delay, and can score under another deadline", async () => {
  const results = await sweep({
    ...SMALL,
    solvers: ["mp", allLocal],
    metrics: {
      sorted: ({ delays }) => delays.sort((a, b) => a.total - b.total).map(({ total }) => total),
      delay: ({ delays }) => delays.map(({ total }) => total),
      late: ({ assignment }, instance) => {
        const vehicles = instance.vehicles.map((vehicle) => ({ ...vehicle, deadline: 0.25 }));
        return score({ ...instance, vehicles }, assignment).outage;
      },
    },
  });
  for (const { trial, solver, delay, late } of results.toRecords()) {
    const own = solve(sample(SMALL.scenario, { trial }), solver === "mp" ? "mp" : "local");
    deepStrictEqual(delay, own.delays.map(({ total }) => total));
    strictEqual(late, delay.filter((one) => one > 0.25).length / 12);
  }
  strictEqual(results.explode("delay").height, 3 * 2 * 12);
});

Deno.test("a metric that is wrong, or that changes the instance, is named", async () => {
  const faults = [() => {}, () => 1 / 0, () => ["a"], (_, { links }) => links.pop().uplink];
  for (const mine of faults) {
    await rejects(
      sweep({ ...SMALL, metrics: { mine } }),
      /metric "mine".*"mp".*trial 0.*\n.*sample\(/,
    );
  }
});

Deno.test("an objective that is a function goes to every solver", async () => {
  const squared = (delay) => delay ** 2;
  const [row] = (await sweep({ ...SMALL, solvers: ["exact"], objective: squared })).toRecords();
  const best = solve(sample(SMALL.scenario), "es", { objective: squared });
  ok(Math.abs(row.objective - best.objective) < 1e-12);
  deepStrictEqual([row.objectiveName, row.gap], ["own: squared", 0]);
});

Deno.test("a scenario of one's own has units, the paper's table, and the workers", async () => {
  const line = defineScenario({
    name: "line",
    parameters: { vehicles: 8, length: "0.2 km", cpus: 2 },
    rules: { length: { domain: "positive", unit: "m" } },
    layout: ({ vehicles, length }, random) => ({
      sites: [{ x: 0, y: 0 }],
      vehicles: Array.from({ length: vehicles }, () => ({ x: length * random(), y: 0 })),
    }),
  });
  deepStrictEqual([line.parameters.length, sample(line).rsus[0].cpus], [200, 2]);
  const results = await sweep({ ...SMALL, scenario: line, vary: { length: ["1 km"] }, workers: 2 });
  for (const { length, trial, objective } of results.toRecords()) {
    strictEqual(objective, solve(sample(configure(line, { length }), { trial }), "mp").objective);
  }
  const own = (layout) => sweep({ ...SMALL, scenario: defineScenario({ name: "bad", layout }) });
  await rejects(own(() => ({ sites: [{ x: 0 }], vehicles: [] })), /"bad".*sites\[0\]\.y/);
  await rejects(
    own(() => ({ sites: [{ x: 0, y: 0, cpus: 0 }], vehicles: [] })),
    /sites\[0\]\.cpus/,
  );
  await rejects(own(() => ({ sites: [{ x: Math.random(), y: 0 }], vehicles: [] })), /Math.random/);
});

Deno.test("mistakes are refused before any solver runs", async () => {
  let calls = 0;
  const counted = (instance) => (calls++, allLocal(instance));
  const with_ = (solver) => ({ solvers: [counted, solver] });
  const mistakes = [
    [{ trails: 3 }, /Did you mean "trials"/],
    [{ trials: 0 }, /trials: expected/],
    [{ trials: 1e7 }, /runStudy/],
    [{ seed: -1 }, /seed: expected/],
    [{ workers: 0 }, /workers: expected/],
    [{ scenario: "higway" }, /Did you mean "highway"/],
    [{ scenario: highway }, /a call such as highway\(\)/],
    [{ objective: "dealy" }, /Did you mean "delay"/],
    [{ vary: { vehicle: [1] } }, /Did you mean "vehicles"/],
    [{ vary: { vehicles: 5 } }, /vary.vehicles: expected a list/],
    [{ vary: { vehicles: [5, -1] } }, /vehicles: expected/],
    [{ vary: { deadline: [0.5, "500 ms"] } }, /twice/],
    [{ vary: { deadline: ["5 W"] } }, /deadline: expected/],
    [{ vary: { cpus: [8, 2], cpuSpread: [0, 2] } }, /no CPU/],
    [{ metrics: { outage: () => 1 } }, /have a column "outage"/],
    [{ metrics: { mine: 1 } }, /metrics.mine/],
    [{ solvers: [] }, /solvers: expected/],
    [with_("exat"), /solvers\[1\].*Did you mean "exact"/],
    [with_(counted), /two are named "counted"/],
    [with_({ solver: "exact", timeLimit: 1 }), /workLimit/],
    [with_({ solver: "mp", iteration: 3 }), /Did you mean "iterations"/],
    [with_({ solver: "ea", seed: 3 }), /set by the sweep/],
    [with_({ modul: "x.ts" }), /Did you mean "module"/],
    [with_({ module: "nowhere.ts" }), /no file .*nowhere.ts/],
    [with_({ module: join(ROOT, "examples/nearest.ts"), export: "defalt" }), /mean "default"/],
    [with_({ command: "python3 x.py" }), /list of words/],
    [with_({ command: ["x"], settings: { f: allLocal } }), /JSON cannot hold f/],
  ];
  for (const [change, message] of mistakes) {
    await rejects(sweep({ ...SMALL, solvers: [counted], ...change }), {
      name: "InputError",
      message,
    });
  }
  strictEqual(calls, 0);
});

Deno.test("a point that a solver refuses is found after one trial of the others", async () => {
  let calls = 0;
  const solvers = ["es", (instance) => (calls++, allLocal(instance))];
  const vary = { vehicles: [4, 100] };
  await rejects(
    sweep({ ...SMALL, vary, solvers, trials: 500 }),
    /"es" failed on trial 0 at vehicles = 100/,
  );
  strictEqual(calls, 1);
});

Deno.test("results show as a short table of means", async () => {
  const results = await sweep({ ...SMALL, vary: { cpus: [[2, 4], 6] }, solvers: ["local"] });
  deepStrictEqual(results.getColumn("cpus").unique(true).toArray(), ["[2,4]", "6"]);
  const text = results[Symbol.for("Jupyter.display")]()["text/plain"];
  match(text, /^6 rows: 2 points × 3 trials × 1 solver\./);
  strictEqual(text.match(/±/g).length, 2);
});

Deno.test("a worker imports no heavy package", async () => {
  const worker = "lib/experiments/run/worker.ts";
  const { modules } = JSON.parse(
    (await finish(start(ROOT, ["deno", "info", "--json", worker]))).stdout,
  );
  const byName = new Map(modules.map((module) => [module.specifier, module]));
  const reached = new Set([[...byName.keys()].find((name) => name.endsWith(worker))]);
  for (const name of reached) {
    for (const { code } of byName.get(name)?.dependencies ?? []) {
      if (code) reached.add(code.specifier);
    }
  }
  const packages = [...reached].filter((name) => name.startsWith("npm:")).join();
  match(packages, /flatbush/);
  ok(!/polars|plot|mathjs/.test(packages), packages);
});

Deno.test("an interrupt ends a sweep and its busy workers, and the next sweep runs", async () => {
  await using folder = await scratch();
  await Deno.writeTextFile(
    join(folder.path, "spin.js"),
    `export default (_, { checkpoint }) => {
      Deno.writeTextFileSync("log", "began\\n", { append: true });
      try { for (;;) checkpoint(); }
      finally { Deno.writeTextFileSync("log", "ended\\n", { append: true }); }
    };`,
  );
  const code = `import { sweep } from "offramp";
    const options = { scenario: "highway", trials: 9 };
    await sweep({ ...options, solvers: [{ module: "spin.js", timeout: 1e4 }] })
      .catch((error) => console.log(error.name));
    while (Deno.readTextFileSync("log").match(/ended/g)?.length !== 3) await new Promise((go) => setTimeout(go, 20));
    console.log((await sweep({ ...options, solvers: ["mp"] })).height);`;
  const config = `--config=${join(ROOT, "deno.json")}`;
  const child = start(folder.path, ["deno", "eval", config, code], { OFFRAMP_WORKERS: "3" });
  await until("three workers", () => linesOf(folder.path, "log").length === 3);
  child.kill("SIGINT");
  strictEqual((await finish(child)).stdout, "Interrupted\n9\n");
});

Deno.test("a column of any type keeps its empty cells, wherever they are", () => {
  const samples = { integer: 3, number: 0.5, boolean: false, text: "a", list: [1, 0.5] };
  for (const [type, cell] of Object.entries(samples)) {
    for (
      const cells of [
        [null, cell],
        [cell, null],
        [null, null],
        type === "list" ? [[], null, cell] : [cell],
      ]
    ) {
      const frame = toFrame([{ name: "x", type }], cells.map((one) => [one]));
      deepStrictEqual(frame.toRecords().map(({ x }) => x), cells);
    }
  }
});
