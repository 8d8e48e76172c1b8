import { deepStrictEqual, strictEqual } from "node:assert";
import { highway, sample, solve, sweep } from "offramp";
import { scratch, testWith } from "../lab/support.ts";
import { startCluster } from "../support/slurm.ts";
import { resultsOf, runSweep } from "./support.ts";

const parameters = { vehicles: 8, capacity: 2, channels: 1 };
const vary = {
  queue: ["shared", [1, 2]],
  cloudLatency: ["none", "100 ms"],
  energyPrice: ["200 ms/J"],
  kinds: [[{ name: "a", share: 0.5, deadline: "200 ms" }, { name: "b", share: 0.5 }]],
};

Deno.test("a sweep on workers varies the models, and has energy and metrics by kind", async () => {
  const options = { vary, solvers: ["exact"], trials: 2, workers: 2 };
  const rows = (await sweep({ scenario: highway(parameters), ...options })).toRecords();
  strictEqual(rows.length, 8);
  for (const row of rows) {
    const queue = row.queue === "shared" ? row.queue : JSON.parse(row.queue);
    const model = { queue, cloudLatency: row.cloudLatency, energyPrice: 0.2, kinds: vary.kinds[0] };
    const instance = sample(highway({ ...parameters, ...model }), { trial: row.trial });
    const { objective, meanEnergy, kinds } = solve(instance, "exact");
    deepStrictEqual(
      [row.objective, row.meanEnergy, row.outage_a, row.meanDelay_b],
      [objective, meanEnergy, kinds.a.outage, kinds.b.meanDelay],
    );
  }
});

testWith(
  ["munged", "slurmctld", "slurmd", "sbatch"],
  "the models give the same on Slurm",
  async () => {
    await using folder = await scratch();
    await using cluster = await startCluster();
    const study = { scenario: "highway", parameters, vary, solvers: ["exact"], trials: 2 };
    for (const [out, ...args] of [["local"], ["slurm", "--slurm", "--tasks", "1"]]) {
      const { code, stderr } = await runSweep(folder.path, study, out, args, cluster.env);
      strictEqual(code, 0, stderr);
    }
    deepStrictEqual(resultsOf(folder.path, "slurm"), resultsOf(folder.path, "local"));
  },
);
