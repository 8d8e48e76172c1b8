import { deepStrictEqual, doesNotMatch, match, ok, strictEqual, throws } from "node:assert";
import { existsSync } from "node:fs";
import { join } from "node:path";
import * as offramp from "offramp";
import { choicesOf } from "../../lib/explorer/choices.ts";
import { curveCode, solveCode } from "../../lib/explorer/code.ts";
import { trialRows, valuesOf } from "../../lib/explorer/curve.ts";
import { setupOf } from "../../lib/explorer/setup.ts";
import { snapshots } from "../../lib/explorer/snapshot.ts";
import { bundleOf } from "../../lib/host/display.ts";
import { SCENARIOS } from "../../lib/scenarios/registry.ts";
import { checkParameter } from "../../lib/scenarios/scenario.ts";
import { ROOT, scratch, task } from "../lab/support.ts";
import { run } from "./support.ts";

const { city, explore, highway, sample } = offramp;
const instance = sample(city({ vehicles: 25, rsus: 5, columns: 3, rows: 3 }));
const SUBJECTS = [highway({ vehicles: 12, cpuHz: ["2 GHz", "3 GHz"] }), instance];
const MOVED = { vehicles: 18, cpus: 2, capacity: 4, deadline: 0.42 };

Deno.test("the line of code gives the solution that is shown", async () => {
  const changes = [
    {},
    { moved: MOVED, iterations: 3 },
    { moved: { vehicles: 0 } },
    { moved: { cpus: 1 }, solver: "ea", seed: 5, trial: 2, objective: "delay" },
    { moved: MOVED, solver: "exact", objective: "outage" },
  ];
  for (const subject of SUBJECTS) {
    const { source, state } = setupOf(subject, {});
    const snapshotAt = snapshots(source);
    for (const change of changes) {
      const now = { ...state, ...change };
      const pasted = await run(solveCode(source, now), { instance });
      deepStrictEqual({ ...snapshotAt(now).solution, seconds: 0 }, { ...pasted, seconds: 0 });
    }
  }
});

Deno.test("a curve's rows are those of its line of code", async () => {
  for (const [subject, y, trials] of [[SUBJECTS[0], "gap", 2], [instance, "meanDelay", 1]]) {
    const { source, state: first } = setupOf(subject, { seed: 3, objective: "delay" });
    const state = { ...first, moved: { cpus: 2, vehicles: 7 }, iterations: 2 };
    const curve = { x: "vehicles", y, values: [10, 20], solvers: ["mp", "exact", "sc"] };
    const shown = [0, 1].slice(0, trials).flatMap((trial) =>
      trialRows(source, { ...state, trial }, curve)
    );
    const sweep = (options) => offramp.sweep({ ...options, workers: 1 });
    const lines = (data) => data.toRecords?.() ?? data;
    const rows = await run(curveCode(source, state, curve, trials), { instance, lines, sweep });
    deepStrictEqual(
      shown.map((row) => [row.x, row.trial, row.solver, row.y].join()).sort(),
      rows.map((row) => [row.vehicles, row.trial ?? 0, row.solver, row[y]].join()).sort(),
    );
  }
});

Deno.test("a vehicle's choices have the delays of the model, and a full RSU has none", () => {
  const vehicle = { cycles: 1e9, localHz: 1e9, deadline: 0.9 };
  const rsu = { cpus: 1, cpuHz: 4e9 };
  const links = [[1, 1, 0.1], [0, 0, 0.01], [2, 0, 0.3], [2, 1, 0.6]]
    .map(([vehicle, rsu, uplink]) => ({ vehicle, rsu, uplink }));
  const rsus = [{ ...rsu, capacity: 1 }, { ...rsu, capacity: 2 }];
  const small = { format: "instance/1", vehicles: [vehicle, vehicle, vehicle], rsus, links };
  const { source, state } = setupOf(small, {});
  const step = offramp.traceMp(small).at(-1);
  // At load 2 on one CPU, a task takes 1.5 times its 0.25 s.
  deepStrictEqual(choicesOf(snapshots(source)(state), "capped", 2), [
    { rsu: null, chosen: true, delay: 1, cost: 0.9 },
    { rsu: 0, chosen: false, alpha: step.alpha[2], rho: step.rho[2] },
    {
      rsu: 1,
      chosen: false,
      load: 2,
      delay: 0.975,
      cost: 0.9,
      alpha: step.alpha[3],
      rho: step.rho[3],
    },
  ]);
});

