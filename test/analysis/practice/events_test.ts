// @ts-nocheck Tests carry no types.
import { deepStrictEqual } from "node:assert";
import { finishTimes } from "../../../lib/analysis/practice/events.ts";
import { below, streams } from "../../../lib/base/random.ts";

const jobsOf = (...pairs) => pairs.map(([arrival, execution]) => ({ arrival, execution }));

Deno.test("three disciplines on two CPUs, by hand", () => {
  const jobs = jobsOf([0, 10], [1, 3], [2, 4], [3, 1], [20, 2]);
  deepStrictEqual(finishTimes(jobs, 2, "round robin"), [10, 4, 14, 5, 22]);
  deepStrictEqual(finishTimes(jobs, 2, "first come"), [10, 4, 8, 9, 22]);
  deepStrictEqual(finishTimes(jobs, 2, "shortest first"), [10, 4, 9, 5, 22]);
});

/** The same queue, one tick of a clock at a time. */
function byTicks(jobs, cpus, rank) {
  const finish = jobs.map(() => Infinity);
  for (let now = 0; finish.includes(Infinity); now++) {
    const busy = finish.filter((time) => time > now && time < Infinity).length;
    const ready = [...jobs.keys()].filter((j) => finish[j] === Infinity && jobs[j].arrival <= now);
    ready.sort((a, b) => rank(jobs[a]) - rank(jobs[b]) || jobs[a].arrival - jobs[b].arrival);
    for (const j of ready.slice(0, cpus - busy)) finish[j] = now + jobs[j].execution;
  }
  return finish;
}

Deno.test("one queue for all CPUs agrees with a simulation by clock ticks", () => {
  const random = streams(1)("jobs");
  for (let trial = 0; trial < 500; trial++) {
    const draw = () => [below(random, 8), 1 + below(random, 6)];
    const jobs = jobsOf(...Array.from({ length: below(random, 10) }, draw));
    const cpus = 1 + below(random, 4);
    deepStrictEqual(finishTimes(jobs, cpus, "first come"), byTicks(jobs, cpus, () => 0));
    deepStrictEqual(
      finishTimes(jobs, cpus, "shortest first"),
      byTicks(jobs, cpus, (job) => job.execution),
    );
  }
});
