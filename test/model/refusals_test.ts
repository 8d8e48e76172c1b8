// @ts-nocheck Tests carry no types.
import { deepStrictEqual, match, strictEqual, throws } from "node:assert";
import { toLp } from "../../lib/io/lp.ts";
import { scoreCosts } from "../../lib/model/costs.ts";
import { requirePaperModel } from "../../lib/model/extensions.ts";
import { score } from "../../lib/model/score.ts";
import { solve } from "../../lib/solvers/solve.ts";
import { solveCosts } from "../../lib/solvers/solve_costs.ts";
import { road } from "../support/instances.ts";
import { warningsOf } from "../support/warnings.ts";

const instance = (rsu = {}, vehicle = {}, top = {}) => ({
  format: "instance/2",
  vehicles: [0, 1].map(() => ({ cycles: 1.2e9, localHz: 2.5e9, deadline: 0.6, ...vehicle })),
  rsus: [{ cpus: 1, cpuHz: 6e9, capacity: 2, ...rsu }],
  links: [0, 1].map((vehicle) => ({ vehicle, rsu: 0, uplink: 0.05 })),
  ...top,
});
const table = (link = {}, top = {}) => ({
  format: "costs/1",
  local: [0.48, 0.5],
  links: [
    { vehicle: 0, rsu: 0, costs: [0.25, 0.31] },
    { vehicle: 1, rsu: 0, costs: [0.2, 0.4], ...link },
  ],
  ...top,
});

Deno.test("instance/2 refuses a misspelt key and a bad value, wherever it is used", () => {
  for (
    const [bad, message] of [
      [instance({ chanels: 1 }), /^rsus\[0\]\.chanels: unknown key\. Did you mean "channels"/],
      [instance({}, { energy_price: 1 }), /^vehicles\[0\]\.energy_price: .* "energyPrice"/],
      [instance({ energyPrice: 1 }), /^rsus\[0\]\.energyPrice: unknown key/],
      [instance({}, {}, { queue: "shared" }), /^queue: unknown key/],
      [
        instance({}, {}, { links: [{ vehicle: 0, rsu: 0, uplink: 0, latency: 1 }] }),
        /^links\[0\]\.latency/,
      ],
      [instance({ queue: "ps" }), /^rsus\[0\]\.queue: expected "paper", "shared" or a list/],
      [instance({ queue: [1] }), /queue: .* capacity of 2, found 1/],
      [instance({ queue: [2, 1] }), /queue: .* from 2 at load 1 to 1 at load 2/],
      [instance({ queue: [1, null] }), /queue\[1\]: .* found null/],
      [instance({ queue: [1, 1e300] }), /links\[0\]: the delay .* too large/],
      [instance({ channels: 0 }), /channels: .* found 0/],
      [instance({ latency: "50 ms" }), /latency: .* found "50 ms"/],
      [instance({ cloud: "true" }), /cloud: expected true or false/],
      [instance({}, { energyPrice: -1 }), /energyPrice: .* found -1/],
      [instance({}, { capacitance: 1e300 }), /vehicles\[0\]: its energy is too large/],
      [instance({}, {}, { labels: "lane" }), /^labels: expected a list/],
    ]
  ) {
    for (const use of [(one) => solve(one, "mp"), (one) => score(one, [0, 0]), toLp]) {
      throws(() => use(bad), { name: "InputError", message });
    }
  }
});

Deno.test("instance/2 takes ids, notes, a program's request, and labels that it lists", () => {
  const notes = { name: "a", time: 3, expected: {}, request: 1, objective: "capped", seed: 4 };
  const labelled = instance({ id: "x" }, { id: 7, lane: 2 }, {
    ...notes,
    settings: {},
    labels: ["lane"],
  });
  deepStrictEqual(score(labelled, [0, 0]), score(instance(), [0, 0]));
});

Deno.test("instance/1 ignores the added keys, and says so", async () => {
  const first = { format: "instance/1" }, plain = instance({}, {}, first);
  const keys = instance(
    { queue: "any", channels: 1, cloud: true },
    { power: 3, energyPrice: 9 },
    first,
  );
  const printed = await warningsOf(() => {
    deepStrictEqual(score(keys, [0, 0]), score(plain, [0, 0]));
    strictEqual(toLp(keys), toLp(plain));
    strictEqual(
      solve(keys, "exact", { objective: "outage" }).objective,
      solve(plain, "exact", { objective: "outage" }).objective,
    );
  });
  match(printed.join(), /"queue" has no effect in the format instance\/1/);
});

