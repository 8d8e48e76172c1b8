// @ts-nocheck Tests carry no types.
import { deepStrictEqual, match, strictEqual } from "node:assert";
import { parquetWriteBuffer } from "hyparquet-writer";
import pl from "nodejs-polars";
import { car, fcd, readNoted, refuses, SITES } from "./support.ts";

/** One vehicle that moves 10 m from row to row. Each of `times` fills the columns of `header`. */
const log = (header, ...times) =>
  `id,x,y,${header}\n${times.map((time, n) => `a,${1000 + 10 * n},200,${time}\n`).join("")}`;
const timesOf = async (...args) => (await readNoted(SITES, ...args)).times;
const T = Date.UTC(2024, 0, 31, 13, 7, 59) / 1000, OF_DAY = T % 86_400;

Deno.test("times in every unit, as stamps, and beside a date", async () => {
  const cases = [
    [log("time", `${T}000`, `${T + 1}000`)],
    [log("time", `${T}000000`, `${T + 1}000000`)],
    [log("time", `${T}000000000`, `${T + 1}000000000`)],
    [log("time (µs)", `${T}000000`, `${T + 1}000000`)],
    [log("time", "20240131130759", "20240131130800")],
    [log("time", "20240131T130759Z", "20240131 13:08:00")],
    [log("date,time", "45322,13:07:59", "45322,13:08:00")],
    [log("time", "20240131130759000", "20240131130800000")],
    [log("time", "240131130759", "240131130800"), { timeFormat: "yyMMddHHmmss" }],
    [log("date,time", `20240131,${OF_DAY}`, `20240131,${OF_DAY + 1}`)],
    [log("date,time_ms", `31.01.2024,${OF_DAY}000`, `31.01.2024,${OF_DAY + 1}000`)],
    [log("date,time", "2024-01-31,130759", "2024-01-31,130800"), { timeFormat: "HHmmss" }],
    [log("date,time", "2024-01-31 00:00:00,13:07:59", "2024-01-31 00:00:00,14:08:00+01")],
    [log("date,time", `2024-01-31,${T}`, `2024-01-31,${T + 1}`)],
  ];
  for (const [text, options] of cases) {
    deepStrictEqual(await timesOf(text, options), [T, T + 1], text);
  }
  deepStrictEqual(await timesOf(cases[4][0], { from: "20240131130800" }), [T + 1]);
  deepStrictEqual(await timesOf(log("t", 0, 5e8), { timeUnit: "ns" }), [0, 0.5]);
  const days = { vehicleColumns: { date: "day" } };
  deepStrictEqual(await timesOf(log("day,time", "0,86399", "1,0"), days), [86_399, 86_400]);
  const frames = log("time,Frame_ID", "7,30", "8,45");
  deepStrictEqual(await timesOf(frames, { frameRate: 30 }), [1, 1.5]);
});

Deno.test("times that can be read in two ways ask", async () => {
  const questions = [
    [log("frame_id", 0, 1), /counts frames.*--frame-rate/],
    [log("time", 130759, 130800), /--time-format HHmmss or --time-unit s/],
    [log("time", "090000", "090001"), /--time-format HHmmss/],
    [log("time", 20240131, 20240201), /--time-format yyyyMMdd /],
    [log("time", 240131130759, 240131130800), /--time-format yyMMddHHmmss/],
    [log("date,time", "2024-01-31,130701", "2024-01-31,130702"), /no second of a day/],
    [log("date,time", "2024-01-31,5", ",6"), /line 3.*expected a date.*date=none/],
    [log("when", "13:07:59", "13:08:00"), /"when".*time=4.*time=none/],
    [log("elapsed", 0, 1), /"elapsed".*time=4/],
    [log("hour,minute,second", "13,7,59"), /Join them in one column/],
    [log("seen", T, T + 1), /"seen".*time=4/],
    [log("date,clock_utc1", "2024-01-31,13:07:59"), /"clock_utc1".*time=5/],
    [log("Tag,time", "2024-01-31,13:07:59"), /"Tag".*date=4.*date=none/],
  ];
  for (const [text, message] of questions) await refuses(SITES, text, message);
  await refuses(SITES, log("time", T, T + 1), /are dates.*Give it a date too/, {
    from: "13:08:00",
  });
  await refuses(SITES, log("time", 1, 2), /--time-format: expected/, { timeFormat: "%H%M" });
  deepStrictEqual(await timesOf(log("time", 130759, 130800), { timeUnit: "s" }), [130759, 130800]);
});

