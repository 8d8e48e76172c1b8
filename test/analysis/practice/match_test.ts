// @ts-nocheck Tests carry no types.
import { deepStrictEqual } from "node:assert";
import { probeMatch } from "../../../lib/analysis/probes.ts";
import { only } from "./cases.ts";

Deno.test("loads 2, 4, 3, 1 and 0 on RSUs of two CPUs, by hand", async () => {
  const rsuOf = [0, 0, 1, 1, 1, 1, 2, 2, 2, 3];
  const rows = await probeMatch({
    ...only({
      format: "instance/1",
      rsus: Array(5).fill({ cpus: 2, cpuHz: 10, capacity: 9 }),
      vehicles: rsuOf.map(() => ({ cycles: 1, localHz: 1, deadline: 9 })),
      links: rsuOf.map((rsu, vehicle) => ({ vehicle, rsu, uplink: 0 })),
    }),
    solvers: ["mp", "local"],
  });
  const shares = rows.map((row) => [
    row.wholeRounds,
    row.onePerCpu,
    row.cpusInUse,
    row.optimalLoad,
    row.optimalChoice,
  ]);
  deepStrictEqual(shares, [[2 / 5, 1 / 5, 7 / 10, 1, 1], [0, 0, 0, 1 / 5, 0]]);
});
