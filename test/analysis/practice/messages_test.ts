// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, rejects, strictEqual } from "node:assert";
import { energyPerBit } from "../../../lib/analysis/practice/messages.ts";
import { probeMessages } from "../../../lib/analysis/probes.ts";
import { HIGHWAY } from "../../../lib/scenarios/highway.ts";
import { near } from "../../support/direct.ts";
import { oneRsu, only } from "./cases.ts";

const pair = oneRsu(2, [{ execution: 0.2, local: 0.4 }, { execution: 0.3, local: 0.5 }]);

Deno.test("five bits over 250 m take 3.375 µJ", () => near(5 * energyPerBit(250), 3.375e-6, 1e-18));

Deno.test("messages, bits and energy of a run on two links of 100 m", async () => {
  const [plain, acknowledged] = await probeMessages({
    ...only(pair),
    headerBits: 3,
    channels: [{ bits: 5 }, { bits: 5, acknowledged: true, iterations: 1 }],
  });
  deepStrictEqual([plain.messages, plain.totalBits, plain.gap, plain.excess], [60, 480, 0, 0]);
  near(plain.energy, 480 * 150e-9);
  near(plain.uploadEnergy, 2e6 * 150e-9);
  deepStrictEqual([acknowledged.messages, acknowledged.totalBits], [4, 36]);
});

Deno.test("with every message lost, all run locally: 0.9 s against 0.5 s", async () => {
  const [row] = await probeMessages({ ...only(pair), channels: [{ name: "deaf", loss: 1 }] });
  near(row.gap, 0.8);
  near(row.excess, 0.8);
  deepStrictEqual([row.name, row.uploadEnergy, row.proven], ["deaf", 0, true]);
});

Deno.test("exact messages have no excess, and no channel beats the optimum", async () => {
  const channels = [{}, { iterations: 3 }, { bits: 3 }, { loss: 0.3, lag: 2, awake: 0.7 }];
  const study = { scenario: HIGHWAY, vehicles: [0, 60], trials: 5, channels };
  const rows = await probeMessages(study);
  strictEqual(rows.length, 40);
  for (const [r, row] of rows.entries()) ok(row.gap > -1e-12 && (r % 4 > 1 || row.excess === 0));
  deepStrictEqual(await probeMessages(study), rows);
});

Deno.test("a bad study is refused by name", async () => {
  const study = { scenario: HIGHWAY, trials: 1, channels: [{}] };
  await rejects(probeMessages({ ...study, trails: 1 }), /Did you mean "trials"/);
  await rejects(probeMessages({ ...study, vehicles: 40 }), /vehicles: expected a list/);
  await rejects(probeMessages({ ...study, channels: [] }), /channels: expected a list/);
  await rejects(probeMessages({ ...study, scenario: "highway" }), /scenario: expected/);
  const nowhere = { ...pair, rsus: [{ cpus: 1, cpuHz: 1, capacity: 1 }] };
  await rejects(probeMessages({ ...study, ...only(nowhere) }), /needs the x and y/);
});