Deno.test("midnight asks, in any order of the rows", async () => {
  const logs = [
    log("time", "23:59:59", "00:00:01"),
    log("time", "00:00:01", "23:59:59"),
    log("time", 86399, 1),
    { "a.csv": log("time", "23:59:59"), "b.csv": log("time", "00:00:01").replace("\na", "\nb") },
  ];
  for (const text of logs) {
    await refuses(SITES, text, /midnight may lie between.*--day-start 12:00:00/);
    deepStrictEqual(await timesOf(text, { dayStart: "12:00" }), [86_399, 86_401]);
  }
  deepStrictEqual(await timesOf(logs[0], { dayStart: "12:00", from: "00:00:00" }), [86_401]);
  const oneDay = { dayStart: "00:00:00", vehicleUnits: "metres" };
  deepStrictEqual(await timesOf(logs[0], oneDay), [1, 86_399]);
  const twoNights = log("time", "23:00:00", "01:00:00", "11:00:00", "13:00:00");
  await refuses(SITES, twoNights, /needs a column of dates/, { dayStart: "12:00" });
});

Deno.test("Parquet's own types of time", async () => {
  const written = (element, data) =>
    new Uint8Array(parquetWriteBuffer({
      columnData: [{ name: "x", data: [1000, 1010] }, { name: "y", data: [200, 200] }, {
        name: "time",
        data,
      }],
      schema: [
        { name: "root", num_children: 3 },
        ...["x", "y"].map((name) => ({ name, type: "DOUBLE", repetition_type: "REQUIRED" })),
        { name: "time", type: "INT64", repetition_type: "REQUIRED", ...element },
      ],
    }));
  const typed = (type, unit) => ({ logical_type: { type, unit, isAdjustedToUTC: false } });
  const micros = BigInt(T) * 1_000_000n;
  const files = [
    [written(typed("TIME", "NANOS"), [1_000_000_000n, 2_500_000_000n]), [1, 2.5]],
    [written({ type: "INT32", converted_type: "TIME_MILLIS" }, [1000, 2500]), [1, 2.5]],
    [written(typed("TIMESTAMP", "MICROS"), [micros, micros + 1_000_001n]), [T, T + 1.000001]],
  ];
  for (const [unit, perSecond] of [["ms", 1e3], ["us", 1e6], ["ns", 1e9]]) {
    const frame = pl.DataFrame({ x: [1000, 1010], y: [200, 200], time: [0, 2 * perSecond] });
    const durations = pl.col("time").cast(pl.Int64).cast(pl.Duration(unit));
    files.push([frame.withColumn(durations).writeParquet(), [0, 2]]);
  }
  for (const [file, times] of files) deepStrictEqual(await timesOf(file), times);
  match(
    (await readNoted(SITES, files[0][0], { timeUnit: "min" })).notes,
    /--time-unit has no effect/,
  );
});

Deno.test("two SUMO steps with one printed time get a note, as XML and as a table", async () => {
  const rows = [[0, 1000], [0.01, 1000.1], [0.01, 1000.2], [0.02, 1000.3]];
  const table = `timestep_time;vehicle_id;vehicle_x;vehicle_y\n${
    rows.map(([time, x]) => `${time};a;${x};200\n`).join("")
  }`;
  for (const text of [table, fcd(rows.map(([time, x]) => [time, car("a", x, 200)]))]) {
    const { steps, notes } = await readNoted(SITES, text);
    strictEqual(steps.map(({ vehicles }) => vehicles[0].x).join(), "1000,1000.1,1000.3");
    match(notes, /same printed time.*--precision/);
  }
});
