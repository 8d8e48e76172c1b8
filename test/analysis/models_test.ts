// @ts-nocheck Tests carry no types.
import { ok, rejects } from "node:assert";
import * as analysis from "../../lib/analysis/mod.ts";
import { CITY } from "../../lib/scenarios/city.ts";
import { HIGHWAY } from "../../lib/scenarios/highway.ts";
import { override } from "../../lib/scenarios/scenario.ts";
import { drive } from "../../lib/traffic/drive.ts";

const trialsOf = (changes) => ({
  scenario: override(HIGHWAY, { vehicles: 30, ...changes }),
  trials: 1,
});

Deno.test("a probe that counts on the paper's queue refuses another", async () => {
  const refusal = /is defined only for the paper's model, and rsus\[0\]\.queue/;
  await rejects(
    analysis.probeMatch({ ...trialsOf({ queue: "shared" }), solvers: ["mp"] }),
    refusal,
  );
  const traffic = drive(override(CITY, { vehicles: 10, queue: "shared" }), { seconds: 2 });
  await rejects(analysis.probeLeaving(traffic), refusal);
  const cloud = { ...trialsOf({ cloudLatency: 0.1 }), channels: [{}] };
  await rejects(analysis.probeMessages(cloud), /Energy needs the x and y/);
});

Deno.test("the probes of the proof see only costs, and so follow another model", async () => {
  const names = [
    "Contraction",
    "ProofTerms",
    "LongRuns",
    "LoadDifferences",
    "OptimalityIdentity",
    "LemmaOne",
    "Jacobians",
  ];
  for (const probe of names.map((name) => analysis[`probe${name}`])) {
    const [paper, other] = [
      await probe(trialsOf({})),
      await probe(trialsOf({ channels: 2, cloudLatency: 0.1 })),
    ];
    ok(other.length && JSON.stringify(other) !== JSON.stringify(paper), probe.name);
  }
});

Deno.test("the energy of uploads counts each kind's own size", async () => {
  const energy = async (changes) =>
    (await analysis.probeMessages({ ...trialsOf(changes), channels: [{}] }))[0].uploadEnergy;
  const kinds = [{ name: "video", share: 1, dataBits: 2e6 }];
  ok(Math.abs(await energy({ kinds }) / await energy({ dataBits: 2e6 }) - 1) < 1e-12);
});
