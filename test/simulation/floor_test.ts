import { deepStrictEqual, ok, strictEqual, throws } from "node:assert";
import * as fc from "fast-check";
import { checkAboveFloor, floor } from "../../lib/simulation/floor/floor.ts";
import { POLICY_NAMES, simulate } from "../../lib/simulation/simulate.ts";
import { reference, testWithShared } from "../support/shared.ts";
import {
  allAssignments,
  finishesByDefinition,
  near,
  roadEpisode,
  simpleEpisode,
  smallEpisodes,
} from "./support.ts";

Deno.test("the floor is below the best assignment by brute force, and prices raise it", () => {
  const raised = { meanDelay: 0, outage: 0 };
  fc.assert(
    fc.property(smallEpisodes(7), fc.boolean(), (episode, warms) => {
      const { tasks } = episode, warmUp = warms ? tasks[tasks.length >> 2].time : 0;
      const counted = [...tasks.keys()].filter((j) => tasks[j].time >= warmUp);
      const mean = (of) => counted.reduce((total, j) => total + of(j), 0) / counted.length;
      const all = allAssignments(episode).map((one) => finishesByDefinition(episode, one)).filter(
        Boolean,
      );
      const best = (cost) =>
        Math.min(...all.map((finish) => mean((j) => cost(finish[j] - tasks[j].time, j))));
      const bound = floor(episode, { warmUp });
      ok(bound.meanDelay <= best((delay) => delay));
      ok(bound.outage <= best((delay, j) => Number(delay > tasks[j].deadline)));
      const unpriced = floor(episode, { warmUp, iterations: 0 });
      for (const metric in raised) if (bound[metric] > 1.01 * unpriced[metric]) raised[metric]++;
    }),
    { seed: 3, numRuns: 400 },
  );
  ok(raised.meanDelay > 100 && raised.outage > 10, JSON.stringify(raised));
});

Deno.test("the floor is below a schedule that reorders the queue with hindsight", () => {
  // Waiting for the three short tasks gives the delays 1, 2, 3 and 14. In order, it is 10 to 12.
  const episode = simpleEpisode([], [[0, 0, 10], [0, 1, 1], [0, 1, 1], [0, 1, 1]], 3);
  const { meanDelay, outage } = floor(episode);
  ok(meanDelay <= 5 && meanDelay > 4.2, String(meanDelay));
  strictEqual(outage, 0.25);
});

Deno.test("the floor is below every policy, at any slot and load", () => {
  const parameters = fc.record({
    rate: fc.constantFrom(0.5, 3, 12),
    deadline: fc.constantFrom(0.25, 0.6),
    arrivals: fc.constantFrom("periodic", "poisson"),
    cloudLatency: fc.constantFrom("none", 0.2),
    slot: fc.constantFrom(0, 0.02),
  });
  fc.assert(
    fc.property(parameters, fc.nat(1000), (some, trial) => {
      const episode = roadEpisode({
        vehicles: 6,
        rsus: 2,
        cpus: 1,
        roadLength: 400,
        duration: 1.5,
        ...some,
      }, trial);
      const bound = floor(episode);
      for (const policy of POLICY_NAMES) {
        const run = simulate(episode, policy, policy === "ea" ? { generations: 2 } : {});
        ok(bound.meanDelay <= run.meanDelay && bound.outage <= run.outage, policy);
      }
    }),
    { seed: 4, numRuns: 15 },
  );
});

Deno.test("with no queue the floor is reached, also by a task that ends on its deadline", () => {
  const episode = simpleEpisode([{ cpus: 1 }], [[0, 0.1, 0.3], [0, 1e9, 0.3], [0, 2e9, 0.6]], 0.3);
  near(floor(episode).meanDelay, 0.4);
  deepStrictEqual([floor(episode).outage, simulate(episode, "local").outage], [1 / 3, 1 / 3]);
  deepStrictEqual(floor({ ...episode, tasks: [] }), { meanDelay: 0, outage: 0 });
});

Deno.test("the floor is below the simulation where Unix times round short tasks", () => {
  const task = fc.tuple(fc.nat(3), fc.integer({ min: 1, max: 40 }), fc.nat(5));
  fc.assert(
    fc.property(fc.array(task, { minLength: 2, maxLength: 4 }), (drawn) => {
      const tasks = drawn.map((
        [time, run, upload],
      ) => [0, 1.7e9 + time / 1e5, run / 1e5, [upload / 1e5]]);
      const episode = simpleEpisode([{ cpus: 1 }], tasks.sort((a, b) => a[1] - b[1]));
      const { meanDelay } = floor(episode);
      for (const one of allAssignments(episode)) ok(meanDelay <= simulate(episode, one).meanDelay);
    }),
    { seed: 5, numRuns: 300 },
  );
});

Deno.test("a policy below the floor is an error", () => {
  const bound = { meanDelay: 0.3, outage: 0.1 };
  throws(
    () => checkAboveFloor("mine", { meanDelay: 0.29, outage: 0.1 }, bound),
    /meanDelay 0.29, below/,
  );
  throws(() => checkAboveFloor("mine", { meanDelay: 0.3, outage: 0 }, bound), /outage 0, below/);
});

testWithShared("the floor is at least that of the reference", () => {
  for (const episode of reference("episodes")) {
    ok(floor(episode).meanDelay >= episode.expected.floor);
  }
});