Deno.test("every numeric parameter has a slider and a curve within its rule", () => {
  for (const scenario of SCENARIOS) {
    const names = Object.keys(scenario.rules).filter((name) =>
      [scenario.parameters[name]].flat()[0] > 0
    );
    for (const slider of setupOf(scenario, { sliders: names }).sliders) {
      const values = valuesOf(slider);
      ok(values.length >= 4 && values.length <= 11, `${slider.name}: ${values}`);
      ok(slider.min <= slider.start && slider.start <= slider.max, slider.name);
      for (const value of [slider.min, slider.max, ...values]) {
        checkParameter(slider.name, value, scenario.rules[slider.name]);
      }
    }
  }
  const [{ min, max }] = setupOf(highway(), { sliders: { deadline: ["200 ms", 1] } }).sliders;
  deepStrictEqual([min, max], [0.2, 1]);
});

Deno.test("what a page cannot show is refused, with the reason", () => {
  const refuses = (options, message, subject = highway()) =>
    throws(() => explore(subject, options), message);
  refuses({ sliders: ["vehicels"] }, /Did you mean "vehicles"/);
  refuses({ sliders: "cpus" }, /sliders: expected a list/);
  refuses({ sliders: { cpus: [8, 2] } }, /sliders.cpus: expected two ends/);
  refuses({ sliders: { cpus: [0, 2] } }, /sliders.cpus: expected a whole number of at least 1/);
  refuses({ sliders: ["fading"] }, /give its ends/);
  refuses({ sliders: ["power"] }, /Unknown slider "power"/, instance);
  refuses({ solver: () => [] }, /only built-in/);
  refuses({ vehicles: 5 }, /Unknown option/);
  refuses({}, /explore\(sample\(scenario\)\)/, { ...highway(), generate: () => instance });
  refuses({}, /expected a scenario such as highway\(\)/, highway);
  refuses({}, /at most 5,000 vehicles/, highway({ vehicles: 6000 }));
});

Deno.test("a cell's output has a still picture, with or without positions", async () => {
  const bare = { ...instance, vehicles: instance.vehicles.map(({ x: _, ...rest }) => rest) };
  for (const subject of [instance, bare]) {
    const shown = await bundleOf(explore(subject, { title: "</script><b>" }));
    const delay = offramp.solve(instance, "mp").meanDelay.toFixed(3);
    match(shown["image/svg+xml"], new RegExp(`MP: mean delay ${delay} s`));
    ok(shown["text/html"].startsWith('<iframe data-offramp="live"'));
    doesNotMatch(shown["text/html"], /<script|<b>/);
  }
});

Deno.test("the command refuses bad input, and writes nothing", async () => {
  await using folder = await scratch();
  const out = join(folder.path, "a.html");
  const { code, stderr } = await task(ROOT, ["explore", "--out", out, "--sliders", "cpus=4"]);
  strictEqual(code, 1);
  match(stderr, /sliders.cpus: expected two ends/);
  ok(!existsSync(out));
});

Deno.test("every built-in scenario has a line of code that runs", async () => {
  for (const scenario of SCENARIOS) {
    const { source, state: first } = setupOf(scenario, {});
    const state = { ...first, moved: { vehicles: 15, cpus: 3 } };
    const { objective } = await run(solveCode(source, state));
    strictEqual(objective, snapshots(source)(state).solution.objective, scenario.name);
  }
});
