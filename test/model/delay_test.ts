// @ts-nocheck Tests carry no types.
import { ok, strictEqual } from "node:assert";
import * as fc from "fast-check";
import { pathGain, rate } from "../../lib/model/channel.ts";
import { slowdown } from "../../lib/model/delay.ts";
import { score } from "../../lib/model/score.ts";
import { TABLE } from "../../lib/scenarios/table.ts";
import { near } from "../support/direct.ts";
import { check } from "../support/instances.ts";

function* orders(items) {
  if (items.length === 0) yield [];
  for (const [n, item] of items.entries()) {
    for (const rest of orders(items.toSpliced(n, 1))) yield [item, ...rest];
  }
}

Deno.test("an RSU's total delay is the mean over all arrival orders of unequal tasks", async () => {
  const tasks = fc.array(fc.integer({ min: 1, max: 50 }), { minLength: 1, maxLength: 6 });
  await check(60, tasks, fc.integer({ min: 1, max: 4 }), (seconds, cpus) => {
    let total = 0, count = 0;
    for (const order of orders(seconds)) {
      const clocks = new Array(cpus).fill(0);
      order.forEach((task, n) => total += clocks[n % cpus] += task);
      count++;
    }
    const { delays } = score({
      vehicles: seconds.map((cycles) => ({ cycles, localHz: 1, deadline: 1 })),
      rsus: [{ cpus, cpuHz: 1, capacity: 6 }],
      links: seconds.map((_, vehicle) => ({ vehicle, rsu: 0, uplink: 0 })),
    }, seconds.map(() => 0));
    near(delays.reduce((sum, delay) => sum + delay.total, 0), total / count);
  });
});

Deno.test("the slowdown is 1 without a queue, and never falls with the load", () => {
  for (let cpus = 1; cpus <= 16; cpus++) {
    strictEqual(slowdown(cpus, cpus), 1);
    for (let load = cpus; load < 300; load++) ok(slowdown(load + 1, cpus) > slowdown(load, cpus));
  }
});

Deno.test("the channel at 100 m, worked in decibels", () => {
  // 6.138 dB of antenna gain, 28 × log10(3832.7) = 100.338 dB of loss, 116.990 dB of p / σ².
  near(10 * Math.log10(pathGain(TABLE, 100)), -94.2, 0.001);
  near(rate(TABLE, pathGain(TABLE, 100)) / 2e6, Math.log2(1 + 10 ** 2.279), 0.001);
  strictEqual(pathGain(TABLE, 0), pathGain(TABLE, 1));
});
