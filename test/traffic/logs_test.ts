// @ts-nocheck Tests carry no types.
import { deepStrictEqual, doesNotMatch, match, ok, strictEqual } from "node:assert";
import { below, streams } from "../../lib/base/random.ts";
import { resampled } from "../../lib/traffic/read/resample.ts";
import { sorted } from "../../lib/traffic/read/sort.ts";
import { task } from "../support/command.ts";
import { CARS, csv, inFolder, places, read, readNoted, refuses, SITES } from "./support.ts";

const LOG = [[0, "a", 1000, 200], [4, "b", 1100, 200], [10, "a", 1050, 200], [24, "b", 1100, 300]];
const snapshot = (steps) => steps.map(({ time, vehicles }) => [time, places(vehicles).sort()]);

Deno.test("resampling agrees with a search through all the reports", async () => {
  for (let trial = 0; trial < 300; trial++) {
    const random = streams(1, trial)("logs");
    const reports = [..."abcd"].flatMap((id) => {
      let time = below(random, 40) - 10;
      return Array.from({ length: 1 + below(random, 8) }, () => {
        time += 1 + below(random, 12);
        return { id, time, x: below(random, 1000), y: 0 };
      });
    }).sort((a, b) => a.time - b.time);
    const interval = [0.5, 1, 3, 10][trial % 4], maxGap = 1 + below(random, 12);
    const [from, to] = trial % 3 ? [] : [below(random, 20), 20 + below(random, 40)];
    const expected = [];
    for (let time = -30; time <= Math.min(to ?? Infinity, reports.at(-1).time); time += interval) {
      if (time < Math.max(from ?? -Infinity, reports[0].time)) continue;
      const present = [..."abcd"].flatMap((id) => {
        const before = reports.findLast((one) => one.id === id && one.time <= time);
        const after = reports.find((one) => one.id === id && one.time >= time);
        if (!before || !after || after.time - before.time > maxGap) return [];
        const share = (time - before.time) / (after.time - before.time || 1);
        return [[id, Math.round(1000 * (before.x + share * (after.x - before.x))) / 1000, 0]];
      });
      expected.push([time + 0, present]);
    }
    const moments = [...Map.groupBy(reports, ({ time }) => time)]
      .map(([time, entries]) => ({ time, entries }));
    const steps = await Array.fromAsync(
      resampled(moments, { interval, maxGap, from, to }, () => {}),
    );
    deepStrictEqual(steps.map(({ time, entries }) => [time, places(entries).sort()]), expected);
  }
});

Deno.test("vehicles that report at their own moments ask, whatever the window", async () => {
  for (const options of [{}, { step: 10 }, { from: 10, to: 10 }]) {
    await refuses(SITES, csv(LOG), /own moments.*--resample SECONDS.*--resample none/, options);
  }
  const often = Array.from({ length: 31 }, (_, time) => [time, "a", 1000 + time, 200]);
  const seldom = [0, 10, 20, 30].map((time) => [time, "b", 1100, 200 + time]);
  await refuses(SITES, csv([...often, ...seldom]), /own moments/);
  match(
    (await readNoted(SITES, csv([...often, ...seldom.slice(2)]))).notes,
    /absent from the step/,
  );
  deepStrictEqual((await readNoted(SITES, csv(LOG), { resample: "none" })).times, [0, 4, 10, 24]);
  const whole = await read(SITES, csv(LOG), { resample: 5 });
  deepStrictEqual(snapshot(whole)[1], [5, [["a", 1025, 200], ["b", 1100, 205]]]);
  deepStrictEqual(await read(SITES, csv(LOG), { resample: 5, from: 5, to: 5 }), [whole[1]]);
  await refuses(SITES, csv(LOG), /step or resample, not both/, { resample: 5, step: 5 });
  await refuses(SITES, csv(LOG), /maxGap needs resample/, { maxGap: 5 });
  await refuses(SITES, csv(LOG.slice(1)), /no vehicle is on its way/, { resample: 100 });
});

Deno.test("a vehicle is absent in a long gap, and a stray date makes no endless steps", async () => {
  const gap = await readNoted(SITES, csv(LOG), { resample: 5, maxGap: 15 });
  deepStrictEqual(gap.steps.map(({ vehicles }) => vehicles.length), [1, 1, 1, 0, 0]);
  match(gap.notes, /line 5: the vehicle is absent in a gap of over 15 s/);
  match(gap.notes, /1 vehicle that reported is in no step/);
  const stray = csv([[0, "a", 1000, 200], [1.6e9, "a", 1000, 200], [1.6e9 + 1, "a", 1010, 200]]);
  const { times, notes } = await readNoted(SITES, stray, { resample: 1 });
  ok(times.length < 5 && times.at(-1) === 1.6e9 + 1);
  match(notes, /without a vehicle are left out/);
});

