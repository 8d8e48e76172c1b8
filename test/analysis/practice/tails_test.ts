// @ts-nocheck Tests carry no types.
import { deepStrictEqual, throws } from "node:assert";
import { summarizeQueues } from "../../../lib/analysis/legacy/probes.ts";
import { probeQueues } from "../../../lib/analysis/probes.ts";
import { near } from "../../support/direct.ts";
import { oneRsu, only } from "./cases.ts";

Deno.test("errors, tail and outage of two tasks on one CPU and a local one, by hand", async () => {
  // The formula gives 3.5, 5.5 and 8 s; all orders 4.5, 4.5 and 8; real arrivals 5, 4 and 8.
  const instance = oneRsu(1, [
    { execution: 1, upload: 2, local: 50, deadline: 4.9 },
    { execution: 3, upload: 1, local: 50 },
    { execution: 4, upload: 9, local: 8 },
  ]);
  const summary = summarizeQueues(
    await probeQueues({ ...only(instance), trials: 40, objective: "delay" }),
  );
  const { formula, meanOverOrders, firstCome } = Object.fromEntries(
    summary.map((row) => [row.queue, row]),
  );
  near(meanOverOrders.taskError.mean, 1 / 4.5);
  near(firstCome.taskError.mean, (1.5 / 5 + 1.5 / 4) / 2);
  near(firstCome.meanDelay.mean, 17 / 3);
  near(firstCome.outage.mean, 1 / 3);
  deepStrictEqual([formula.outage.mean, meanOverOrders.worstRsuError, firstCome.p99.mean], [
    0,
    0,
    8,
  ]);
});

Deno.test("the percentiles of the delays 1 to 201 are 191 and 199", async () => {
  const tasks = Array.from({ length: 201 }, (_, i) => ({ execution: i + 1, local: i + 1 }));
  const [{ p95, p99 }] = summarizeQueues(
    await probeQueues({ ...only(oneRsu(1, tasks)), solver: "local" }),
  );
  deepStrictEqual([p95.mean, p99.mean], [191, 199]);
  throws(() => summarizeQueues([{ gap: 1 }]), /expected the rows of probeQueues/);
});
