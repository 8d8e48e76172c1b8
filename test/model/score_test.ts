// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, throws } from "node:assert";
import { score } from "../../lib/model/score.ts";
import { near } from "../support/direct.ts";

const instance = {
  vehicles: [
    { cycles: 2, localHz: 1, deadline: 1 },
    { cycles: 4, localHz: 1, deadline: 1, weight: 3 },
    { cycles: 1, localHz: 1, deadline: 1 },
  ],
  rsus: [{ cpus: 1, cpuHz: 4, capacity: 2 }, { cpus: 1, cpuHz: 4, capacity: 0 }],
  links: [
    { vehicle: 2, rsu: 0, uplink: 0 },
    { vehicle: 1, rsu: 0, uplink: 0.5 },
    { vehicle: 0, rsu: 0, uplink: 0.125 },
    { vehicle: 0, rsu: 1, uplink: 0 },
  ],
};

Deno.test("every metric of a case worked by hand", () => {
  const { meanEnergy, energies, ...metrics } = score(instance, [0, 0, null]);
  deepStrictEqual(energies, [0.0125, 0.05, 1e-28]);
  near(meanEnergy, 0.0625 / 3);
  deepStrictEqual(metrics, {
    objective: 0.875 + 3 * 1 + 1,
    meanDelay: 3.875 / 3,
    outage: 1 / 3,
    overloadRatio: 0.5,
    loads: [2, 0],
    delays: [
      { upload: 0.125, waiting: 0.25, execution: 0.5, total: 0.875 },
      { upload: 0.5, waiting: 0.5, execution: 1, total: 2 },
      { upload: 0, waiting: 0, execution: 1, total: 1 },
    ],
  });
  near(score(instance, [0, 0, null], "delay").objective, 7.875);
  near(score(instance, [0, 0, null], "outage").objective, 3 + 7.875 / 30);
});

Deno.test("an infeasible assignment has no score, and the error says why", () => {
  for (
    const [assignment, message] of [
      [[0, 0, 0], /RSU 0 has 3 tasks, over its capacity of 2/],
      [[1, null, null], /RSU 1 has 1 tasks/],
      [[null, 1, null], /vehicle 1 has no link to RSU 1/],
      [[null, -1, null], /vehicle 1 needs an RSU's index or null, found -1/],
      [["0", null, null], /found "0"/],
      [new Array(3), /vehicle 0 .* found nothing/],
      [[null], /list of 3 choices/],
      [undefined, /found nothing/],
    ]
  ) throws(() => score(instance, assignment), { name: "InfeasibleError", message });
});

Deno.test("an empty instance scores 0 under every objective", () => {
  for (const objective of ["capped", "delay", "outage"]) {
    const { loads: _, delays: __, energies: ___, ...metrics } = score(
      { vehicles: [], rsus: [], links: [] },
      [],
      objective,
    );
    ok(Object.values(metrics).every((value) => value === 0));
  }
});
