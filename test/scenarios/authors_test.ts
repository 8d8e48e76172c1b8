// @ts-nocheck Tests carry no types.
import { deepStrictEqual, notDeepStrictEqual, ok, strictEqual } from "node:assert";
import { AUTHORS } from "../../lib/scenarios/authors.ts";
import { scenarioNamed } from "../../lib/scenarios/registry.ts";
import { override, sample } from "../../lib/scenarios/scenario.ts";
import { solve } from "../../lib/solvers/solve.ts";

const road = (changes = {}, trial = 0, seed = 1) =>
  sample(override(AUTHORS, changes), { seed, trial });
const metres = ({ vehicles, rsus }, vehicle, rsu) =>
  Math.hypot(vehicles[vehicle].x - rsus[rsu].x, vehicles[vehicle].y - rsus[rsu].y);
const snr = (distance) => 0.1 * 4.11 * (3e8 / (4 * Math.PI * 915e6 * distance)) ** 2.8 / 2e-13;

Deno.test("the authors' RSUs stand at thirds on one kerb and at quarters on the other", () => {
  strictEqual(scenarioNamed("authors"), AUTHORS);
  const places = (changes) => road(changes).rsus.map(({ x, y }) => `${Math.round(x)},${y}`);
  deepStrictEqual(places(), ["0,12", "333,12", "667,12", "1000,12", "250,0", "500,0", "750,0"]);
  deepStrictEqual(places({ rsus: 4, roadLength: 90 }), ["0,12", "90,12", "0,0", "90,0"]);
});

Deno.test("each lane takes on average half of the vehicles that are left", () => {
  const all = Array.from({ length: 400 }, (_, trial) => road({ vehicles: 16, rsus: 0 }, trial))
    .flatMap(({ vehicles }) => vehicles);
  strictEqual(all.length, 6400);
  [1 / 2, 1 / 4, 1 / 8, 1 / 16, 1 / 32, 1 / 32].forEach((share, lane) => {
    const found = all.filter(({ y }) => y === 2 * lane + 1).length / all.length;
    ok(Math.abs(found / share - 1) < 0.25, `lane ${lane}: ${found}`);
  });
  ok(all.every(({ cycles }) => cycles >= 1.08e9 && cycles <= 1.32e9));
});

Deno.test("the hardware is that of the draw, whatever the trial and the seed", () => {
  deepStrictEqual(road({}, 5, 9).rsus, road().rsus);
  notDeepStrictEqual(road({ hardwareDraw: 2 }).rsus, road().rsus);
  const own = { hardwareDraw: "per trial" };
  notDeepStrictEqual(road(own, 1).rsus, road(own, 0).rsus);
});

Deno.test("one fading factor holds for a whole instance, and a link is cut only if far and slow", () => {
  const factors = [0, 1].map((trial) => {
    const instance = road({ roadLength: 2000 }, trial);
    const fadings = instance.links.map(({ vehicle, rsu, uplink }) =>
      (2 ** (0.5 / uplink) - 1) / snr(Math.max(1, metres(instance, vehicle, rsu)))
    );
    const [fading] = fadings;
    ok(fading > 0.9 && fading < 1.1 && fadings.every((each) => Math.abs(each - fading) < 1e-9));
    const expected = instance.vehicles.flatMap(({ cycles }, vehicle) =>
      instance.rsus.flatMap(({ cpus, cpuHz }, rsu) => {
        const distance = metres(instance, vehicle, rsu), rounds = Math.floor(20 / cpus);
        const delay = 0.5 / Math.log2(1 + fading * snr(distance)) +
          (1 - cpus * rounds / 40) * (1 + rounds) * cycles / cpuHz;
        return distance > 300 && delay > 2 ? [] : [[vehicle, rsu]];
      })
    );
    deepStrictEqual(instance.links.map(({ vehicle, rsu }) => [vehicle, rsu]), expected);
    ok(expected.length < 700 && expected.some((link) => metres(instance, ...link) > 300));
    return fading;
  });
  ok(factors[0] !== factors[1]);
  const near = road({ farLinkDelay: 0, coverage: 100 });
  ok(near.links.length && near.links.every((l) => metres(near, l.vehicle, l.rsu) <= 100));
});

Deno.test("its default objective is the delay with no cap", () => {
  const instance = road({ vehicles: 60 });
  const uncapped = solve(instance, "mp", { objective: "delay" });
  deepStrictEqual(solve(instance, "mp").assignment, uncapped.assignment);
});
