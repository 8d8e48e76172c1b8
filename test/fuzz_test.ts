// @ts-nocheck Tests carry no types.
// Any input to a parser of ours gives a result or an InputError, and soon. For a longer run, set
// OFFRAMP_FUZZ to a number of rounds, and OFFRAMP_FUZZ_SEED to another seed.
import { ok } from "node:assert";
import { Buffer } from "node:buffer";
import { join } from "node:path";
import { cpuUsage } from "node:process";
import { gzipSync } from "node:zlib";
import { parquetWriteBuffer } from "hyparquet-writer";
import { InputError } from "../lib/base/errors.ts";
import { below, streams } from "../lib/base/random.ts";
import { parseArguments } from "../lib/cli/command.ts";
import { configured } from "../lib/cli/parameters.ts";
import { readSweepFile } from "../lib/experiments/study/file.ts";
import { parseLines } from "../lib/experiments/study/lines.ts";
import { toPoints } from "../lib/figures/size.ts";
import { runs } from "../lib/figures/typeset.ts";
import { readAssignments } from "../lib/io/assignments.ts";
import { readChecked, readInstances } from "../lib/io/instances.ts";
import { parseRecord } from "../lib/io/record.ts";
import { checkCosts } from "../lib/model/costs.ts";
import { toSi } from "../lib/parameters/units.ts";
import { checkEpisode } from "../lib/simulation/check.ts";
import { parseCsv } from "../lib/tables/csv.ts";
import { toDegrees, toNumber } from "../lib/traffic/read/fields/numbers.ts";
import { toSeconds } from "../lib/traffic/read/fields/times.ts";
import { DRAWN } from "../lib/traffic/read/parameters.ts";
import { readTraffic } from "../lib/traffic/read/read.ts";
import { inFolder } from "./support/command.ts";
import { car, CARS, fcd, NETWORK, SITES } from "./traffic/support.ts";

const ROUNDS = Number(Deno.env.get("OFFRAMP_FUZZ") ?? 40);
const SEED = Number(Deno.env.get("OFFRAMP_FUZZ_SEED") ?? 1);
/** CPU time, which a busy machine does not stretch, beyond which an input counts as a hang. */
const HANG_SECONDS = 10;

const VALUES = [
  ..."0 -1 -0 0.5 90 1e9 1e308 -1e308 1e-320 1e999 99999999999999999999 NaN null true [] {} [[]]"
    .split(" "),
  ...['""', '"x"', '"__proto__"', '"constructor"', '{"toString":1}', '{"length":1e9}', "[null]"],
];
const PIECES = [
  ...VALUES,
  ...",;:|\t\r\n \"'\\<>&#=-.()[]{}^_$%\0é°\ufeff",
  "..",
  "--",
  "\xff\xfe",
];

