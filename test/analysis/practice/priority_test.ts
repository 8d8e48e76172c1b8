// @ts-nocheck Tests carry no types.
import { deepStrictEqual, rejects } from "node:assert";
import { probePriority } from "../../../lib/analysis/probes.ts";
import { oneRsu, only } from "./cases.ts";

/** Twins, and an RSU with room for one: 1 s there, 4 s locally. One of them is needed within 2 s. */
const twins = oneRsu(1, Array(2).fill({ execution: 1, local: 4, deadline: 5 }));
twins.rsus[0].capacity = 1;
const study = { ...only(twins), urgent: { share: 0.5, within: 2 } };
const served = { meanDelay: 1, missed: 0, offloaded: 1, cpuHz: 1 };
const left = { meanDelay: 4, offloaded: 0, cpuHz: 0.25 };

for (const solver of ["mp", "exact"]) {
  Deno.test(`${solver}: a tight deadline loses the RSU; outage or a weight wins it`, async () => {
    const policies = [
      // Capped at 2 s, the urgent twin gains 1 s at the RSU, and the other 3 s.
      { name: "cap", deadline: 2 },
      { name: "outage", objective: "outage", deadline: 2 },
      { name: "weight", objective: "delay", weight: 2 },
    ];
    const rows = await probePriority({ ...study, solver, policies });
    deepStrictEqual(rows.map(({ vehicles: _, trial: __, ...row }) => row), [
      { policy: "cap", tasks: "urgent", ...left, missed: 1 },
      { policy: "cap", tasks: "others", ...served },
      ...["outage", "weight"].flatMap((policy) => [
        { policy, tasks: "urgent", ...served },
        { policy, tasks: "others", ...left, missed: 0 },
      ]),
    ]);
  });
}

Deno.test("a bad policy or an empty class is refused", async () => {
  const probe = (policy, urgent = study.urgent) =>
    probePriority({ ...study, urgent, policies: [{ name: "mine", ...policy }] });
  await rejects(probe({ wieght: 2 }), /Did you mean "weight"/);
  await rejects(probe({ weight: 0 }), /weight of mine: expected a number above 0/);
  await rejects(probe({}, { share: 0.1, within: 2 }), /leaves a class empty/);
});
