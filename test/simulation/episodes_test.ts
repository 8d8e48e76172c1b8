import { deepStrictEqual, match, notDeepStrictEqual, ok, strictEqual, throws } from "node:assert";
import { CITY } from "../../lib/scenarios/city.ts";
import { HIGHWAY } from "../../lib/scenarios/highway.ts";
import { populate } from "../../lib/scenarios/populate.ts";
import { override, sample } from "../../lib/scenarios/scenario.ts";
import { TABLE } from "../../lib/scenarios/table.ts";
import { checkEpisode } from "../../lib/simulation/check.ts";
import { sampleEpisode, withTime } from "../../lib/simulation/episodes/scenario.ts";
import { warningsOf } from "../support/warnings.ts";
import { near, roadEpisode } from "./support.ts";

const tasksOf = ({ tasks }, i) => tasks.filter(({ vehicle }) => vehicle === i);
const gapsOf = (tasks) => tasks.slice(1).map(({ time }, n) => time - tasks[n].time);

Deno.test("arrivals are periodic, all at once, or Poisson", () => {
  for (const gap of gapsOf(tasksOf(roadEpisode({ vehicles: 3, rate: 4, duration: 5 }), 1))) {
    near(gap, 0.25, 1e-8);
  }
  const together = roadEpisode({ vehicles: 3, spread: 0, duration: 1.8 });
  deepStrictEqual([...new Set(together.tasks.map(({ time }) => time))], [0, 0.6, 1.2]);
  const gaps = gapsOf(
    roadEpisode({ vehicles: 1, rsus: 0, rate: 4, duration: 2000, arrivals: "poisson" }).tasks,
  );
  near(gaps.length / 8000, 1, 0.04);
  near(gaps.filter((gap) => gap > 0.25).length / gaps.length, Math.exp(-1), 0.02);
});

Deno.test("an episode has its instance's hardware, and fresh draws that other arrivals keep", () => {
  const episode = checkEpisode(roadEpisode({ speed: 0, duration: 3 })), instance = sample(HIGHWAY);
  deepStrictEqual(episode.rsus, instance.rsus);
  deepStrictEqual(episode.vehicles, instance.vehicles.map(({ localHz }) => ({ localHz })));
  const draws = (one) => tasksOf(one, 7).map(({ cycles, links }) => [cycles, links]);
  const [first, second] = draws(episode);
  for (const part of [0, 1]) notDeepStrictEqual(first[part], second[part]);
  deepStrictEqual(draws(roadEpisode({ speed: 0, duration: 3, spread: 0 })), draws(episode));
  notDeepStrictEqual(draws(roadEpisode({ speed: 0, duration: 3 }, 1)), draws(episode));
});

Deno.test("vehicles move, and a task reaches the RSUs that are then in range", () => {
  const episode = roadEpisode({ vehicles: 6, speed: 25, duration: 60, rate: 1 });
  for (const { x, y, links } of episode.tasks) {
    const inRange = [...episode.rsus.keys()].filter((a) =>
      Math.hypot(episode.rsus[a].x - x, episode.rsus[a].y - y) <= 300
    );
    deepStrictEqual(links.map(({ rsu }) => rsu), inRange);
  }
  const own = tasksOf(episode, 0);
  own.slice(1).forEach(({ x }, n) =>
    near(Math.min(Math.abs(x - own[n].x), 1000 - Math.abs(x - own[n].x)), 25, 1e-6)
  );
  const city = override(CITY, { vehicles: 4, time: 5 });
  const { tasks } = sampleEpisode(override(withTime(city), { rate: 1, spread: 0, duration: 4 }));
  const there = sample(override(city, { time: 8 })).vehicles[2];
  deepStrictEqual([tasksOf({ tasks }, 2)[3].x, tasksOf({ tasks }, 2)[3].y], [there.x, there.y]);
});

Deno.test("a scenario of the user's keeps its own values, and moves if it has a time", () => {
  const own = {
    name: "passing",
    parameters: { ...TABLE, time: 0 },
    generate: (table, streams) =>
      populate(
        { sites: [{ x: 0, y: 0 }], vehicles: [{ x: 100 * table.time, y: 0, deadline: 2 }] },
        table,
        streams,
      ),
  };
  const { tasks } = checkEpisode(
    sampleEpisode(override(withTime(own), { rate: 10, duration: 5, spread: 0 })),
  );
  strictEqual(new Set(tasks.map(({ cycles }) => cycles)).size, 50);
  ok(tasks.every(({ deadline }) => deadline === 2));
  deepStrictEqual([tasks[29].links.length, tasks[33].links.length], [1, 0]);
});

Deno.test("what is not simulated, or would have no effect, is refused", () => {
  throws(() => roadEpisode({ queue: "shared" }), /queue: "shared" is not simulated/);
  throws(() => roadEpisode({ channels: 4 }), /channels: 4 is not simulated/);
  throws(() => roadEpisode({ energyPrice: 1 }), /energyPrice: 1 is not simulated/);
  throws(() => roadEpisode({ arrivals: "poisson", spread: 0 }), /spread would have no effect/);
  throws(() => roadEpisode({ warmUp: 30 }), /leaves nothing/);
  throws(() => roadEpisode({ rate: 1e6 }), /over the limit/);
  throws(() => sample(withTime(HIGHWAY)), /makes episodes/);
});

const moving = (place) => ({
  name: "changing",
  parameters: { ...TABLE, time: 0 },
  generate: (table, streams) => populate(place(table.time), table, streams),
});

Deno.test("hardware that changes during an episode is refused", () => {
  const here = { x: 0, y: 0 };
  const layouts = {
    "rsus\\[0\\].cpus": (time) => ({
      sites: [{ ...here, cpus: time < 1 ? 2 : 4 }],
      vehicles: [here],
    }),
    "vehicles\\[0\\].localHz": (time) => ({
      sites: [here],
      vehicles: [{ ...here, localHz: 1e9 + time }],
    }),
  };
  for (const [place, layout] of Object.entries(layouts)) {
    const scenario = override(withTime(moving(layout)), { duration: 2 });
    throws(() => sampleEpisode(scenario), new RegExp(`${place} changes from`));
  }
});

Deno.test("a cloud does not tell a policy how many tasks are to come", () => {
  const [short, long] = [1, 3].map((duration) => roadEpisode({ cloudLatency: 0.1, duration }));
  deepStrictEqual(short.rsus, long.rsus);
});

Deno.test("a key of an episode that has no effect is never passed over in silence", async () => {
  const episode = roadEpisode({ vehicles: 2, duration: 1 });
  throws(() => checkEpisode({ ...episode, slots: 1 }), /Did you mean "slot"/);
  const [warning] = await warningsOf(() => checkEpisode({ ...episode, handover: true }));
  match(warning, /"handover" of an episode has no effect/);
  throws(() => checkEpisode(sample(HIGHWAY)), /An instance goes to solve/);
});
