import { deepStrictEqual, match, ok, rejects, strictEqual } from "node:assert";
import { join } from "node:path";
import {
  floor,
  highway,
  loadData,
  overTime,
  readTraffic,
  runStudy,
  sampleEpisode,
  simulate,
  sweep,
  trafficOverTime,
} from "offramp";
import { toPlan } from "../../lib/experiments/plan.ts";
import { toRows } from "../../lib/experiments/rows.ts";
import { toJob } from "../../lib/experiments/slurm/job.ts";
import { keysOf } from "../../lib/experiments/study/keys.ts";
import { scratch } from "../lab/support.ts";
import { inFolder, task } from "../support/command.ts";
import { warningsOf } from "../support/warnings.ts";
import { allLocal } from "./support.ts";

const SMALL = { vehicles: 10, rsus: 2, cpus: 2, duration: 3, warmUp: 0.5, slot: 0.1 };
const ROAD = overTime(highway(), SMALL);
const SOLVERS = ["toll", "exact", { solver: "mp", slot: 0.3 }, "floor"];

Deno.test("a sweep and a study of episodes give what simulate and floor do", async () => {
  await using folder = await scratch();
  const metrics = { last: (run, episode) => run.finish[episode.tasks.length - 1] };
  const options = { scenario: ROAD, vary: { rate: [1, 2] }, solvers: SOLVERS, trials: 2, metrics };
  const rows = (await sweep({ ...options, workers: 1 })).toRecords();
  for (const row of rows) {
    const episode = sampleEpisode(overTime(highway(), { ...SMALL, rate: row.rate }), {
      trial: row.trial,
    });
    const bound = floor(episode), name = row.solver.split(" ")[0];
    const run = name === "floor"
      ? bound
      : simulate(episode, name, name === "mp" ? { slot: 0.3 } : {});
    deepStrictEqual(
      [row.meanDelay, row.outage, row.p95Delay, row.aboveFloor, row.last],
      [
        run.meanDelay,
        run.outage,
        run.p95Delay ?? null,
        run.meanDelay / bound.meanDelay - 1,
        run.finish?.at(-1) ?? null,
      ],
    );
    ok(!("gap" in row) && !("proven" in row));
  }
  strictEqual(rows[1].solver, "exact per slot");
  await runStudy({ ...options, trials: 1, out: folder.path });
  strictEqual((await runStudy({ ...options, out: folder.path })).computed, 8);
  deepStrictEqual((await loadData(folder.path)).toRecords(), rows);
});

Deno.test("a Slurm job rebuilds the plan of episodes, with its kinds of task", async () => {
  const kinds = [{ name: "map", share: 0.5 }, { name: "video", share: 0.5, cycles: 2e9 }];
  const plan = await toPlan({ scenario: ROAD, parameters: { kinds }, solvers: SOLVERS, trials: 1 });
  const rebuilt = await toPlan(JSON.parse(JSON.stringify(toJob(plan, [], 1).options)));
  deepStrictEqual(keysOf(rebuilt), keysOf(plan));
  ok(rebuilt.metrics.some(({ name }) => name === "outage_video"));
});

Deno.test("a program and a module are policies, and each episode starts their state anew", async () => {
  const decide = `(instance, count) => instance.vehicles.map((_, i) =>
    i === count % 2 ? instance.links.find((link) => link.vehicle === i)?.rsu ?? null : null)`;
  const files = {
    "module.js":
      `export default (instance, { memory }) => (${decide})(instance, memory.n = (memory.n ?? 0) + 1);`,
    "program.js": `import { createInterface } from "node:readline";
      let count;
      for await (const line of createInterface({ input: process.stdin })) {
        const slot = JSON.parse(line);
        count = slot.first ? 1 : count + 1;
        console.log(JSON.stringify({ format: slot.format, assignment: (${decide})(slot, count), proven: true }));
      }`,
  };
  await inFolder(files, async (folder) => {
    const solvers = [{ module: join(folder, "module.js") }, {
      command: [Deno.execPath(), "run", join(folder, "program.js")],
    }];
    const rows = (await sweep({ scenario: ROAD, solvers, trials: 3, workers: 1 })).toRecords();
    for (const at of [0, 2, 4]) deepStrictEqual({ ...rows[at], solver: "program" }, rows[at + 1]);
    ok(rows[0].meanUpload > 0);
  });
});

