// @ts-nocheck Tests carry no types.
/** Files that can be read in two ways ask, and the option that they name settles it. */
import { deepStrictEqual, match, strictEqual } from "node:assert";
import { csv, read, readNoted, refuses, SITES } from "./support.ts";

const range = (length) => Array.from({ length }, (_, n) => n);
const track = (times) => csv(times.map((time, n) => [time, "a", 1000 + 90 * n, 200]));
const intervals = ({ times }) => times.slice(1).map((time, n) => time - times[n]);

Deno.test("ids that only number the rows ask, in place of a new vehicle at each step", async () => {
  const log = csv(range(6).map((n) => [n, n, 1000 + 10 * n, 200]), "id,time,x,y");
  await refuses(SITES, log, /none of the 6 ids is at more than one time/);
  const steps = await read(SITES, log, { vehicleColumns: { id: "none" } });
  deepStrictEqual(steps.map(({ vehicles }) => vehicles.length), Array(6).fill(1));
});

Deno.test("two vehicles that would be taken for one ask", async () => {
  const rows = range(12).map((n) => [10 * n, n % 2 ? "p" : "q", 1000 + 300 * (n % 2) + n, 200]);
  const log = csv(rows, "time,who,x,y");
  await refuses(SITES, log, /of the moves turn back.*id=NAME/);
  const steps = await read(SITES, log, { vehicleColumns: { id: "who" }, resample: 20 });
  deepStrictEqual(steps[2].vehicles.map(({ id }) => id).sort(), ["p", "q"]);
});

Deno.test("GPX tracks with one name stay different vehicles", async () => {
  const one = (lon) =>
    `<trk><name>Track</name><trkseg><trkpt lat="47" lon="${lon}">` +
    "<time>2024-01-31T08:00:00Z</time></trkpt></trkseg></trk>";
  const { steps, notes } = await readNoted("lat,lon\n47,9\n", `<gpx>${one(9)}${one(9.001)}</gpx>`);
  strictEqual(steps[0].vehicles.length, 2);
  match(notes, /tracks with one name are different vehicles/);
});

Deno.test("a night's log asks about midnight, even with hours between its reports", async () => {
  const night = track(["22:00:00", "23:00:00", "00:00:00", "01:00:00"]);
  await refuses(SITES, night, /--day-start/);
  const options = { dayStart: "12:00:00" };
  deepStrictEqual(intervals(await readNoted(SITES, night, options)), [3600, 3600, 3600]);
});

Deno.test("digits that are evenly spaced only on a clock ask", async () => {
  const log = track([858, 859, 900, 901]);
  await refuses(SITES, log, /--time-format HHmm\b/);
  deepStrictEqual(intervals(await readNoted(SITES, log, { timeFormat: "HHmm" })), [60, 60, 60]);
});

Deno.test("a date with a short year asks whether the year is first", async () => {
  const log = track(["24-01-31 08:00:00", "24-01-31 08:00:10"]);
  await refuses(SITES, log, /the day or the year may be first/);
  const { times } = await readNoted(SITES, log, { dateOrder: "ymd" });
  strictEqual(times[0], Date.UTC(2024, 0, 31, 8) / 1000);
});

Deno.test("points that name a projection ask, since its units need not be metres", async () => {
  const points = "id,geom\na,SRID=3857;POINT(1010 210)\n";
  await refuses(SITES, points, /in EPSG:3857\. Give --projection/);
  strictEqual((await read(SITES, points, { vehicleUnits: "metres" }))[0].vehicles[0].x, 1010);
});

Deno.test("a GTFS-realtime feed is named as such, and its CSV is read", async () => {
  const feed = new TextEncoder().encode("\n\x0d\n\x032.0\x10\x00\x18\x01");
  await refuses(SITES, feed, /GTFS-realtime/);
  const header = ["vehicle.id", "timestamp", "position.latitude", "position.longitude"]
    .map((name) => `vehicle.${name}`);
  const [step] = await read("lat,lon\n47,9\n", csv([["bus", 1706688422, 47, 9.001]], header));
  deepStrictEqual([step.time, step.vehicles[0].id], [1706688422, "bus"]);
});