/** The text with up to three slips: in a value, a character, a stretch or a line. */
function mutate(text, random) {
  const pick = (list) => list[below(random, list.length)];
  for (let slips = 1 + below(random, 3); slips > 0; slips--) {
    const from = below(random, text.length + 1), to = from + below(random, 12);
    const splice = (start, end, middle) => text.slice(0, start) + middle + text.slice(end);
    const token = pick([...text.matchAll(/(?<=:)"[^"]*"|\[[^[\]]*\]|[\w.]+/g)]) ??
      { 0: "", index: 0 };
    const replaceValue = () => splice(token.index, token.index + token[0].length, pick(VALUES));
    text = pick([
      replaceValue,
      replaceValue,
      replaceValue,
      () => splice(from, from, pick(PIECES)),
      () => splice(from, to, ""),
      () => splice(from, from + 1, String.fromCharCode(below(random, 256))),
      () => splice(from, from, (text.slice(from, to) || "[").repeat(pick([1, 2, 5000]))),
      () => text.slice(0, from),
      () => `${text}\n${pick(text.split("\n"))}`,
    ])();
  }
  return text;
}

const all = Array.fromAsync, json = JSON.stringify;
const MASTS = "id;lat;lon;cpus;CPU freq (GHz)\nS;45°0'0\"N;15,0;4;2,5\n";
const LOG = "id,date,time,lat,lon\na,2024-01-31,23:59:50,45,15\nb,2024-01-31,23:59:55,45,15.001\n" +
  "a,2024-02-01,00:00:10,45.001,15\n";
const GEOJSON = json({
  type: "FeatureCollection",
  crs: { properties: { name: "CRS84" } },
  features: [
    {
      type: "Feature",
      id: 1,
      properties: { cpus: 2, time: 3, note: "a" },
      geometry: { type: "Point", coordinates: [15, 45] },
    },
    {
      type: "Feature",
      geometry: { type: "MultiLineString", coordinates: [[[15, 45], [15.1, 45]]] },
    },
  ],
});
const GPX = '<gpx><wpt lat="45" lon="15"><name>S</name></wpt><trk><name>a</name><trkseg>' +
  '<trkpt lat="45" lon="15"><time>2024-01-31T08:00:00Z</time></trkpt></trkseg></trk></gpx>';
const PARQUET = Buffer.from(parquetWriteBuffer({
  columnData: Object.entries({ time: [0, 1], x: [1000, 1010], y: [200, 200], id: ["a", "a"] })
    .map(([name, data]) => ({ name, data })),
})).toString("latin1");
const VEHICLE = { cycles: 1e9, localHz: 2e9, deadline: 0.6 },
  RSU = { cpus: 2, cpuHz: 4e9, capacity: 2 };
const LINKS = [{ vehicle: 0, rsu: 0, uplink: 0.05 }];

/** Reads the mutated file as sites or as vehicles, beside a sound one. */
const traffic = (role, other, options) => async (path, folder) => {
  await Deno.writeTextFile(join(folder, "other"), other);
  const files = { sites: join(folder, "other"), vehicles: join(folder, "other"), [role]: path };
  let count = 0;
  for await (const step of await readTraffic({ ...files, ...options })) {
    ok([...step.vehicles, ...step.rsus].every(({ x, y }) => Number.isFinite(x + y + step.time)));
    if (++count > 100) break;
  }
};

/** A sound file, as text or as bytes in Latin-1, and the reader of its path. */
const FILES = {
  "a table of sites": [MASTS, traffic("sites", LOG, { resample: 5 })],
  "a table of vehicles": [CARS, traffic("vehicles", SITES)],
  "a GPS log": [LOG, traffic("vehicles", MASTS, { resample: 5 })],
  "a table without a header": [
    "Log\n15 45 130759\n15 45.0001 130800\n",
    traffic("vehicles", MASTS, {
      vehicleColumns: { lon: 1, lat: 2, time: 3 },
      timeFormat: "HHmmss",
    }),
  ],
  "well-known text": [
    "id;t;where\na;1 s;POINT(15 45)\n",
    traffic("vehicles", MASTS, { radius: 900 }),
  ],
  "floating-car data": [
    fcd([[0, car("a", 1000, 950)], [1, car("a", 1005, 950)]], ""),
    traffic("vehicles", NETWORK),
  ],
  "a network": [NETWORK, traffic("sites", "lat,lon\n45,15\n")],
  "POIs": ['<additional><poi id="S" lon="15" lat="45"/></additional>', traffic("sites", GPX)],
  "GPX": [GPX, traffic("vehicles", MASTS)],
  "GeoJSON sites": [GEOJSON, traffic("sites", GPX)],
  "GeoJSON vehicles": [GEOJSON, traffic("vehicles", MASTS)],
  "Parquet": [PARQUET, traffic("vehicles", SITES), "latin1"],
  "gzip": [gzipSync(CARS).toString("latin1"), traffic("vehicles", SITES), "latin1"],
  "a code page": [SITES.replace("A", "Süd"), traffic("sites", CARS), "latin1"],
  "an instance": [
    json({
      format: "instance/2",
      vehicles: [VEHICLE],
      rsus: [{ ...RSU, queue: [1, 2] }],
      links: LINKS,
    }),
    (path) => all(readInstances(path)),
  ],
  "costs": [
    json({ format: "costs/1", local: [0.5], links: [{ vehicle: 0, rsu: 0, costs: [0.2, 0.3] }] }),
    (path) => all(readChecked(path, "f", { noun: "table", check: checkCosts })),
  ],
  "an episode": [
    json({
      format: "episode/1",
      vehicles: [{ localHz: 2e9 }],
      rsus: [RSU],
      tasks: [{
        vehicle: 0,
        time: 0.1,
        cycles: 1e9,
        deadline: 0.6,
        links: [{ rsu: 0, uplink: 0.05 }],
      }],
    }),
    (path) => all(readChecked(path, "f", { noun: "episode", check: checkEpisode })),
  ],
  "assignments": ['[0,null]\n{"assignment":[1,0]}', (path) => readAssignments(path, "f")],
  "a sweep file": [
    json({
      scenario: "highway",
      solvers: ["mp", "exact"],
      objective: "capped",
      trials: 2,
      seed: 1,
      vary: { vehicles: [4, 6] },
      parameters: { cpus: [2, 3], deadline: "400 ms" },
    }),
    (path) => readSweepFile(path, "f"),
  ],
};

/** Sound text, and its parser. */
const TEXTS = {
  "a number": ["-1.234,5e3", (text) => toNumber(text.slice(0, 100))],
  "an angle": ["37°48'54.5\"S", (text) => toDegrees(text.slice(0, 100), "NS")],
  "a time": ["Wed, 31 Jan 2024 1:07:02.5 PM +01:00", (text) => toSeconds(text.slice(0, 100), {})],
  "a quantity": ["1.5e3 kHz", (text) => toSi("f", text, "Hz")],
  "a length on a page": ["90.5 mm", (text) => toPoints("width", text)],
  "a label": [
    "Delay t_{max} (10^{-3} s) \\_",
    runs,
  ],
  "a command line": [
    "a --seed 1 --file=b --json",
    (text) =>
      parseArguments(text.split(" "), {
        values: ["seed"],
        repeatable: ["file"],
        switches: ["json"],
      }),
  ],
  "a range": ["2..6", (cpus) => configured(DRAWN, { cpus })],
  "kinds of vehicle": [
    '[{"name":"bus","share":1,"cycles":[1e9,2e9]}]',
    (kinds) => configured(DRAWN, { kinds }),
  ],
  "a stored table": ['n,name,ok\n1.5,"a,b",true\n', (text) => parseCsv("f", text, { n: "number" })],
  "a stored record": ['{"format":"data/1","n":[1]}', (text) => parseRecord("f", text, "data/1")],
  "a study's log": ['00000000 ["mp",0,[[1]],{},"f"]\n', (text) => [...parseLines(text)]],
};

async function fuzz(name, sound, parse) {
  // A sample that is refused as it stands would reach only the first check.
  await parse(sound);
  const faults = new Map();
  for (let round = 0; round < ROUNDS; round++) {
    const text = mutate(sound, streams(SEED, round)(name)), before = cpuUsage();
    const shown = json(text.replace(/(.{1,12}?)\1{20,}/gs, "$1…").slice(0, 600));
    try {
      await parse(text);
    } catch (error) {
      if (!(error instanceof InputError)) faults.set(error.stack?.split("\n", 3).join("\n"), shown);
    }
    if (cpuUsage(before).user > HANG_SECONDS * 1e6) faults.set("A hang", shown);
  }
  ok(faults.size === 0, [...faults].map(([fault, text]) => `${fault}\nfor ${text}`).join("\n"));
}

Deno.test("fuzzed files give a result or an InputError", (t) =>
  inFolder({}, async (folder) => {
    const path = join(folder, "fuzzed");
    for (const [name, [sound, read, encoding]] of Object.entries(FILES)) {
      await t.step(name, () =>
        fuzz(name, sound, async (text) => {
          await Deno.writeFile(path, Buffer.from(text, encoding));
          await read(path, folder);
        }));
    }
  }));

Deno.test("fuzzed text gives a result or an InputError", async (t) => {
  for (const [name, [sound, parse]] of Object.entries(TEXTS)) {
    await t.step(name, () => fuzz(name, sound, parse));
  }
});