Deno.test("a folder with a file for each vehicle, newest row first, is the same log", async () => {
  const own = (id) =>
    LOG.filter((row) => row[1] === id).reverse().map(([time, , x, y]) => `${x} ${y} ${time}\n`)
      .join("");
  const folder = { "a.txt": own("a"), "more/b.txt": own("b"), "c.txt": "", "README": "Taxis." };
  const options = { resample: 5, vehicleColumns: { x: 1, y: 2, time: 3 } };
  const { steps, notes } = await readNoted(SITES, folder, options);
  deepStrictEqual(steps, await read(SITES, csv(LOG), { resample: 5 }));
  for (
    const note of [/c.txt: an empty file/, /README: .*left out/, /known by its name/, /in order/]
  ) {
    match(notes, note);
  }
  const twins = { "p.csv": csv([LOG[0]]), "q.csv": csv([[0, "a", 1200, 200]]) };
  await refuses(SITES, twins, /q.csv, line 2: the id "a" is also that of .*p.csv, line 2.*id=file/);
  deepStrictEqual(snapshot(await read(SITES, twins, { vehicleColumns: { id: "file" } })), [
    [0, [["p", 1000, 200], ["q", 1200, 200]]],
  ]);
  const days = { "1.csv": csv([LOG[0]]), "2.csv": csv([LOG[2]]) };
  match((await readNoted(SITES, days)).notes, /an id that is in several files is one vehicle/);
  await refuses(SITES, { ...days, "3.csv": "time,id,lat,lon\n0,z,1,2\n" }, /differ in their coord/);
  await refuses(SITES, { ...days, "3.csv": "id,x,y\nz,1,2\n" }, /differ in their times/);
  await refuses(SITES, csv(LOG, "time,plate,x,y"), /"plate" may tell.*id=2/);
});

Deno.test({
  name: "rows that are sorted on disk come in the order of a stable sort, each time",
  // The temporary file stays open for as long as the source lives.
  sanitizeResources: false,
  async fn() {
    const random = streams(1)("sort");
    const rows = Array.from({ length: 3000 }, (_, at) => (
      { at, time: below(random, 200), id: `é${at}`, x: at % 9 ? random() : NaN, y: 1 }
    ));
    const expected = rows.filter(({ time }) => time >= 20).sort((a, b) => a.time - b.time);
    const source = await sorted({ entries: () => [rows] }, { from: 20 }, 250);
    for (const _ of [1, 2]) deepStrictEqual([...source.entries()].flat(), expected);
  },
});

Deno.test("repeated rows and missing fixes are counted, and rows that differ ask", async () => {
  const clean = await read(SITES, CARS);
  const rows = "1,a,1020.5,210\n1,a,1020.5,210\n1,b,NaN,NaN\n1,c,,7\n1,a,\\N,\\N\n";
  const { steps, notes } = await readNoted(SITES, CARS + rows);
  deepStrictEqual(steps, clean);
  match(notes, /line 5 and 1 more: a repeated row is left out/);
  match(notes, /line 7 and 2 more: a row without a position is left out/);
  const differs = `${CARS}1,a,1021,210\n`;
  await refuses(SITES, differs, /line 5: the id "a".*at 1 s.*--duplicates first/);
  deepStrictEqual(await read(SITES, differs, { duplicates: "first" }), clean);
  strictEqual((await read(SITES, differs, { duplicates: "last" }))[1].vehicles[0].x, 1021);
  const warming = "time,lat,lon\n0,0,0\n1,0,0\n2,47.0001,9\n";
  const zero = await readNoted("lat,lon\n47,9\n", warming);
  deepStrictEqual(zero.steps.map(({ vehicles }) => vehicles.length), [0, 0, 1]);
  match(zero.notes, /line 2 and 1 more: the position 0, 0 is no fix/);
});

Deno.test("an absurd speed asks", async () => {
  const drive = (step, move) => csv([0, 1, 2].map((n) => [n * step, "a", 1000 + n * move, 200]));
  await refuses(SITES, drive(1, 600), /600 m\/s.*--time-unit.*--max-speed/);
  match((await readNoted(SITES, drive(1, 600), { timeUnit: "min" })).notes, /Median speed +10 m/);
  doesNotMatch((await readNoted(SITES, drive(1, 600), { maxSpeed: 700 })).notes, /a move at/);
  await refuses(SITES, drive(1000, 12), /hardly move.*0.012 m\/s.*--time-unit ms/);
  deepStrictEqual((await readNoted(SITES, drive(1000, 12), { timeUnit: "ms" })).times, [0, 1, 2]);
  strictEqual((await read(SITES, drive(1000, 12), { timeUnit: "s" })).length, 3);
  await refuses(SITES, drive(1, 0.01), /--vehicle-units km/, { timeUnit: "s" });
  strictEqual((await read(SITES, drive(1, 0))).length, 3);
  match((await readNoted(SITES, `${drive(1, 5)}3,a,9000,200\n`)).notes, /line 5: a move at over/);
});

Deno.test("the command uses every file and column that it is given, and ends with a summary", () => {
  const far = "t,car,e,n\n0,b,1000,900\n4,b,1000,940\n";
  const files = {
    "s.csv": SITES,
    "a.csv": "t,car,e,n\n0,a,1000,200\n4,a,1008,200\n",
    "b.csv": far,
  };
  return inFolder({ ...files, "c.csv": far.replaceAll("b", "c") }, (folder) => {
    const run = (more) => task(`import --sites s.csv --vehicles a.csv ${more}`.split(" "), folder);
    const { stdout, stderr } = run(
      "b.csv --vehicles c.csv --vehicle-columns x=e --vehicle-columns y=n --resample 2",
    );
    strictEqual(stdout.trim().split("\n").length, 3);
    deepStrictEqual(stderr.trim().split("\n").slice(-7).map((line) => line.trim()), [
      "Summary",
      "Vehicles      3; 3 in a step",
      "Steps         3",
      "Time span     4 s (0 s to 4 s)",
      "Extent        8 m by 740 m",
      "Median speed  10 m/s",
      "Within range  33.3% of the vehicles, over the steps",
    ]);
    match(run("--vehicle-columns x=e,y=n --vehicle-columns x=n").stderr, /x is given twice/);
    match(run("--vehicles ./a.csv").stderr, /a.csv is given twice/);
  });
});
