// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual, throws } from "node:assert";
import { CITY } from "../../lib/scenarios/city.ts";
import { scenarioNamed } from "../../lib/scenarios/registry.ts";
import { override, sample } from "../../lib/scenarios/scenario.ts";
import { near } from "../support/direct.ts";

const grid = (changes) => sample(override(CITY, changes), { seed: 5 });

Deno.test("the city has 33 sites at different junctions, and 200 vehicles", () => {
  const { rsus, vehicles } = sample(scenarioNamed("city"));
  strictEqual(new Set(rsus.map(({ x, y }) => `${x} ${y}`)).size, 33);
  ok(rsus.every(({ x, y }) => x % 150 === 0 && y % 150 === 0));
  strictEqual(vehicles.length, 200);
  strictEqual(grid({ columns: 1, rows: 1 }).rsus.length, 33);
});

Deno.test("vehicles keep to the streets, their speed and their task, and never turn back", () => {
  const at = (time) => grid({ time, speed: 10, columns: 3, rows: 2, vehicles: 30 });
  for (let time = 0, before = at(0); time < 200; time += 4) {
    const after = at(time + 4);
    deepStrictEqual(after.rsus, before.rsus);
    after.vehicles.forEach(({ x, y, cycles }, i) => {
      ok((x % 150 === 0 || y % 150 === 0) && x >= 0 && x <= 450 && y >= 0 && y <= 300);
      near(Math.abs(x - before.vehicles[i].x) + Math.abs(y - before.vehicles[i].y), 40);
      strictEqual(cycles, before.vehicles[i].cycles);
    });
    before = after;
  }
});

Deno.test("more vehicles leave the first ones as they were; a bad grid is refused", () => {
  deepStrictEqual(grid({ vehicles: 20 }).vehicles.slice(0, 10), grid({ vehicles: 10 }).vehicles);
  throws(() => grid({ rows: 0 }), /rows/);
  throws(() => grid({ blockLength: 1e-9 }), /blockLength/);
});
