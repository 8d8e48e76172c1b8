// @ts-nocheck Tests carry no types.
// The rows of cases/README.md, in the folder of outside data.
import { deepStrictEqual, match, ok, rejects, strictEqual } from "node:assert";
import { readTraffic } from "../../lib/traffic/read/read.ts";
import { near } from "../support/direct.ts";
import { testWithShared } from "../support/shared.ts";
import { places } from "./support.ts";

const JUNE = [1622541659, 1622541660];
const BY_NUMBER = { lat: 1, lon: 2, date: 5, time: 6 };

/**
 * Each has its folder, its files if not the usual ones, and what must hold: the question that it
 * `asks` without its `options`; then the `times`, the `ids` or the `places` of the last step, the
 * `distance` of its first vehicle from the first site, and a `note`.
 */
const CASES = [
  ["async-gps", {
    asks: /--resample/,
    options: { resample: 10 },
    places: [["a", 410, 500], ["b", 500, 407], ["c", 597, 500]],
  }],
  ["repeated-option", { vehicles: ["a.csv", "b.csv"], ids: ["a,b"] }],
  ["duplicate-rows", { times: [0, 300, 600], places: [["4", 440, 500]], note: /repeated row/ }],
  ["missing-fix", { times: [0, 1], ids: ["a", "a,b"], note: /without a position/ }],
  ["unknown-time-column", {
    asks: /time=2/,
    options: { vehicleColumns: { time: 2 } },
    times: [32400, 32415, 32430],
    ids: ["1,2", "1,2", "1,2"],
  }],
  ["frames-as-seconds", {
    asks: /--frame-rate/,
    options: { frameRate: 25 },
    times: [0, 0.04, 1, 2],
  }],
  ["long-timestamps", { times: JUNE }],
  ["long-timestamps", { vehicles: ["micro.csv"], times: JUNE }],
  ["date-ignored", { times: [1622591999, 1622592000] }],
  ["midnight", {
    asks: /--day-start 12:00:00/,
    options: { dayStart: "12:00:00" },
    times: [86398, 86399, 86400, 86401],
  }],
  ["parquet-times", { vehicles: ["time64us.parquet"], times: [28800, 28801, 28802] }],
  ["parquet-times", { vehicles: ["duration-ms.parquet"], times: [0, 1, 2] }],
  ["parquet-times", {
    vehicles: ["date-and-time.parquet"],
    times: [1706688000, 1706688001, 1706688002],
  }],
  ["same-printed-time", { vehicles: ["fcd.xml"], note: /--precision/ }],
  ["feet", { options: { vehicleUnits: "feet", to: 1.5e9 }, places: [["1", 3.048, 304.8]] }],
  ["simple-projection", {
    sites: "simple.net.xml",
    vehicles: ["net-simple-geo.xml"],
    options: { to: 2 },
    places: [["car0", 5.06, -1.556]],
  }],
  ["sumo-csv-persons", { ids: ["car", "car"], note: /persons/ }],
  ["headerless-first-row", {
    sites: "sites.txt",
    options: { siteColumns: { x: 1, y: 2 } },
    note: /3 sites/,
  }],
  ["title-before-headerless", { options: { vehicleColumns: BY_NUMBER }, times: JUNE }],
  ["totals-row-with-times", { times: [0, 1], note: /totals/ }],
  ["radio-frequency", {
    asks: /cpuHz=none/,
    options: { siteColumns: { cpuHz: "none" } },
    ids: ["a"],
  }],
  ["national-users", {
    asks: /--radius/,
    options: { radius: 5000 },
    ids: ["near"],
    distance: 94.2,
  }],
  ["wkt-point", { ids: ["3"], distance: 94.2 }],
  ["other-formats", {
    sites: "rsus.add.xml",
    vehicles: ["a.gpx"],
    times: [JUNE[0]],
    distance: 94.2,
  }],
  ["other-formats", { sites: "overpass.json", asks: /Convert it to GeoJSON/ }],
  ["deep-json", { sites: "sites.geojson", asks: /^[^\n]*sites.geojson[^\n]*100 deep\.$/ }],
];

testWithShared("the layouts of public data sets give the right result", async (path, t) => {
  for (const [folder, { sites = "sites.csv", vehicles = ["cars.csv"], ...wanted }] of CASES) {
    await t.step(`${folder}: ${sites}, ${vehicles}`, async () => {
      const inCase = (name) => path(`cases/${folder}/${name}`);
      const files = { sites: inCase(sites), vehicles: vehicles.map(inCase) };
      if (wanted.asks) {
        await rejects(readTraffic(files), { name: "InputError", message: wanted.asks });
      }
      if (wanted.asks && !wanted.options) return;
      const traffic = await readTraffic({ ...files, ...wanted.options });
      const steps = await Array.fromAsync(traffic), last = steps.at(-1);
      ok(last.links.length > 0);
      if (wanted.times) deepStrictEqual(steps.map(({ time }) => time), wanted.times);
      if (wanted.places) deepStrictEqual(places(last.vehicles), wanted.places);
      if (wanted.note) match(traffic.notes.join("\n"), wanted.note);
      wanted.ids?.forEach((ids, n) =>
        strictEqual(steps[n].vehicles.map(({ id }) => id).join(), ids)
      );
      if (wanted.ids) strictEqual(steps.length, wanted.ids.length);
      const [[vehicle], [site]] = [last.vehicles, last.rsus];
      if (wanted.distance) {
        near(Math.hypot(vehicle.x - site.x, vehicle.y - site.y), wanted.distance, 0.05);
      }
    });
  }
});
