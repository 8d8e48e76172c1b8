// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import { join } from "node:path";
import geodesic from "geographiclib-geodesic";
import { readTraffic } from "../../lib/traffic/read/read.ts";
import { solve } from "../../lib/solvers/solve.ts";
import { finish, ROOT, start, which } from "../lab/support.ts";
import { near } from "../support/direct.ts";
import { testWithShared } from "../support/shared.ts";
import { inFolder } from "./support.ts";

const SOLVERS = ["mp", "mp-plus", "exact", "sc", "gt", "bm", "ea", "pd", "local"];
const stepsOf = async (options) => await Array.fromAsync(await readTraffic(options));

/** `solve` throws for an infeasible answer. */
function solveAll(steps) {
  for (const step of steps) {
    const solutions = SOLVERS.map((solver) =>
      solve(step, solver, solver === "exact" ? { workLimit: 2e7 } : {})
    );
    const { lowerBound } = solutions[SOLVERS.indexOf("exact")];
    for (const { objective } of solutions) ok(objective >= lowerBound - 1e-6);
  }
}

function sameWithin(metres, steps, expected) {
  const ids = (all) => all.map(({ time, vehicles }) => [time, vehicles.map(({ id }) => id)]);
  deepStrictEqual(ids(steps), ids(expected));
  steps.forEach(({ vehicles }, n) =>
    vehicles.forEach(({ x, y }, i) =>
      near(Math.hypot(x - expected[n].vehicles[i].x, y - expected[n].vehicles[i].y), 0, metres)
    )
  );
}

testWithShared("Melbourne imports, solves, and keeps its distances", async (path) => {
  const [sites, vehicles] = ["site-optus-melbCBD", "users-melbcbd-generated"].map((name) =>
    path(`real/melbourne/${name}.csv`)
  );
  const steps = await stepsOf({ sites, vehicles });
  deepStrictEqual(steps.map((step) => [step.rsus.length, step.vehicles.length, step.rsus[0].id]), [[
    125,
    816,
    "10003026",
  ]]);
  const [masts, users] = [[sites, 1], [vehicles, 0]].map(([file, first]) =>
    Deno.readTextFileSync(file).trim().split("\n").slice(1).map((line) =>
      line.split(",").slice(first, first + 2).map(Number)
    )
  );
  for (const { vehicle, rsu } of steps[0].links) {
    const { s12 } = geodesic.Geodesic.WGS84.Inverse(...masts[rsu], ...users[vehicle]);
    const [a, b] = [steps[0].rsus[rsu], steps[0].vehicles[vehicle]];
    near(Math.hypot(a.x - b.x, a.y - b.y), s12, s12 / 1000);
  }
  solveAll(steps);
});

testWithShared(
  "Bologna imports and solves, and its site list is its network's signals",
  async (path) => {
    const vehicles = path("real/bologna/acosta.fcd.xml.gz");
    const steps = await stepsOf({ sites: path("real/bologna/acosta-sites.csv"), vehicles });
    deepStrictEqual([steps.length, steps[0].time, steps[0].rsus.length], [60, 600, 16]);
    const { rsus } =
      await (await readTraffic({ sites: path("real/bologna/acosta.net.xml.gz"), vehicles })).at();
    const spots = (list) => list.map(({ x, y }) => `${x} ${y}`).sort();
    deepStrictEqual(spots(rsus), spots(steps[0].rsus));
    solveAll(steps);
  },
);

testWithShared("the three Berlin traces agree within 1 m, and solve", async (path) => {
  const sites = path("real/berlin-a10/a10.net.xml.gz");
  const traces = await Promise.all(
    ["a10.fcd.xml", "a10-geo.fcd.xml", "a10-geo.fcd.csv"].map((name) =>
      stepsOf({ sites, vehicles: path(`real/berlin-a10/${name}`) })
    ),
  );
  strictEqual(traces[0].length, 10);
  for (const steps of traces) {
    sameWithin(1, steps, traces[0]);
    solveAll(steps);
  }
});

async function run(cwd, program, args) {
  const { code, stderr } = await finish(start(cwd, [program, ...args.split(" ")]));
  strictEqual(code, 0, stderr);
}

const HAS_SUMO = which("sumo") &&
  /Parquet/.test((await finish(start(ROOT, ["sumo", "--version"]))).stdout);

const SCENARIO = {
  "n.nod.xml":
    `<nodes><node id="W" x="13.600" y="52.31"/><node id="M" x="13.602" y="52.31" type="traffic_light"/>
    <node id="E" x="13.604" y="52.311"/></nodes>`,
  "n.edg.xml": '<edges><edge id="in" from="W" to="M"/><edge id="out" from="M" to="E"/></edges>',
  "cars.xml": '<routes><flow id="f" from="in" to="out" begin="2" end="12" period="3"/></routes>',
  "people.xml":
    '<routes><vType id="walker" vClass="pedestrian"/><person id="p" type="walker" depart="1"><walk edges="in out"/></person></routes>',
};

Deno.test({
  name: `each format of a current SUMO gives the same trace${
    HAS_SUMO ? "" : " (skipped: no sumo with Parquet on PATH)"
  }`,
  ignore: !HAS_SUMO,
  fn: () =>
    inFolder(SCENARIO, async (folder) => {
      await run(
        folder,
        "netconvert",
        "-n n.nod.xml -e n.edg.xml --proj.utm --sidewalks.guess -o n.net.xml",
      );
      const simulate = async (output) => {
        await run(
          folder,
          "sumo",
          `-n n.net.xml -r cars.xml,people.xml --end 15 --fcd-output ${output}`,
        );
        return await stepsOf({
          sites: join(folder, "n.net.xml"),
          vehicles: join(folder, output.split(" ")[0]),
        });
      };
      const expected = await simulate("t.xml");
      deepStrictEqual([expected.length, expected.at(-1).vehicles.map(({ id }) => id)], [15, [
        "f.0",
        "f.1",
        "f.2",
        "f.3",
      ]]);
      for (const ending of ["xml", "xml.gz", "csv", "csv.gz", "parquet"]) {
        for (const flags of ["", " --fcd-output.geo -H", " --fcd-output.utm --write-metadata"]) {
          sameWithin(0.2, await simulate(`t.${ending}${flags}`), expected);
        }
      }
      for (
        const flags of [
          "csv --output.column-header plain --output.column-separator ,",
          "parquet --output.compression zstd",
          "parquet --output.compression gzip",
        ]
      ) {
        sameWithin(0.2, await simulate(`t.${flags}`), expected);
      }
    }),
});
