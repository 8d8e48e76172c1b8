import { deepStrictEqual, match, ok, rejects, strictEqual } from "node:assert";
import { highway, sample } from "offramp";
import { contractionRatios, probeContraction, runProbe } from "offramp/analysis";
import { finish, ROOT, start } from "../lab/support.ts";
import { SLOW } from "./slow_probe.ts";

const SOURCE = { scenario: highway(), vehicles: [2, 3], trials: 25, seed: 5 };
const values = (rows) => rows.map(({ inWorker: _, ...row }) => row);

Deno.test("a probe gives the same rows on any number of cores, from the instances of a sweep", async () => {
  const own = { ...SOURCE.scenario, generate: (...given) => SOURCE.scenario.generate(...given) };
  const alone = await runProbe(SLOW, { ...SOURCE, workers: 1 }, {});
  ok(alone.every((row) => !row.inWorker));
  strictEqual(alone[28].x, sample(highway({ vehicles: 3 }), { seed: 5, trial: 3 }).vehicles[0].x);
  for (const scenario of [SOURCE.scenario, own]) {
    const shared = await runProbe(SLOW, { ...SOURCE, scenario, workers: 2 }, {});
    ok(shared.some((row) => row.inWorker));
    deepStrictEqual(values(shared), values(alone));
  }
});

Deno.test("a synchronous probe gives the rows of its successor", async () => {
  const source = { ...SOURCE, vehicles: [20], trials: 3 };
  deepStrictEqual(contractionRatios(source), await probeContraction(source));
});

Deno.test("a fault in a worker ends the probe, and so does Ctrl-C", async () => {
  await rejects(runProbe(SLOW, { ...SOURCE, workers: 2 }, { failAt: 24 }), /told to fail/);
  const code = `
    import { highway } from "offramp";
    import { runProbe } from "offramp/analysis";
    import { SLOW } from "./test/trials/slow_probe.ts";
    setTimeout(() => Deno.kill(Deno.pid, "SIGINT"), 400);
    await runProbe(SLOW, { scenario: highway(), trials: 1e6, workers: 2 }, {})
      .catch((error) => console.log(error.message));`;
  const { stdout } = await finish(start(ROOT, ["deno", "eval", code]));
  match(stdout, /Slow was stopped at \d+ of 1,000,000/);
});
