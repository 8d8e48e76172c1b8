// @ts-nocheck Tests carry no types.
import { deepStrictEqual, doesNotMatch, match, ok, strictEqual, throws } from "node:assert";
import { SaxesParser } from "saxes";
import { animate, city, drive, highway, map, sample, solve } from "offramp";
import { fitView } from "../../lib/figures/map_view.ts";
import { loadClass } from "../../lib/model/load.ts";
import { near } from "../support/direct.ts";

Deno.test("the classes of load are the paper's", () => {
  deepStrictEqual([3, 4, 6, 7].map((load) => loadClass(load, 4)), [
    "light",
    "moderate",
    "moderate",
    "busy",
  ]);
});

Deno.test("the scale bar is as long as it says, north is up, and a stretch is named", () => {
  const view = fitView([{ x: 0, y: 0 }, { x: 4000, y: 3000 }], 200, 10);
  const [origin, other] = [{ x: 0, y: 0 }, { x: 1000, y: 1000 }].map(view.place);
  strictEqual(view.bar.label, "1 km");
  near(other[0] - origin[0], view.bar.length);
  near(origin[1] - other[1], view.bar.length);
  const strip = fitView([{ x: 0, y: 0 }, { x: 1000, y: 21 }], 500, 0);
  match(strip.bar.label, /×10\b/);
  near(strip.height, 105);
});

Deno.test("a map has a dot for each vehicle, and a line for each that offloads", async () => {
  for (const instance of [sample(city()), sample(highway())]) {
    const { assignment } = solve(instance, "mp");
    const svg = await map(instance, { assignment }).svg();
    const drawing = svg.slice(svg.search(/stroke="#5b7fa6"/));
    strictEqual(drawing.match(/<circle/g).length, instance.vehicles.length);
    strictEqual(
      / d="([^"]*)"/.exec(drawing)[1].match(/M/g).length,
      assignment.filter((a) => a !== null).length,
    );
    doesNotMatch(await map(instance, { vehicles: false }).svg(), /<circle/);
  }
});

Deno.test("a map of nothing or of one spot is drawn, and one without positions is refused", async () => {
  for (const rsus of [0, 1]) {
    doesNotMatch(await map(sample(highway({ vehicles: 0, rsus }))).svg(), /NaN|Infinity/);
  }
  const instance = sample(highway({ vehicles: 2 }));
  throws(() => map(instance, { assignment: [0] }), /Infeasible/);
  throws(() => map(instance, { roads: [[1, 2]] }), /roads/);
  delete instance.vehicles[0].x;
  throws(() => map(instance), /needs x and y/);
});

Deno.test("an animation is small, valid XML without scripts, and shows each frame in turn", async () => {
  const solver = Object.defineProperty(({ vehicles }) => vehicles.map(() => null), "name", {
    value: "<script>",
  });
  const short = (await animate(drive(city()), { solver, frames: 4 })).svg();
  new SaxesParser().write(short).close();
  doesNotMatch(short, /<script/);
  deepStrictEqual(short.match(/(?<=keyTimes=")[^"]*/g), [
    "0;0;0.25",
    "0;0.25;0.5",
    "0;0.5;0.75",
    "0;0.75;1",
  ]);
  for (const vehicles of [200, 1000]) {
    ok((await animate(drive(city({ vehicles }), { seconds: 600 }))).svg().length < 300_000);
  }
});

Deno.test("labels are ids or indices, and stay text", async () => {
  const instance = sample(highway({ vehicles: 2, rsus: 1 }));
  instance.rsus[0].id = "<a_b>";
  const svg = await map(instance, { labels: true }).svg();
  for (const label of ["0", "1", "&lt;a_b&gt;"]) ok(svg.includes(`>${label}</text>`), label);
});

Deno.test("a map leaves a cloud out, and marks the vehicles that use it", async () => {
  const instance = sample(highway({ vehicles: 4, cloudLatency: "100 ms" }));
  const assignment = [instance.rsus.length - 1, null, null, null];
  const drawn = await map(instance, { assignment, labels: true }).svg();
  ok(drawn.includes("Offloads to the cloud") && !drawn.includes("NaN"));
});
