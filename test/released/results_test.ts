/** The numbers and pictures of 0.1.0 (870c398), which wrote the fixtures. */
import { ok, strictEqual } from "node:assert";
import { CHARTS, snapshotOf } from "./charts.ts";
import { EXPERIMENTS } from "./experiments.ts";
import stored from "./fixtures/experiments.json" with { type: "json" };

/** Everything in `expected` is in `found`, which may have gained fields. */
function holds(found, expected, place) {
  if (typeof expected === "number") {
    const close = Math.abs(found - expected) <= 1e-9 * Math.abs(expected) + 1e-12;
    return ok(typeof found === "number" && close, `${place}: ${found}, and not ${expected}`);
  }
  if (expected === null || typeof expected !== "object") return strictEqual(found, expected, place);
  if (Array.isArray(expected)) strictEqual(found.length, expected.length, place);
  for (const key of Object.keys(expected)) holds(found[key], expected[key], `${place}.${key}`);
}

for (const [name, expected] of Object.entries(stored)) {
  Deno.test(`the experiment of ${name} gives its released numbers`, async () => {
    holds(JSON.parse(JSON.stringify(await EXPERIMENTS[name]())), expected, "rows");
  });
}

for (const [name, draw] of Object.entries(CHARTS)) {
  Deno.test(`the chart ${name} matches its snapshot`, async () => {
    const same = await (await draw()).svg() === await Deno.readTextFile(snapshotOf(name));
    ok(same, "If the change is meant, run test/released/charts.ts and look at the new picture.");
  });
}