Deno.test("a sweep of episodes warns of overload, and refuses what it cannot do", async () => {
  const options = { scenario: ROAD, trials: 1, workers: 1 };
  const warnings = await warningsOf(() =>
    sweep({ ...options, parameters: { rate: 6 }, solvers: [allLocal] })
  );
  match(warnings.join(), /"allLocal" does not carry the load/);
  await rejects(
    sweep({ ...options, solvers: [() => [99]] }),
    /sampleEpisode\(overTime\(highway\(\), \{.*vehicles: 10/,
  );
  await rejects(
    sweep({ ...options, solvers: ["mp"], objective: (delay) => delay }),
    /not simulated/,
  );
  await rejects(sweep({ ...options, solvers: ["mp"], vary: { channels: [2] } }), /not simulated/);
  await rejects(
    sweep({ ...options, solvers: [{ solver: "mp", name: "floor" }] }),
    /kept for the floor/,
  );
  await rejects(
    sweep({ ...options, scenario: "highway", solvers: ["floor"] }),
    /needs tasks over time/,
  );
  const plan = await toPlan({ ...options, solvers: ["mp", "floor"] });
  const outcomes = [0.2, 0.3].map((meanDelay) => ({ meanDelay, outage: 0, metrics: [] }));
  await rejects(
    async () => await toRows(plan, 0, 0, outcomes),
    /"mp", on trial 0, .* below the floor/,
  );
});

Deno.test("episodes from files follow the vehicles, and keep what the files give", async () => {
  const files = {
    "sites.csv": "id,x,y,cpus\nA,0,0,3\n",
    "cars.csv":
      "time,id,x,y,deadline\n100,a,0,5,0.9\n101,a,10,5,0.9\n101,b,50,0,0.6\n102,a,30,5,0.9\n102,b,50,10,0.6\n",
  };
  await inFolder(files, async (folder) => {
    const traffic = await readTraffic({
      sites: join(folder, "sites.csv"),
      vehicles: join(folder, "cars.csv"),
    });
    const scenario = await trafficOverTime(traffic, { rate: 2, spread: 0 });
    const { rsus, tasks } = sampleEpisode(scenario, { trial: 3 });
    deepStrictEqual(
      tasks.map(({ vehicle, time, x, y, deadline }) => [vehicle, time, x, y, deadline]),
      [
        [0, 0, 0, 5, 0.9],
        [0, 0.5, 5, 5, 0.9],
        [0, 1, 10, 5, 0.9],
        [1, 1, 50, 0, 0.6],
        [0, 1.5, 20, 5, 0.9],
        [1, 1.5, 50, 5, 0.6],
      ],
    );
    deepStrictEqual([rsus[0].cpus, new Set(tasks.map(({ cycles }) => cycles)).size], [3, 6]);
    strictEqual(
      (await sweep({ scenario, solvers: ["earliest", "floor"], trials: 2, workers: 1 })).height,
      4,
    );
    await rejects(trafficOverTime(traffic, { duration: 3 }), /the traffic lasts 2 s/);
  });
});

Deno.test("the command simulate prints a line for each episode, and names a fault's line", async () => {
  const episodes = [0, 1].map((trial) => sampleEpisode(ROAD, { trial }));
  const lines = [...episodes, { ...episodes[0], rsus: [] }].map((one) => JSON.stringify(one));
  await inFolder({ "e.jsonl": lines.join("\n") }, (folder) => {
    const { code, stdout, stderr } = task([
      "simulate",
      "e.jsonl",
      "--solver",
      "exact",
      "--slot",
      "0.2",
      "--floor",
      "--json",
    ], folder);
    const printed = stdout.trim().split("\n").map((line) => JSON.parse(line));
    deepStrictEqual(
      printed.map(({ finish, lowerBound, proven }) => [finish, lowerBound, proven]),
      episodes.map((
        one,
      ) => [simulate(one, "exact", { slot: 0.2 }).finish, floor(one).meanDelay, undefined]),
    );
    strictEqual(code, 1);
    match(stderr, /e.jsonl, line 3: tasks\[\d+\].links\[0\].rsu: there is no RSU/);
  });
});
