import { deepStrictEqual, ok, strictEqual } from "node:assert";
import * as fc from "fast-check";
import { checkInstance } from "../../lib/model/instance.ts";
import { score } from "../../lib/model/score.ts";
import { POLICY_NAMES, simulate } from "../../lib/simulation/simulate.ts";
import { solve } from "../../lib/solvers/solve.ts";
import {
  finishesByDefinition,
  near,
  roadEpisode,
  simpleEpisode,
  smallEpisodes,
} from "./support.ts";

const CROWDED = {
  vehicles: 12,
  rsus: 2,
  cpus: 2,
  capacity: 6,
  roadLength: 300,
  rate: 3,
  duration: 2,
};

Deno.test("earliest gives each task the first finish, given the tasks before it", () => {
  fc.assert(
    fc.property(smallEpisodes(10), fc.constantFrom(0, 0.5), (episode, slot) => {
      const { assignment } = simulate(episode, "earliest", { slot });
      episode.tasks.forEach(({ links }, j) => {
        const past = { ...episode, tasks: episode.tasks.slice(0, j + 1) };
        const finishAt = (a) =>
          finishesByDefinition(past, [...assignment.slice(0, j), a], slot)?.[j] ?? Infinity;
        strictEqual(
          finishAt(assignment[j]),
          Math.min(finishAt(null), ...links.map(({ rsu }) => finishAt(rsu))),
        );
      });
    }),
    { seed: 2, numRuns: 200 },
  );
});

Deno.test("no policy sees the future: later tasks change no earlier choice", () => {
  const episode = roadEpisode(CROWDED);
  const past = { ...episode, tasks: episode.tasks.filter(({ time }) => time <= 1) };
  for (const policy of POLICY_NAMES) {
    const [whole, part] = [episode, past].map((one) =>
      simulate(one, policy, { slot: 0.125 }).assignment
    );
    deepStrictEqual(whole.slice(0, part.length), part, policy);
  }
});

Deno.test("a slot's instance is valid, and gives a lone task the delay that it would have", () => {
  const episode = roadEpisode({ ...CROWDED, latency: 0.01, cloudLatency: 0.4 }), slot = 0.125;
  const chosen = [];
  let tables = 0;
  simulate(episode, (instance) => {
    checkInstance(instance);
    if (instance.rsus.some(({ queue }) => queue)) tables++;
    const past = { ...episode, tasks: episode.tasks.slice(0, chosen.length + 1) };
    for (const a of [null, ...instance.links.filter((l) => l.vehicle === 0).map((l) => l.rsu)]) {
      const shown = score(instance, instance.vehicles.map((_, i) => i === 0 ? a : null));
      const finish = finishesByDefinition(past, [...chosen, a], slot).at(-1);
      near(shown.delays[0].total, finish - past.tasks.at(-1).time);
    }
    const { assignment } = solve(instance, "gt");
    chosen.push(...assignment);
    return assignment;
  }, { slot });
  ok(tables > 3);
});

Deno.test("a slot's instance shows what equal tasks at a busy RSU take in all", () => {
  const late = Array.from({ length: 4 }, (_, i) => [i, 1, 2, [0]]);
  const episode = simpleEpisode([{ cpus: 3 }], [[0, 0, 2, [0]], [1, 0, 5, [0]], ...late]);
  let shown;
  const run = simulate(episode, (instance) => {
    const assignment = instance.vehicles.map(() => 0);
    shown = score(instance, assignment).meanDelay;
    return assignment;
  }, { warmUp: 1 });
  deepStrictEqual([shown, run.meanDelay], [3.5, 3.5]);
});

Deno.test("a policy keeps its memory for one episode, and cannot change the episode", () => {
  const episode = roadEpisode(CROWDED), before = structuredClone(episode), counts = [];
  const counting = (instance, { memory, time }) => {
    memory.slots = (memory.slots ?? 0) + 1;
    counts.push([memory.slots, time]);
    for (const item of [...instance.vehicles, ...instance.rsus]) item.cycles = item.cpus = 1;
    return instance.vehicles.map(() => null);
  };
  for (const _ of [1, 2]) simulate(episode, counting, { slot: 1 });
  deepStrictEqual(counts, [[1, 1], [2, 2], [1, 1], [2, 2]]);
  deepStrictEqual(episode, before);
});

Deno.test("under heavy load the toll is well below earliest", () => {
  const episode = roadEpisode({ rate: 3, duration: 5 });
  ok(simulate(episode, "toll").meanDelay < 0.9 * simulate(episode, "earliest").meanDelay);
});
