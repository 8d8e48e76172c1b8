/** A user's program, typed and written against 0.1.0. It must go on compiling and running as it is. */
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import * as offramp from "offramp";
import type { Assignment, Instance, Metric, Scenario, Solution, Solver, SweepRow } from "offramp";
import { AUTHORS_CODE, checkRows, longRuns, probeMessages, verdict } from "offramp/analysis";
import type { Channel, Claim, ProbeStudy } from "offramp/analysis";

const instance: Instance = {
  format: "instance/1",
  vehicles: [{ cycles: 1.2e9, localHz: 2.5e9, deadline: 0.6 }],
  rsus: [{ cpus: 4, cpuHz: 6e9, capacity: 20 }],
  links: [{ vehicle: 0, rsu: 0, uplink: 0.05 }],
};
const fixed: Scenario<{ deadline: number }> = {
  name: "fixed",
  parameters: { deadline: 0.6 },
  generate: ({ deadline }) => ({ ...instance, vehicles: [{ ...instance.vehicles[0], deadline }] }),
};
const home: Solver = ({ vehicles }): Assignment => vehicles.map(() => null);
const busiest: Metric = ({ loads }) => Math.max(...loads);
const squared = (delay: number, deadline: number): number => (delay / deadline) ** 2;

const best: Solution = offramp.solve(instance, "exact", { objective: squared, timeLimit: 5 });
deepStrictEqual([best.assignment, best.proven], [[0], true]);
strictEqual(offramp.score(instance, [0]).meanDelay, 0.25);
strictEqual(offramp.slowdown(8, 4), 1.5);
ok(offramp.toLp(instance, "delay").includes("Minimize"));

const results = await offramp.sweep({
  scenario: offramp.configure(fixed, { deadline: 0.5 }),
  solvers: [home, "exact"],
  metrics: { busiest, messages: () => 7 },
  trials: 2,
  workers: 1,
});
const rows: SweepRow[] = results.toRecords();
deepStrictEqual(rows.map((row) => row.gap?.toFixed(2)), ["0.92", "0.00", "0.92", "0.00"]);
deepStrictEqual([...results.getColumn("messages")], [7, 7, 7, 7]);
strictEqual(offramp.compare(results, "exact", "home").toRecords()[0].lower, 2);
await offramp.saveData(offramp.summarize(results, { y: "busiest" }), "mine");
strictEqual((await offramp.loadData("mine")).height, 2);
const chart = offramp.bars(results, { x: "solver", y: "meanDelay", size: "double" });
await offramp.save(chart, "mine", { formats: ["svg"] });
ok(Deno.statSync("figures/mine.svg").isFile);

const study: ProbeStudy = { scenario: offramp.highway(AUTHORS_CODE), vehicles: [5], trials: 2 };
strictEqual(longRuns(study).length, 2);
const channel: Channel = { bits: 5, code: "adaptive" };
strictEqual((await probeMessages({ ...study, channels: [channel] })).length, 2);

const gap = (mean: number, low = mean) => [{ quantity: "Gap", mean, low, high: 1, atMost: 0.01 }];
const claim: Claim = {
  id: "mine",
  claim: "It is close.",
  place: "Section I",
  criterion: "A gap of at most 1%.",
  readings: [{ name: "Plain", checks: gap(0.03) }, { name: "Kinder", checks: gap(0) }],
  evidence: "mine",
};
strictEqual(verdict(claim), "holds in part");
strictEqual(verdict({ readings: [{ name: "Noisy", checks: gap(0.03, 0) }] }), "holds");
strictEqual(checkRows({ Mine: [claim] })[0].verdict, "holds in part");
