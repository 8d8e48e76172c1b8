// @ts-nocheck Tests carry no types.
import { deepStrictEqual, notDeepStrictEqual, ok, strictEqual, throws } from "node:assert";
import { checkChannel, exchange } from "../../../lib/analysis/practice/channel.ts";
import { toProblem } from "../../../lib/model/problem.ts";
import { streams } from "../../../lib/base/random.ts";
import { HIGHWAY } from "../../../lib/scenarios/highway.ts";
import { override, sample } from "../../../lib/scenarios/scenario.ts";
import { traceMp } from "../../../lib/solvers/mp/trace.ts";
import { near } from "../../support/direct.ts";
import { oneRsu } from "./cases.ts";

const road = sample(override(HIGHWAY, { vehicles: 50 }));
const run = (instance, channel, trial = 0) =>
  exchange(toProblem(instance), checkChannel(channel), streams(1, trial));

/** 2000 vehicles, each alone with its own RSU, which always sends it α = 0.25. */
const lone = oneRsu(1, [{ execution: 0.25, local: 0.5 }]);
const pairs = {
  ...lone,
  vehicles: Array(2000).fill(lone.vehicles[0]),
  rsus: Array(2000).fill(lone.rsus[0]),
  links: Array.from({ length: 2000 }, (_, i) => ({ vehicle: i, rsu: i, uplink: 0 })),
};
const shareOf = (values, test) => values.filter(test).length / values.length;
const unheard = (channel) => shareOf(run(pairs, channel).alpha, (alpha) => alpha === Infinity);

Deno.test("a perfect channel gives the solver's own messages, two a link and iteration", () => {
  const { alpha, sent } = run(road, { iterations: 7 });
  const traced = traceMp(road, { iterations: 7 })[6].alpha;
  deepStrictEqual([...alpha], [...toProblem(road).linkSource].map((source) => traced[source]));
  deepStrictEqual([...sent], road.links.map(() => 14));
});

Deno.test("both directions are rounded: two iterations by hand", () => {
  // One CPU, tasks of 1.2 and 2.2 s that take 3.4 and 4.4 s locally. Rounded, ρ = −3 and −4.
  // α₁ = min(1.2, 1.8 + 3.3 − 4) − (2.2 − 4) = 2.9, and α₂ = min(2.2, 3.3 + 1.8 − 3) − (1.2 − 3)
  // = 3.9.
  const tasks = [{ execution: 1.2, local: 3.4 }, { execution: 2.2, local: 4.4 }];
  const channel = { bits: 3, range: [0, 7] };
  deepStrictEqual([...run(oneRsu(1, tasks), { ...channel, iterations: 1 }).alpha], [1, 2]);
  deepStrictEqual([...run(oneRsu(1, tasks), { ...channel, iterations: 2 }).alpha], [3, 4]);
  // With room for one task, α₁ = 1.2 − (2.1 + ρ₂): 3.1 for ρ₂ = −4, but 3.55 for −4.45.
  const tight = oneRsu(1, [tasks[0], { execution: 2.1, local: 4.45 }]);
  tight.rsus[0].capacity = 1;
  strictEqual(run(tight, { ...channel, iterations: 2 }).alpha[0], 3);
});

Deno.test("a vehicle hears nothing with chance lossⁿ, and lost messages count as sent", () => {
  near(unheard({ loss: 0.5, iterations: 2 }), 0.25, 0.03);
  strictEqual(unheard({ loss: 1 }), 1);
  strictEqual(run(pairs, { loss: 1 }).sent[0], 30);
});

Deno.test("a late message arrives within its lag, and overtakes none", () => {
  near(unheard({ lag: 3, iterations: 1 }), 3 / 4, 0.03);
  // If the second could overtake the first, this would be 1/2 × 3/4.
  near(unheard({ lag: 3, iterations: 2 }), 1 / 2, 0.03);
  strictEqual(unheard({ lag: 3, iterations: 4 }), 0);
});

Deno.test("a sleeping node sends nothing", () => {
  near(unheard({ awake: 0.3, iterations: 2 }), 0.49, 0.03);
  const { sent } = run(pairs, { awake: 0.3, iterations: 10 });
  near(sent.reduce((sum, count) => sum + count) / 2000, 6, 0.15);
});

Deno.test("in a random order, an RSU hears a vehicle before its first turn half the time", () => {
  const two = oneRsu(1, [{ execution: 1.2, local: 3.4 }, { execution: 2.2, local: 4.4 }]);
  const first = (_, trial) => run(two, { unordered: true, iterations: 1 }, trial).alpha[0];
  near(shareOf(Array.from({ length: 1000 }, first), (alpha) => alpha > 2), 0.5, 0.05);
  notDeepStrictEqual(run(road, { unordered: true }).alpha, run(road, {}).alpha);
});

Deno.test("a loss puts the ends of a difference code out of step, unless it is acknowledged", () => {
  const channel = { bits: 5, code: "adaptive", loss: 0.2, iterations: 30 };
  const wrong = (alpha) => Math.abs(alpha - 0.25) > 1e-3;
  ok(shareOf(run(pairs, channel).alpha, wrong) > 0.2);
  strictEqual(shareOf(run(pairs, { ...channel, acknowledged: true }).alpha, wrong), 0);
});

Deno.test("a bad channel is refused by name", () => {
  throws(() => checkChannel({ bit: 5 }), /Did you mean "bits"/);
  throws(() => checkChannel({ bits: 1 }), /bits: expected a whole number from 2 to 32/);
  throws(() => checkChannel({ bits: 5, code: "adaptve" }), /Did you mean "adaptive"/);
  throws(() => checkChannel({ code: "adaptive" }), /needs a number of bits/);
  throws(() => checkChannel({ bits: 5, range: [0.6, 0] }), /range: expected/);
  throws(() => checkChannel({ loss: 10 }), /loss: expected a number from 0 to 1/);
});
