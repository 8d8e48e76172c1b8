// @ts-nocheck Tests carry no types.
import { deepStrictEqual, match, ok, rejects, strictEqual } from "node:assert";
import { join } from "node:path";
import { driveSumo } from "../../lib/sumo/drive.ts";
import { SUMO_VERSION } from "../../lib/sumo/install.ts";
import { chooseSites } from "../../lib/sumo/placement.ts";
import { answer } from "../../lib/lab/install.ts";
import { ROADS } from "../../lib/model/instance.ts";
import { inFolder } from "../support/command.ts";

const VERSION = "import importlib.metadata as m; print(m.version('eclipse-sumo'))";
const HAS_SUMO = await answer("python3", ["-c", VERSION]) === SUMO_VERSION;

/** An invented town of four streets by four, about 200 m apart, as an OpenStreetMap extract. */
function town() {
  const four = [0, 1, 2, 3], id = (row, column) => 1 + 4 * row + column;
  const nodes = four.flatMap((row) =>
    four.map((column) =>
      `<node id="${id(row, column)}" lat="${47 + row * 0.0018}" lon="${9 + column * 0.0026}"/>`
    )
  );
  const ways = four.flatMap((n) => [four.map((m) => id(n, m)), four.map((m) => id(m, n))])
    .map((ids, n) =>
      `<way id="${100 + n}">${ids.map((one) => `<nd ref="${one}"/>`).join("")}` +
      '<tag k="highway" v="residential"/></way>'
    );
  return `<?xml version="1.0"?>\n<osm version="0.6">${nodes.join("\n")}${ways.join("\n")}</osm>`;
}

Deno.test("sites go where the traffic is, and none twice", async () => {
  const along = (...xs) => xs.map((x) => ({ x, y: 0 }));
  const traffic = along(1, 2, 3, 4, 5, 899, 901);
  const choose = (count) => chooseSites(along(500, 900, 0, 2000), traffic, count, async () => {});
  deepStrictEqual(await choose(2), along(0, 900));
  strictEqual(new Set(await choose(4)).size, 4);
});

Deno.test("bad options are refused before anything is installed", () =>
  inFolder({ "a.csv": "x,y\n" }, async (folder) => {
    const faults = [
      [{ vehicle: 5 }, /Did you mean "vehicles"/],
      [{ step: 0.5 }, /step: expected a whole number/],
      [{ seconds: 1e9 }, /over the limit/],
      [{ map: "city.osm.pbf" }, /osmium cat/],
      [{ map: join(folder, "a.csv") }, /neither an OpenStreetMap extract/],
      [{ map: join(folder, "none.osm") }, /no such file/],
    ];
    for (const [options, message] of faults) await rejects(driveSumo(options), message);
  }));

const SKIPPED = HAS_SUMO ? "" : ` (skipped: python3 has no eclipse-sumo ${SUMO_VERSION})`;

Deno.test({
  name: `Berlin's traffic flows${SKIPPED}`,
  ignore: !HAS_SUMO,
  async fn() {
    const [before, after] = await Array.fromAsync(await driveSumo({ seconds: 60, step: 60 }));
    deepStrictEqual([after.rsus.length, after.vehicles.length > 190], [33, true]);
    const standing = after.vehicles.filter(({ id, x, y }) =>
      before.vehicles.some((one) => one.id === id && one.x === x && one.y === y)
    );
    ok(standing.length < 20, `${standing.length} vehicles stand still`);
  },
});

Deno.test({
  name: `SUMO drives through an extract, the same each time${SKIPPED}`,
  ignore: !HAS_SUMO,
  fn: () =>
    inFolder({ "my, town.osm": town() }, async (folder) => {
      const options = {
        map: join(folder, "my, town.osm"),
        vehicles: 10,
        rsus: 4,
        seconds: 14,
        step: 7,
      };
      const traffic = await driveSumo(options), steps = await Array.fromAsync(traffic);
      match(traffic.label, /^my, town.osm, .*© OpenStreetMap contributors/);
      deepStrictEqual(steps.map(({ time, rsus }) => [time, rsus.length]), [[0, 4], [7, 4], [
        14,
        4,
      ]]);
      ok(steps.every(({ vehicles }) => vehicles.length > 5 && vehicles.length <= 10));
      ok(steps[0][ROADS].length >= 24);
      deepStrictEqual(await Array.fromAsync(await driveSumo(options)), steps);
    }),
});
