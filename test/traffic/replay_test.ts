// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, rejects, strictEqual } from "node:assert";
import { city } from "../../lib/notebook/scenarios.ts";
import { drive } from "../../lib/traffic/drive.ts";
import { replay } from "../../lib/traffic/replay.ts";
import { withTraffic } from "./support.ts";

Deno.test("handovers follow a vehicle's id, and are forced when it leaves the coverage", async () => {
  const sites = "id,x,y\nA,1000,0\nB,1400,0\n";
  const cars =
    "t,id,x,y\n0,a,1000,0\n0,b,1150,0\n0,c,1000,0\n1,b,1250,0\n1,a,1400,0\n1,c,5000,0\n1,d,1400,0\n2,,,\n";
  const nearest = ({ vehicles, rsus }) =>
    vehicles.map(({ x }) =>
      x > 2000 ? null : Number(Math.abs(x - rsus[1].x) < Math.abs(x - rsus[0].x))
    );
  const rows = await withTraffic(
    sites,
    cars,
    { parameters: { cpus: 2 }, maxSpeed: 5000 },
    (traffic) => replay(traffic, { solvers: [nearest] }),
  );
  deepStrictEqual(
    rows.map((
      r,
    ) => [
      r.time,
      r.solver,
      r.handovers,
      r.forced,
      r.overloaded,
      r.light,
      r.moderate,
      r.busy,
      r.gap,
    ]),
    [[0, "nearest", null, null, 1, 1, 1, 0, null], [1, "nearest", 2, 1, 1, 1, 1, 0, null]],
  );
});

Deno.test("the gap is to the optimum of the same step, and traffic can be replayed twice", async () => {
  const traffic = drive(city({ vehicles: 40 }), { seconds: 0.3, step: 0.1 });
  const rows = await replay(traffic, { solvers: ["local", "exact"] });
  strictEqual(rows.length, 8);
  ok(rows[6].gap > 0.1 && rows[7].gap === 0 && rows[6].proven);
  ok(Math.abs(rows[6].gap - (rows[6].objective / rows[7].objective - 1)) < 1e-12);
  deepStrictEqual(await replay(traffic, { solvers: ["local", "exact"] }), rows);
  await rejects(replay(city(), { solvers: ["mp"] }), /Expected traffic/);
  await rejects(traffic.at(5), /ends at 0.3 s/);
});
