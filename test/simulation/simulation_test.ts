import { deepStrictEqual, ok, strictEqual, throws } from "node:assert";
import * as fc from "fast-check";
import { streams } from "../../lib/base/random.ts";
import { queuesOverTime } from "../../lib/simulation/queues.ts";
import { costOf, delayOf, scoreEpisode } from "../../lib/simulation/score.ts";
import { simulate } from "../../lib/simulation/simulate.ts";
import { Simulation } from "../../lib/simulation/simulation.ts";
import { reference, testWithShared } from "../support/shared.ts";
import {
  finishesByDefinition,
  near,
  roadEpisode,
  simpleEpisode,
  smallEpisodes,
} from "./support.ts";

// Task 1 overtakes task 0 on the way to the RSU, and task 4 waits for its vehicle's task 3.
const WORKED = simpleEpisode([{ cpus: 1 }], [
  [0, 0, 2, [3]],
  [1, 1, 4, [1]],
  [0, 2, 1, [1]],
  [1, 2, 3],
  [1, 4, 2],
], 5);
const PLACES = [0, 0, 0, null, null];

Deno.test("a case that is worked out in full", () => {
  const run = simulate(WORKED, PLACES);
  deepStrictEqual(run.finish, [8, 6, 9, 5, 7]);
  deepStrictEqual(run.delays[0], { upload: 3, waiting: 3, execution: 2, total: 8 });
  deepStrictEqual([run.meanDelay, run.p95Delay, run.outage, run.objective], [26 / 5, 8, 0.4, 26]);
  near(run.meanEnergy, 0.1 * 5 / 5);
  strictEqual(simulate(WORKED, PLACES, { objective: "capped" }).objective, 21);
  deepStrictEqual(simulate(WORKED, PLACES, { slot: 3 }).finish, [5, 9, 10, 6, 8]);
  const warm = simulate(WORKED, PLACES, { warmUp: 2 });
  deepStrictEqual([warm.tasks, warm.meanDelay, warm.finish], [3, 13 / 3, run.finish]);
  const rows = queuesOverTime(WORKED, run, { step: 1 });
  deepStrictEqual(rows.map((row) => row.uploading), [1, 2, 2, 0, 0, 0, 0, 0, 0, 0]);
  deepStrictEqual(rows.map((row) => row.waiting), [0, 0, 0, 2, 2, 2, 1, 1, 0, 0]);
  deepStrictEqual(rows.map((row) => row.running), [0, 0, 1, 1, 1, 1, 1, 1, 1, 0]);
});

Deno.test("a task on the edge of a slot is placed there, whatever the rounding", () => {
  for (const slot of [0.01, 0.05, 0.1, 0.3, 0.6]) {
    const times = Array.from({ length: 200 }, (_, n) => Number((n * slot).toFixed(6)));
    const { placed } = simulate(simpleEpisode([], times.map((t) => [0, t, 1e-3])), "local", {
      slot,
    });
    placed.forEach((time, n) => ok(time >= times[n] && time < times[n] + 1e-9));
  }
});

Deno.test("any assignment finishes as the format defines, or is refused", () => {
  const choices = fc.array(fc.nat(2), { minLength: 14, maxLength: 14 });
  fc.assert(
    fc.property(smallEpisodes(14), choices, fc.constantFrom(0, 0.25, 1), (episode, picks, slot) => {
      const assignment = episode.tasks.map(({ links }, j) => links[picks[j]]?.rsu ?? null);
      const expected = finishesByDefinition(episode, assignment, slot);
      if (expected) deepStrictEqual(simulate(episode, assignment, { slot }).finish, expected);
      else throws(() => simulate(episode, assignment, { slot }), /at its capacity/);
    }),
    { seed: 1, numRuns: 500 },
  );
});

