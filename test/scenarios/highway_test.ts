// @ts-nocheck Tests carry no types.
import { deepStrictEqual, notDeepStrictEqual, ok, strictEqual, throws } from "node:assert";
import { mean } from "simple-statistics";
import { checkInstance } from "../../lib/model/instance.ts";
import { highway } from "../../lib/notebook/scenarios.ts";
import { HIGHWAY } from "../../lib/scenarios/highway.ts";
import { override, sample } from "../../lib/scenarios/scenario.ts";
import { near } from "../support/direct.ts";
import { road } from "../support/instances.ts";

const distance = (p, q) => Math.hypot(p.x - q.x, p.y - q.y);

Deno.test("the highway has the paper's geometry and ranges, and a link for each pair in range", () => {
  const { vehicles, rsus, links } = checkInstance(road({ vehicles: 2000 }));
  deepStrictEqual(
    rsus.map(({ x, y }) => [x, y]),
    [1, 2, 3, 4, 5, 6, 7].map((j) => [125 * j, j % 2 ? 0 : 21]),
  );
  deepStrictEqual(
    new Set(vehicles.map(({ y }) => y)),
    new Set([1.75, 5.25, 8.75, 12.25, 15.75, 19.25]),
  );
  for (
    const [field, low, high] of [["x", 0, 1000], ["cycles", 0.84e9, 1.56e9], ["localHz", 2e9, 3e9]]
  ) {
    const values = vehicles.map((vehicle) => (vehicle[field] - low) / (high - low));
    ok(values.every((value) => value >= 0 && value <= 1));
    near(mean(values), 0.5, 0.025);
  }
  const inRange = vehicles.flatMap((v, i) =>
    rsus.flatMap((r, a) => distance(v, r) <= 300 ? [[i, a]] : [])
  );
  deepStrictEqual(links.map(({ vehicle, rsu }) => [vehicle, rsu]), inRange);
  const cpus = (parameters) =>
    new Set(road({ vehicles: 0, rsus: 200, ...parameters }).rsus.map((rsu) => rsu.cpus));
  deepStrictEqual(cpus({}), new Set([4, 5, 6, 7, 8]));
  deepStrictEqual(cpus({ cpus: 3, cpuSpread: 2 }), new Set([1, 2, 3, 4, 5]));
});

Deno.test("the fading that the upload times imply is exponential with mean 1", () => {
  const { vehicles, rsus, links } = road({ vehicles: 3000 });
  const fading = links.map(({ vehicle, rsu, uplink }) => {
    const d = Math.max(1, distance(vehicles[vehicle], rsus[rsu]));
    return (2 ** (0.5 / uplink) - 1) * 2e-13 / 0.1 /
      (4.11 * (3e8 / (4 * Math.PI * 915e6 * d)) ** 2.8);
  });
  near(mean(fading), 1, 0.03);
  near(mean(fading.map((phi) => +(phi > 1))), Math.exp(-1), 0.015);
});

Deno.test("changing one parameter changes no other draw", () => {
  const base = road();
  notDeepStrictEqual(road({}, 1), base);
  deepStrictEqual(road({ capacity: 4 }), {
    ...base,
    rsus: base.rsus.map((rsu) => ({ ...rsu, capacity: 4 })),
  });
  deepStrictEqual(road({ vehicles: 10 }).vehicles, base.vehicles.slice(0, 10));
  deepStrictEqual(
    road({ cpus: 2 }).rsus.map((rsu) => rsu.cpuHz),
    base.rsus.map((rsu) => rsu.cpuHz),
  );
  const all = new Set(base.links.map((link) => JSON.stringify(link)));
  const nearby = road({ coverage: 100 }).links;
  ok(nearby.length > 0 && nearby.every((link) => all.has(JSON.stringify(link))));
});

Deno.test("the paper's table, typed with its units, is the default", () => {
  const typed = highway({
    power: "100 mW",
    noise: "0.2 pW",
    bandwidth: "2 MHz",
    carrier: "915MHz",
    cpuHz: ["4 GHz", "8 GHz"],
    cycles: ["0.84 Gcycles", "1560 Mcycles"],
    dataBits: "1 Mbits",
    deadline: "600 ms",
    coverage: "0.3 km",
    vehicles: "100",
  });
  deepStrictEqual(typed.parameters, highway().parameters);
  strictEqual(highway({ power: "20 dBm" }).parameters.power, 0.1);
  strictEqual(highway({ dataBits: "125 kB" }).parameters.dataBits, 1e6);
  strictEqual(highway({ deadline: "500 µs" }).parameters.deadline, 5e-4);
});

Deno.test("a misspelt name, a wrong unit or an impossible value is named", () => {
  for (
    const [overrides, message] of [
      [{ vehicels: 5 }, /"vehicels"\. Did you mean "vehicles"/],
      [{ power: "100 MHz" }, /^power: .* W, found "100 MHz"/],
      [{ power: "lots" }, /^power:/],
      [{ deadline: "0,6 s" }, /^deadline:/],
      [{ lanes: "6 m" }, /^lanes: expected a number with no unit/],
      [{ vehicles: 2.5 }, /^vehicles: expected a whole number/],
      [{ vehicles: 1e9 }, /^vehicles: expected at most/],
      [{ deadline: NaN }, /^deadline: .* found NaN/],
      [{ cpus: [8, 4] }, /^cpus: expected a range/],
      [{ cpus: [1, 2, 3] }, /^cpus: expected a range/],
      [{ coverage: [1, 2] }, /^coverage:/],
      [{ cpus: 2, cpuSpread: 2 }, /^cpuSpread: .* no CPU/],
      [{ fading: "rician" }, /^fading: expected "exponential"/],
    ]
  ) throws(() => highway(overrides), { name: "InputError", message });
});

Deno.test("hardwareDraw fixes the RSUs for all trials and seeds, and nothing else", () => {
  const draw = (hardwareDraw, options) => sample(override(HIGHWAY, { hardwareDraw }), options);
  deepStrictEqual(draw(3, { seed: 2, trial: 5 }).rsus, draw(3, {}).rsus);
  ok(JSON.stringify(draw(4, {}).rsus) !== JSON.stringify(draw(3, {}).rsus));
  deepStrictEqual({ ...draw(3, { trial: 5 }), rsus: [] }, {
    ...sample(HIGHWAY, { trial: 5 }),
    rsus: [],
  });
});
