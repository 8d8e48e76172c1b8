// @ts-nocheck Tests carry no types.
import { deepStrictEqual, notDeepStrictEqual, ok, strictEqual, throws } from "node:assert";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import { toDegrees, toNumber } from "../../lib/traffic/read/fields/numbers.ts";
import { toSeconds } from "../../lib/traffic/read/fields/times.ts";
import { CARS, places, read, refuses, SITES } from "./support.ts";

Deno.test("a table gives its ids, positions and times, and links within the coverage", async () => {
  const steps = await read(SITES, CARS, { parameters: { coverage: "0.1 km" } });
  deepStrictEqual(steps.map(({ time }) => time), [0, 1]);
  deepStrictEqual(places(steps[0].rsus), [["A", 1000.5, 200], ["B", 1300, 250.25]]);
  deepStrictEqual(places(steps[0].vehicles), [["a", 1010.5, 210], ["b", 1290, 240]]);
  deepStrictEqual(steps[0].links.map(({ vehicle, rsu }) => [vehicle, rsu]), [[0, 0], [1, 1]]);
});

Deno.test("what is not given is drawn once, whatever the window, and follows the seed", async () => {
  const [first, second] = await read(SITES, CARS);
  deepStrictEqual(first.rsus, second.rsus);
  strictEqual(first.vehicles[0].cycles, second.vehicles[0].cycles);
  deepStrictEqual(await read(SITES, CARS, { from: 1 }), [second]);
  notDeepStrictEqual((await read(SITES, CARS, { seed: 2 }))[0].rsus, first.rsus);
});

const SAVED = {
  "a byte-order mark": (text) => `\ufeff${text}`,
  "UTF-16": (text) => Buffer.from(`\ufeff${text}`, "utf16le"),
  "UTF-16, big end first, unmarked": (text) => Buffer.from(text, "utf16le").swap16(),
  "UTF-32": (text) =>
    new Uint8Array(Uint32Array.from(`\ufeff${text}`, (c) => c.codePointAt(0)).buffer),
  "Windows-1252": (text) => Buffer.from(text, "latin1"),
  "separate accents": (text) => text.normalize("NFD"),
  "gzip": (text) => gzipSync(text),
  "decimal commas": (text) => text.replaceAll(",", ";").replaceAll(".", ","),
  "quoted decimal commas": (text) => text.replace(/\d+\.\d+/g, (n) => `"${n.replace(".", ",")}"`),
  "tabs": (text) => text.replaceAll(",", "\t"),
  "spaces": (text) => text.replaceAll(",", "  "),
  "padding": (text) => text.replaceAll(",", " , "),
  "a capital header": (text) => text.replace(/.*/, (line) => line.toUpperCase()),
  "a title": (text) => `sep=,\n"The x and y, of 5" masts\n\n${text}`,
  "empty rows": (text) => text.replaceAll("\n", "\n\n,,\n"),
  "comments": (text) => text.replace("\n", "\n# checked, twice\n"),
  "old Mac line ends": (text) => text.replaceAll("\n", "\r"),
  "no last line end": (text) => text.trimEnd(),
};

Deno.test("tables as people save them give the same instances", async (t) => {
  const sites = SITES.replace("A", "Süd"), cars = CARS.replaceAll(",a,", ",Käfer,");
  const clean = await read(sites, cars);
  for (const [name, save] of Object.entries(SAVED)) {
    await t.step(name, async () => deepStrictEqual(await read(save(sites), save(cars)), clean));
  }
});

Deno.test("an unclear code page is refused only where it would change an id", async () => {
  const seoul = [0xbc, 0xad, 0xbf, 0xef];
  const file = (header) =>
    Buffer.concat([Buffer.from(`${header}\nA,1000,200,`), Buffer.from(seoul)]);
  await refuses(file("code,x,y,id"), CARS, /line 2.*--encoding/);
  strictEqual((await read(file("code,x,y,id"), CARS, { encoding: "cp949" }))[0].rsus[0].id, "서울");
  strictEqual((await read(file("id,x,y,town"), CARS))[0].rsus[0].id, "A");
});

Deno.test("hardware is taken in the unit of its column or cell, and drawn where blank", async () => {
  for (
    const [name, cell] of [["cpuHz", "4.1e9"], ["Frequency（GHz）", "4.1"], ["cpu_mhz", "4100"], [
      "freq",
      "4.1 GHz",
    ]]
  ) {
    const [{ rsus }] = await read(
      `x,y,CPUs,${name},Capacity\n1000,200,12,${cell},3\n900,200,,,\n`,
      CARS,
    );
    deepStrictEqual(rsus[0], { x: 1000, y: 200, cpus: 12, cpuHz: 4.1e9, capacity: 3 });
    ok(rsus[1].cpus <= 8 && rsus[1].cpuHz >= 4e9 && rsus[1].capacity === 20);
  }
  const bare = "x,y,frequency\n1000,200,6\n";
  await refuses(bare, CARS, /radio's frequency or the CPU's.*cpuHz=none.*cpuHz=3/);
  await refuses(bare, CARS, /line 2.*--frequency-unit/, { siteColumns: { cpuHz: 3 } });
  strictEqual((await read(bare, CARS, { frequencyUnit: "GHz" }))[0].rsus[0].cpuHz, 6e9);
  await refuses("x,y,cpus\n1000,200,2.5\n", CARS, /line 2, column "cpus": expected a whole number/);
  const [{ vehicles }] = await read(SITES, "x (km),y (km),deadline_ms,weight\n1.01,0.2,400,1500\n");
  deepStrictEqual([vehicles[0].x, vehicles[0].deadline, vehicles[0].weight], [
    1010,
    0.4,
    undefined,
  ]);
});