Deno.test("waiting follows the M/M/k formula", () => {
  for (const [k, rate] of [[1, 0.5], [4, 2.8]]) {
    const random = streams(1)("M/M/k", k), exponential = () => -Math.log(random());
    let time = 0;
    const tasks = Array.from(
      { length: 100_000 },
      () => [0, time += exponential() / rate, exponential(), [0]],
    );
    const run = simulate(simpleEpisode([{ cpus: k }], tasks), tasks.map(() => 0));
    let erlangB = 1;
    for (let n = 1; n <= k; n++) erlangB = rate * erlangB / (n + rate * erlangB);
    const erlangC = erlangB / (1 - rate / k * (1 - erlangB));
    near(run.meanWaiting / (erlangC / (k - rate)), 1, 0.08);
    strictEqual(run.unstable, false);
  }
});

testWithShared("finish times are those of the reference", () => {
  for (const episode of reference("episodes")) {
    const { finish } = simulate(episode, episode.expected.assignment);
    episode.expected.finish.forEach((time, j) => near(finish[j], time, 1e-6));
  }
});

Deno.test("a load that is not carried is flagged", () => {
  const isUnstable = (rate, policy) =>
    simulate(
      roadEpisode({ vehicles: 30, rsus: 2, rate, duration: 15, arrivals: "poisson" }),
      policy,
    ).unstable;
  deepStrictEqual([1, 1.67, 6].map((rate) => isUnstable(rate, "earliest")), [false, false, true]);
  deepStrictEqual([1, 3].map((rate) => isUnstable(rate, "local")), [false, true]);
  const steady = (cycles) =>
    simpleEpisode([], Array.from({ length: 20 }, (_, n) => [0, n, cycles]));
  deepStrictEqual([1, 1.01].map((cycles) => simulate(steady(cycles), "local").unstable), [
    false,
    true,
  ]);
});

Deno.test("stepping from outside: settled costs add up, and a refusal changes nothing", () => {
  const episode = roadEpisode({ vehicles: 30, rsus: 2, capacity: 3, duration: 3 });
  const simulation = new Simulation(episode), random = streams(1)("steps");
  let total = 0, seen = 0;
  while (!simulation.done) {
    const options = simulation.options();
    throws(() => simulation.place(7), /no link to RSU 7/);
    simulation.place(options[Math.floor(random() * options.length)].rsu);
    for (; seen < simulation.settled.length; seen++) {
      const j = simulation.settled[seen];
      total += costOf(episode, episode.tasks[j], delayOf(simulation, j).total, "delay");
    }
  }
  near(total, scoreEpisode(simulation).objective);
});

Deno.test("a bad episode, or one of a model that is not simulated, is refused by its field", () => {
  const faults = [
    [(e) => e.rsus[0].queue = "shared", /rsus\[0\].queue: "shared" is not simulated/],
    [(e) => e.rsus[0].channels = 2, /rsus\[0\].channels: 2 is not simulated/],
    [(e) => e.vehicles[1].energyPrice = 1, /vehicles\[1\].energyPrice: 1 is not simulated/],
    [(e) => e.rsus[0].capcity = 2, /rsus\[0\].capcity: .*mean "capacity"/],
    [(e) => e.warmup = 2, /mean "warmUp"/],
    [(e) => e.warmUp = 9, /leaves out every task/],
    [(e) => e.tasks[2].time = 0, /tasks\[2\].time: .*in order/],
    [(e) => e.tasks[2].vehicle = 2, /tasks\[2\].vehicle: there is no vehicle 2/],
    [(e) => e.tasks[1].links[0].uplink = -1, /tasks\[1\].links\[0\].uplink/],
    [(e) => e.tasks[1].links.push({ rsu: 0, uplink: 1 }), /two links to RSU 0/],
    [(e) => delete e.tasks[1].links, /tasks\[1\].links: expected a list/],
  ];
  for (const [spoil, message] of faults) {
    const episode = structuredClone(WORKED);
    spoil(episode);
    throws(() => simulate(episode, "earliest"), message);
  }
  throws(() => simulate(WORKED, "earlist"), /mean "earliest"/);
  throws(() => simulate(WORKED, "toll", { iterations: 3 }), /Unknown option of toll/);
  throws(() => simulate(WORKED, () => []), /a list of 1 choices/);
});
