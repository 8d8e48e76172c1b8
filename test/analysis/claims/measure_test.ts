// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { highwayClaims } from "../../../lib/analysis/claims/measure.ts";
import { claimRows } from "../../../lib/analysis/claims/rows.ts";

Deno.test("every claim can be measured on two trials, and has an id of its own", async () => {
  const findings = await highwayClaims({ trials: 2, timings: [{ case: "road" }] });
  const ids = Object.values(findings).flat().map((claim) => claim.id);
  const rows = claimRows(findings);
  deepStrictEqual([...new Set(rows.map((row) => row.id))], ids);
  for (const { mean, low, high, id } of rows.filter((row) => row.low !== null)) {
    ok(low <= mean + 1e-12 && mean <= high + 1e-12, id);
  }
  // These follow from the model, whatever the sample.
  const verdictOn = (id) => rows.find((row) => row.id === id).verdict;
  strictEqual(verdictOn("queue-total"), "holds");
  strictEqual(verdictOn("complexity"), "cannot be tested");
  const energy = rows.filter((row) => row.id === "message-energy").map((row) => row.mean);
  ok(Math.abs(energy[0] - 2 * energy[1]) < 1e-9);
  ok(rows.find((row) => row.id === "deadline-priority").mean > 0);
});