Deno.test("columns can be named or numbered", async () => {
  const clean = await read(SITES, CARS), german = SITES.replace("x,y", "Ost,Nord");
  await refuses(german, CARS, /no columns x and y.*--site-columns.*In code: siteColumns/);
  deepStrictEqual(await read(german, CARS, { siteColumns: { x: "ost", y: "Nord" } }), clean);
  const vehicleColumns = { time: 1, id: 2, x: 3, y: 4 };
  deepStrictEqual(await read(SITES, CARS.replace(/.*\n/, ""), { vehicleColumns }), clean);
  await refuses("x,y,X\n1,2,3\n", CARS, /both "x" and "X"/);
  await refuses("x (miles),y\n1,2\n", CARS, /unit in "x \(miles\)" is unknown/);
  await refuses(SITES, CARS, /Unknown column.*"tme".*"time"/, { vehicleColumns: { time: "tme" } });
});

Deno.test("a row of totals is no site, but a site may be called Total", async () => {
  strictEqual((await read(`${SITES}Total,2300.5,450.25\n`, CARS))[0].rsus.length, 2);
  strictEqual((await read(`${SITES}Total,1100,220\n`, CARS))[0].rsus.length, 3);
});

Deno.test("a bad row is refused by its line", async () => {
  await refuses(`Title\n\n${SITES}\nC,12x,5\n`, CARS, /sites, line 7, column "x".*"12x"/);
  await refuses(`${SITES}C,1000,5,200,5\n`, CARS, /line 4 has 5 fields.*needs quotes/);
  await refuses(`${SITES}A,1,2\n`, CARS, /line 4: the id "A" is also that of line 2/);
  await refuses(SITES, CARS.replace("time", "when"), /id "a".*time=NAME/);
  await refuses(SITES, `${CARS}#N/A,,,\n`, /line 5.*expected a time/);
  await refuses("id;x;y\nA;1.200;200\n", CARS, /"1.200".*--decimal/);
  strictEqual((await read("id;x;y\nA;1.200;200,5\n", CARS))[0].rsus[0].x, 1200);
  await refuses("", CARS, /is empty/);
  await refuses(SITES, "x,y\n", /has no vehicles/);
  await refuses("PK\x03\x04", CARS, /workbook/);
});

Deno.test("numbers and angles", () => {
  const numbers = {
    "1,498.87": 1498.87,
    "1.498,87": 1498.87,
    "1 498,5": 1498.5,
    "−３.5": -3.5,
    "1,5e3": 1500,
  };
  for (const [text, value] of Object.entries(numbers)) strictEqual(toNumber(text), value);
  for (const text of ["", "0x10", "1,2,3", "1 2", "Infinity", "e5", "-"]) {
    strictEqual(toNumber(text), NaN);
  }
  deepStrictEqual(["point", "comma"].map((mark) => toNumber("1,234", mark)), [1234, 1.234]);
  for (const text of ["-37.75", "37,75° S", "S 37°45'", "37° 45′ 0″ S"]) {
    strictEqual(toDegrees(text, "NS"), -37.75);
  }
  strictEqual(toDegrees("37.75 E", "NS"), NaN);
});

Deno.test("spellings of time", () => {
  for (
    const text of [
      "422",
      "422,0",
      "422 s",
      "422000ms",
      "00:07:02",
      "0:00:07:02",
      "12:07:02 AM",
      "0 days 00:07:02",
    ]
  ) {
    strictEqual(toSeconds(text, {}), 422, text);
  }
  const dated = [
    "2024-01-31T13:07:02Z",
    "2024-01-31 14:07:02+01:00",
    "2024/01/31 13:07:02.000",
    "31.01.2024 13:07:02",
    "1/31/2024 1:07:02 PM",
    "Wed, 31 Jan 2024 13:07:02 GMT",
    "January 31, 2024 13:07:02",
  ];
  for (const text of dated) {
    strictEqual(toSeconds(text, {}), Date.UTC(2024, 0, 31, 13, 7, 2) / 1000, text);
  }
  for (const text of ["01/02/2024", "07:02", "240131130702", "45322.546550926"]) {
    throws(() => toSeconds(text, {}), /Give --/);
  }
  strictEqual(toSeconds("45322.546550926", { unit: 86_400 }), 1706706422);
  strictEqual(toSeconds("01/02/2024", { dateOrder: "dmy" }), Date.UTC(2024, 1, 1) / 1000);
  deepStrictEqual([1, 60].map((unit) => toSeconds("07:02", { unit })), [422, 25_320]);
  for (const text of ["2024-02-30", "00:61:00", "soon"]) {
    throws(() => toSeconds(text, {}), /expected a time/);
  }
});

Deno.test("a date in a column of its own carries a trace over midnight", async () => {
  const steps = await read(
    SITES,
    "date,time,x,y\n1970-01-01,23:59:59,1000,200\n1970-01-02,00:00:00,1000,200\n",
  );
  deepStrictEqual(steps.map(({ time }) => time), [86_399, 86_400]);
});
