// @ts-nocheck Tests carry no types.
import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { Buffer } from "node:buffer";
import { gzipSync } from "node:zlib";
import {
  car,
  CARS,
  fcd,
  inFolder,
  MAIN,
  places,
  read,
  refuses,
  SITES,
  withTraffic,
} from "./support.ts";

const times = async (...args) => (await read(SITES, ...args)).map(({ time }) => time);
const series = (count) => Array.from({ length: count }, (_, n) => n);
const XML = fcd(series(40).map((n) => [(n / 10).toFixed(2), car("a", 1000 + n, 200)]));
const TABLE = `time,id,x,y\n${series(40).map((n) => `${n},a,${1000 + n}.25,200.25\n`).join("")}`;

Deno.test("floating-car data: empty steps stay, persons go, and gzip may have many members", async () => {
  const text = fcd([
    ["00:00:01", ""],
    [
      "00:00:02",
      `<person id="p" x="1" y="2"/>${car("a&amp;b", 1000, 200)}<container id="c" x="1" y="2"/>`,
    ],
  ]);
  const steps = await read(SITES, text);
  deepStrictEqual(steps.map(({ time, vehicles }) => [time, places(vehicles)]), [[1, []], [2, [[
    "a&b",
    1000,
    200,
  ]]]]);
  deepStrictEqual(
    await read(SITES, Buffer.concat(text.match(/.{1,50}/gs).map((part) => gzipSync(part)))),
    steps,
  );
});

Deno.test("a window and a step", async () => {
  deepStrictEqual(await times(XML, { from: 0.3, to: "00:00:01.2", step: 0.3 }), [
    0.3,
    0.6,
    0.9,
    1.2,
  ]);
  deepStrictEqual(await times(TABLE, { step: 15 }), [0, 15, 30]);
  await refuses(SITES, TABLE, /no time step within --from 50: it runs from 0 s to 39 s/, {
    from: 50,
  });
  await refuses(SITES, TABLE, /--from 5 is after --to 4/, { from: 5, to: 4 });
  await refuses(SITES, "x,y\n1000,200\n", /has no times/, { step: 2 });
});

Deno.test("rows in order of vehicle are sorted, and late disorder is never dropped in silence", async () => {
  const [header, a0, b0, a1] = CARS.split("\n");
  deepStrictEqual(await read(SITES, [header, a0, a1, b0].join("\n")), await read(SITES, CARS));
  const long = `time,x,y\n${series(60_000).map((n) => `${n},1000,200\n`).join("")}0,1001,200\n`;
  await refuses(SITES, long, /line 60002: the time goes back.*--sort/, { to: 0 });
  strictEqual((await read(SITES, long, { to: 0, sort: true }))[0].vehicles.length, 2);
});

Deno.test("a trace that is cut off says how far it is whole, and can be read that far", async () => {
  const packed = gzipSync(XML);
  const cuts = [
    XML.slice(0, -40),
    XML.slice(0, -14),
    packed.subarray(0, -30),
    TABLE.slice(0, -2),
    TABLE.slice(0, -10),
  ];
  for (const cut of cuts) {
    const { message } = await read(SITES, cut).catch((error) => error);
    match(message, /is cut off.*--to [\d.]+/);
    const to = Number(/--to ([\d.]+)/.exec(message)[1]);
    const whole = String(cut).startsWith("time") ? TABLE : XML;
    deepStrictEqual(await read(SITES, cut, { to }), await read(SITES, whole, { to }));
  }
  await refuses(SITES, "PAR1 and no more", /cut off or damaged/);
});

Deno.test("entities are not expanded, and records are limited", async () => {
  const body = `<fcd-export><timestep time="0">${car("&e;", 1000, 200)}</timestep></fcd-export>`;
  await refuses(
    SITES,
    `<!DOCTYPE fcd-export [<!ENTITY e "x">]>${body}`,
    /entities are not expanded/,
  );
  await refuses(SITES, body, /line 1: not valid XML: undefined entity/);
  await refuses(SITES, fcd([[0, car("a".repeat(2e6), 1, 2)]]), /one record is over the limit/);
  await refuses(SITES, fcd([[0, "<a>".repeat(200)]]), /nest over the limit/);
  await refuses(SITES, `${CARS}2,"a${"b".repeat(2e6)}`, /a row is over the limit/);
  await refuses(SITES, `${CARS}2${",".repeat(2e6)}`, /a row is over the limit/);
  await refuses(`x,y\n${"1000,200\n".repeat(100_001)}`, CARS, /over the limit of 100000 sites/);
  await refuses(SITES, fcd([[0, '<vehicle id="a" y="2"/>']]), /line 3: x: expected a number/);
  await refuses(SITES, "<routes/>", /root <routes>/);
});

Deno.test("steps come before the rest of the file is read", async () => {
  const broken = XML.replace("</fcd-export>", "<<");
  await withTraffic(
    SITES,
    broken,
    {},
    async (traffic) => strictEqual((await traffic.at(2)).time, 2),
  );
  await refuses(SITES, broken, /not valid XML/);
});

async function command(folder, ...args) {
  const { code, stdout, stderr } = await new Deno.Command(Deno.execPath(), {
    args: ["run", "-A", MAIN, "import", ...args],
    env: { INIT_CWD: folder, NO_COLOR: "1" },
  }).output();
  return { code, out: Buffer.from(stdout).toString(), err: Buffer.from(stderr).toString() };
}

Deno.test("the command prints what the library reads, from where the user stands", () =>
  inFolder({ "s.csv": SITES, "v.csv": CARS }, async (folder) => {
    const files = ["--sites", "s.csv", "--vehicles", "v.csv"];
    const { code, out, err } = await command(
      folder,
      ...files,
      "--seed",
      "7",
      "--deadline",
      "400 ms",
    );
    strictEqual(code, 0);
    deepStrictEqual(
      out.trim().split("\n").map((line) => JSON.parse(line)),
      await read(SITES, CARS, { seed: 7, parameters: { deadline: 0.4 } }),
    );
    match(err, /^s.csv: 2 sites in metres/);
    for (
      const [args, message] of [[[], /needs --sites/], [
        [...files, "--units", "miles"],
        /--units "miles"/,
      ], [[...files, "--network", "no"], /Cannot read no: there is no such file/]]
    ) {
      const failed = await command(folder, ...args);
      deepStrictEqual([failed.code, failed.out, failed.err.trim().split("\n").length], [1, "", 1]);
      match(failed.err, message);
    }
  }));

Deno.test("the command loads neither polars nor Plot", async () => {
  const file = MAIN.replace("main.ts", "import.ts");
  const { stdout } = await new Deno.Command(Deno.execPath(), { args: ["info", "--json", file] })
    .output();
  const graph = new Map(JSON.parse(Buffer.from(stdout)).modules.map((one) => [one.specifier, one]));
  const loaded = new Set([[...graph.keys()].find((name) => name.endsWith("cli/import.ts"))]);
  for (const name of loaded) {
    for (const { code, isDynamic } of graph.get(name)?.dependencies ?? []) {
      if (code && (!isDynamic || name.includes("/lib/traffic/"))) loaded.add(code.specifier);
    }
  }
  ok([...loaded].some((name) => name.includes("saxes")));
  deepStrictEqual([...loaded].filter((name) => /polars|observablehq/.test(name)), []);
});
