// @ts-nocheck Tests carry no types.
import { deepStrictEqual, match, ok, strictEqual, throws } from "node:assert";
import { defineScenario, highway, sample } from "../../lib/notebook/scenarios.ts";
import { near } from "../support/direct.ts";
import { road } from "../support/instances.ts";
import { warningsOf } from "../support/warnings.ts";

const withKeys = (list, keys) => list.map((item) => ({ ...item, ...keys }));

Deno.test("each model adds its keys to the paper's instance, and changes no draw", () => {
  const paper = road({ capacity: 2 });
  strictEqual(paper.format, "instance/1");
  for (const keys of [{ queue: "shared" }, { queue: [1, 3] }, { channels: 2 }, { latency: 0.1 }]) {
    const expected = { ...paper, format: "instance/2", rsus: withKeys(paper.rsus, keys) };
    deepStrictEqual(road({ capacity: 2, ...keys }), expected);
  }
  for (const keys of [{ energyPrice: 2 }, { capacitance: 1e-27 }]) {
    const expected = { ...paper, format: "instance/2", vehicles: withKeys(paper.vehicles, keys) };
    deepStrictEqual(road({ capacity: 2, ...keys }), expected);
  }
  const loud = road({ capacity: 2, power: 1 });
  deepStrictEqual([loud.format, loud.vehicles], [
    "instance/2",
    withKeys(paper.vehicles, { power: 1 }),
  ]);
});

Deno.test("a cloud is the last RSU, with a link and a CPU for every vehicle", () => {
  const parameters = { cloudLatency: "80 ms", cloudHz: "20 GHz", cloudRate: "4 Mbit/s" };
  const { rsus, links } = sample(highway({ vehicles: 9, ...parameters }));
  const paper = sample(highway({ vehicles: 9 }));
  const cloud = { id: "cloud", cloud: true, latency: 0.08, cpus: 9, cpuHz: 2e10, capacity: 9 };
  deepStrictEqual(rsus, [...paper.rsus, cloud]);
  deepStrictEqual(links.filter(({ rsu }) => rsu < 7), paper.links);
  deepStrictEqual(
    links.filter(({ rsu }) => rsu === 7).map(({ uplink }) => uplink),
    Array(9).fill(0.25),
  );
});

Deno.test("kinds are drawn by their shares, and set what they name", () => {
  const kinds = [
    { name: "alert", share: 0.25, cycles: "0.2 Gcycles", deadline: ["0.1 s", "200 ms"], weight: 4 },
    { name: "video", share: 0.75, dataBits: "3 Mbit" },
    { name: "never", share: 0 },
  ];
  const mixed = sample(highway({ vehicles: 2000, kinds })),
    paper = sample(highway({ vehicles: 2000 }));
  strictEqual(mixed.format, "instance/1");
  near(mixed.vehicles.filter(({ kind }) => kind === "alert").length / 2000, 0.25, 0.03);
  mixed.vehicles.forEach((vehicle, i) => {
    if (vehicle.kind !== "alert") {
      return deepStrictEqual(vehicle, { ...paper.vehicles[i], kind: "video" });
    }
    deepStrictEqual([vehicle.cycles, vehicle.weight], [2e8, 4]);
    ok(vehicle.deadline >= 0.1 && vehicle.deadline <= 0.2);
  });
  mixed.links.forEach(({ vehicle, uplink }, at) =>
    near(uplink / paper.links[at].uplink, mixed.vehicles[vehicle].kind === "video" ? 3 : 1)
  );
});

Deno.test("a bad model is refused with the parameter and the cause", () => {
  const kind = (more) => ({ kinds: [{ name: "a", share: 1, ...more }] });
  for (
    const [overrides, message] of [
      [{ queue: "fifo" }, /^queue: expected "paper", "shared" or a list of numbers/],
      [{ queue: 2 }, /^queue: expected/],
      [{ queue: [1, 2] }, /^queue: .* capacity of 20, found 2/],
      [{ queue: [2, 1], capacity: 2 }, /^queue: .* never fall/],
      [{ channels: 1.5 }, /^channels: expected a whole number/],
      [{ cloud: true }, /Did you mean "cloudLatency"/],
      [{ energyPrice: "2 J" }, /^energyPrice: .* s\/J/],
      [{ kinds: "video" }, /^kinds: expected "none" or a list of \{ name, share/],
      [{ kinds: [] }, /^kinds: the shares must add up to 1/],
      [{ kinds: [{ share: 1 }] }, /^kinds\[0\]: expected an object with a name/],
      [kind({ share: 0.9 }), /add up to 1, and make 0\.9/],
      [kind({ share: undefined }), /^kinds\[0\]\.share/],
      [kind({ dedline: 1 }), /Did you mean "deadline"/],
      [kind({ deadline: "1 m" }), /^kinds\.deadline: .* found "1 m"/],
      [{ kinds: [0, 1].map(() => ({ name: "a", share: 0.5 })) }, /two are named "a"/],
    ]
  ) throws(() => highway(overrides), { name: "InputError", message });
});

Deno.test("a parameter that others make idle gets a warning", async () => {
  const kinds = [{ name: "a", share: 1, deadline: 1 }];
  match((await warningsOf(() => road({ kinds, deadline: 2 }))).join(), /deadline has no effect/);
  match((await warningsOf(() => road({ cloudHz: 1e9 }))).join(), /cloudHz has no effect/);
});

Deno.test("a layout's own keys come first, and its labels survive in instance/2", () => {
  const { format, labels, rsus, vehicles } = sample(defineScenario({
    name: "mine",
    parameters: { energyPrice: 1 },
    layout: () => ({
      sites: [{ x: 0, y: 0, latency: "5 ms", queue: "shared", coverage: 50 }],
      vehicles: [{ x: 1, y: 0, energyPrice: 0, colour: "red" }],
    }),
  }));
  deepStrictEqual([format, labels], ["instance/2", ["colour", "coverage"]]);
  deepStrictEqual([rsus[0].latency, rsus[0].queue, vehicles[0].energyPrice], [0.005, "shared", 0]);
});

Deno.test("a scenario's own parameter may have the name of one of the model's", () => {
  const jam = defineScenario({
    name: "jam",
    parameters: { queue: 12, channels: 3 },
    rules: { channels: { domain: "count" } },
    layout: ({ queue, channels }) => ({
      sites: [{ x: 0, y: 0 }],
      vehicles: Array.from({ length: queue }, (_, x) => ({ x, y: 0, bandwidth: 1e6 * channels })),
    }),
  });
  deepStrictEqual([sample(jam).format, sample(jam).vehicles.length], ["instance/1", 12]);
});
