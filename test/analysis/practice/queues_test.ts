// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, rejects } from "node:assert";
import { probeQueues } from "../../../lib/analysis/probes.ts";
import { HIGHWAY } from "../../../lib/scenarios/highway.ts";
import { near } from "../../support/direct.ts";
import { oneRsu, only } from "./cases.ts";

Deno.test("two tasks on one CPU and a local one, by hand", async () => {
  const rows = await probeQueues(only(oneRsu(1, [
    { execution: 1, upload: 2, local: 50 },
    { execution: 3, upload: 1, local: 50 },
    { execution: 4, upload: 9, local: 8 },
  ])));
  const column = (name) => rows.map((row) => row[name]);
  deepStrictEqual(column("rsu"), [0, 0, null]);
  deepStrictEqual(column("formula"), [2 + 1.5, 1 + 4.5, 8]);
  // Each waits for the other half of the time.
  deepStrictEqual(column("meanOverOrders"), [2 + 1 + 3 / 2, 1 + 3 + 1 / 2, 8]);
  ok(["3,5,8", "6,4,8"].includes(column("oneOrder").join()));
  for (const real of ["roundRobin", "firstCome", "shortestFirst"]) {
    deepStrictEqual(column(real), [5, 4, 8]);
  }
});

Deno.test("each discipline has its own column", async () => {
  const tasks = [[0, 10], [1, 3], [2, 4], [3, 1]]
    .map(([upload, execution]) => ({ upload, execution, local: 50 }));
  const [, , row] = await probeQueues(only(oneRsu(2, tasks)));
  deepStrictEqual([row.roundRobin, row.firstCome, row.shortestFirst], [14, 8, 9]);
});

Deno.test("each RSU's total agrees with the formula; a task waits for the others' mean", async () => {
  const rows = await probeQueues({ scenario: HIGHWAY, trials: 3 });
  const offloaded = rows.filter((row) => row.rsu !== null);
  for (const tasks of Map.groupBy(offloaded, (row) => `${row.trial} ${row.rsu}`).values()) {
    const sum = (name) => tasks.reduce((total, row) => total + row[name], 0);
    near(sum("meanOverOrders"), sum("formula"));
    for (const { upload, execution, formula, meanOverOrders } of tasks) {
      const ahead = (formula - upload) / execution - 1;
      const others = (sum("execution") - execution) / (tasks.length - 1);
      near(meanOverOrders, upload + execution + ahead * others, 0.02);
    }
  }
});

Deno.test("a model other than the paper's is refused", async () => {
  const scenario = { ...HIGHWAY, parameters: { ...HIGHWAY.parameters, queue: "shared" } };
  await rejects(probeQueues({ scenario, trials: 1 }), /probeQueues.*paper's model/);
});
