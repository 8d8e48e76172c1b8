/** Whatever a user gives in a scenario of their own is used, in SI units, or refused. */
import { deepStrictEqual, match, ok, rejects, strictEqual, throws } from "node:assert";
import { city, configure, defineScenario, highway, map, sample, score, sweep } from "offramp";
import { probeQueues } from "offramp/analysis";
import { near } from "../support/direct.ts";
import { warningsOf } from "../support/warnings.ts";

function oneLink({ site = {}, vehicle = {}, parameters = {}, layout = {} } = {}) {
  return sample(defineScenario({
    name: "one link",
    parameters,
    layout: () => ({
      sites: [{ x: 0, y: 0, ...site }],
      vehicles: [{ x: 100, y: 0, ...vehicle }],
      ...layout,
    }),
  }));
}

Deno.test("a value in a layout acts as the parameter of that name does", () => {
  const uplink = (given) => oneLink(given).links[0].uplink;
  near(uplink({ vehicle: { dataBits: 8e6 } }), 8 * uplink());
  for (const own of [{ dataBits: "1 MB" }, { power: "1 W" }, { bandwidth: 5e6 }]) {
    strictEqual(uplink({ vehicle: own }), uplink({ parameters: own }));
    ok(uplink({ vehicle: own }) !== uplink());
  }
  strictEqual(oneLink({ site: { coverage: 99 } }).links.length, 0);
  strictEqual(oneLink({ site: { coverage: "1 km" }, parameters: { coverage: 5 } }).links.length, 1);
  strictEqual(oneLink({ vehicle: { deadline: "400 ms" } }).vehicles[0].deadline, 0.4);
  strictEqual(oneLink({ vehicle: { kind: "bus" } }).vehicles[0].kind, "bus");
});

Deno.test("a value in a layout that would have no effect is refused, with its place", async () => {
  const cases = [
    [{ vehicle: { databits: 1 } }, /vehicles\[0\].databits .* Did you mean "dataBits"/],
    [{ vehicle: { dead_line: 1 } }, /Did you mean "deadline"/],
    [{ vehicle: { fading: 1 } }, /vehicles\[0\].fading would have no effect/],
    [{ site: { bandwidth: 1e6 } }, /sites\[0\].bandwidth would have no effect/],
    [{ site: { cpus: [2, 4] } }, /sites\[0\].cpus: expected a whole number/],
    [{ vehicle: { deadline: "4 kg" } }, /vehicles\[0\].deadline: expected a quantity/],
    [{ layout: { links: [] } }, /Unknown key of a layout "links"/],
  ];
  for (const [given, message] of cases) throws(() => oneLink(given), message);
  match((await warningsOf(() => oneLink({ parameters: { deadlin: 1 } })))[0], /mean "deadline"/);
});

const plain = (parameters) => ({
  name: "plain",
  parameters,
  generate: ({ deadline, wait = 0 }) => ({
    format: "instance/1",
    vehicles: [{ cycles: 1e9, localHz: 2e9, deadline }],
    rsus: [{ cpus: 1, cpuHz: 1e10, capacity: 1 }],
    links: [{ vehicle: 0, rsu: 0, uplink: 0.1 + wait }],
  }),
});

Deno.test("a plain scenario gets text with a unit as a number, by every way in", async () => {
  const [numbers, texts] = [{ deadline: 0.6, wait: 0 }, { deadline: "400 ms", wait: "50 ms" }];
  const expected = sample(plain({ deadline: 0.4, wait: 0.05 }));
  deepStrictEqual(sample(plain(texts)), expected);
  deepStrictEqual(sample(configure(plain(numbers), texts)), expected);
  const run = { solvers: ["mp"], trials: 1, workers: 1 };
  for (
    const options of [
      { scenario: plain(texts) },
      { scenario: plain(numbers), parameters: texts },
      { scenario: plain(numbers), vary: { wait: ["50 ms"] } },
    ]
  ) near((await sweep({ ...run, ...options })).toRecords()[0].meanDelay, 0.25);
  near((await probeQueues({ scenario: plain(texts), trials: 1 }))[0].formula, 0.25);

  const labels = { deadline: 1, radio: "5G", road: "2 lanes" };
  deepStrictEqual(configure(plain(labels), {}).parameters, labels);
  throws(() => configure(plain(numbers), { deadline: "400 m" }), /converts to s/);
  await rejects(sweep({ ...run, scenario: plain(numbers), vary: { wait: ["5 msec!"] } }), /wait:/);
  const vehicles = [{ ...expected.vehicles[0], deadline: "400 ms" }];
  throws(() => score({ ...expected, vehicles }, [0], "delay"), /vehicles\[0\].deadline/);
});

Deno.test("a limit or a parameter that has no effect gets a warning", async () => {
  const run = { scenario: highway({ vehicles: 3 }), trials: 1, workers: 1 };
  const printed = await warningsOf(async () => {
    await sweep({ ...run, solvers: [{ solver: "pd", iterations: 2 }] });
    await sweep({ ...run, solvers: [{ solver: "bm", iterations: 2 }] });
    await sweep({ ...run, solvers: ["mp"], parameters: { cpus: 1 }, vary: { cpus: [2] } });
  });
  match(printed.join("\n"), /^iterations has no effect on the solver bm.\nparameters.cpus has no/);
});

Deno.test("a copy of an instance keeps its roads, and its JSON has none", async () => {
  const instance = sample(city({ vehicles: 5 })), drawn = await map(instance).svg();
  strictEqual(await map({ ...instance }).svg(), drawn);
  const stored = JSON.parse(JSON.stringify(instance));
  deepStrictEqual(Object.keys(stored), ["format", "vehicles", "rsus", "links"]);
  ok(await map(stored).svg() !== drawn);
});