Deno.test("what needs the paper's model refuses any other cost, but not another power", () => {
  requirePaperModel("It", instance({ queue: "paper", latency: 0 }, { power: 1, capacitance: 0 }));
  for (const other of [{ queue: "shared" }, { channels: 9 }, { latency: 1 }, { cloud: true }]) {
    throws(
      () => requirePaperModel("It", instance(other)),
      /only for the paper's model.* rsus\[0\]/,
    );
  }
  throws(
    () => requirePaperModel("It", instance({}, { energyPrice: 1 })),
    /vehicles\[0\]\.energyPrice/,
  );
});

Deno.test("sc says that it leaves a cloud unused", async () => {
  const printed = await warningsOf(() => {
    const { assignment } = solve(road({ cloudLatency: 0 }), "sc");
    deepStrictEqual(assignment, solve(road(), "sc").assignment);
  });
  match(printed.join(), /sc .* leaves the cloud unused/);
});

Deno.test("a cost that falls on one link at one load is found, whichever they are", () => {
  const sampled = road({ vehicles: 30, capacity: 8 });
  for (const [at, load] of [[0, 2], [17, 3], [sampled.links.length - 1, 8]]) {
    const { vehicle, rsu } = sampled.links[at];
    const objective = (delay, _, task) =>
      task.vehicleIndex === vehicle && task.rsuIndex === rsu && task.load === load ? 0 : delay;
    const message = RegExp(
      `links\\[${at}\\], .* vehicle ${vehicle} at RSU ${rsu} .* to 0 at load ${load}`,
    );
    for (const solver of ["exact", "mp", "bm"]) {
      throws(() => solve(sampled, solver, { objective }), message);
    }
    throws(() => toLp(sampled, objective), message);
  }
});

Deno.test("a cost with a third parameter of its own keeps its default", () => {
  const objective = (delay, deadline, power = 2) => (delay / deadline) ** power;
  strictEqual(score(instance(), [null, null], objective).objective, 2 * (0.48 / 0.6) ** 2);
});

Deno.test("a bad table of costs is refused with its field and the cause", () => {
  for (
    const [bad, message] of [
      [table({ costs: [0.4, 0.2] }), /^links\[1\]\.costs: .* vehicle 1 at RSU 0 .* 0\.2 at load 2/],
      [table({ costs: [0.4] }), /^links\[1\]\.costs: expected 2 costs, as in links\[0\], found 1/],
      [table({ costs: [0.4, null] }), /^links\[1\]\.costs\[1\]: .* found null/],
      [table({ costs: [0.4, 1e308] }), /too large/],
      [table({ cost: [] }), /^links\[1\]\.cost: unknown key\. Did you mean "costs"/],
      [table({ vehicle: 0 }), /^links\[1\]: duplicate of links\[0\]/],
      [table({ vehicle: 2 }), /there is no vehicle 2/],
      [table({ rsu: 1e12 }), /^links\[1\]\.rsu: expected an index below/],
      [table({}, { local: [1, "2"] }), /^local\[1\]/],
      [table({}, { links: undefined }), /^links: expected a list/],
      [table({}, { format: "costs/2" }), /^format: expected "costs\/1"/],
    ]
  ) throws(() => solveCosts(bad, "exact"), { name: "InputError", message });
  throws(() => solveCosts(table(), "bm"), /bm needs an instance/);
  throws(() => solveCosts(table(), "mp", { objective: "delay" }), /its own objective/);
  throws(() => solve(table(), "mp"), /solveCosts/);
  throws(() => scoreCosts(table(), [0, 1]), /vehicle 1 has no link to RSU 1/);
});

Deno.test("a value that looks as if it chose the cost, and does not, gets a warning", async () => {
  const stated = instance({}, {}, { objective: "outage" });
  match((await warningsOf(() => solve(stated, "exact")))[0], /"outage" has no effect/);
  deepStrictEqual(await warningsOf(() => solve(stated, "exact", { objective: "outage" })), []);
  const objective = (delay, _deadline, { load = 0 } = {}) => delay + load;
  const [warning] = await warningsOf(() => solve(instance(), "exact", { objective }));
  match(warning, /a third parameter with a default/);
});

Deno.test("a kind that is no name, and a value of another format, are refused", () => {
  throws(() => solve(instance({}, { kind: ["alert"] }), "mp"), /kind: expected a name/);
  throws(() => score({ format: "episode/1" }, []), /An episode goes to simulate/);
  throws(() => solveCosts(instance(), "exact"), /An instance goes to solve/);
});
