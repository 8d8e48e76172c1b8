// @ts-nocheck Tests carry no types.
import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { replay } from "../../lib/traffic/replay.ts";
import { near } from "../support/direct.ts";
import {
  car,
  CARS,
  fcd,
  NETWORK,
  places,
  read,
  readNoted,
  refuses,
  SITES,
  withTraffic,
} from "./support.ts";

const MASTS = "id,lat,lon\nS,45,15\n";
const TRIP =
  "time,id,lat,lon\n1970-01-01T00:00:00Z,a,45.001,15\n1970-01-01T00:00:10Z,a,45.001,15.001\n";
const idsOf = (steps) => steps.map(({ vehicles }) => vehicles.map(({ id }) => id).join());

Deno.test("WKT, GPX and POIs give the same as a table", async () => {
  const clean = await read(MASTS, TRIP);
  const point = (lon, second) =>
    `<trkpt lat="45.001" lon="${lon}"><name>p</name><time>1970-01-01T00:00:${second}Z</time></trkpt>`;
  const gpx = `<gpx xmlns="http://www.topografix.com/GPX/1/1"><metadata><time>2020</time></metadata>
    <wpt lat="45" lon="15"><name>S</name></wpt><trk><name><![CDATA[a]]></name>
    <trkseg>${point(15, "00")}</trkseg><trkseg>${point(15.001, 10)}</trkseg></trk></gpx>`;
  const cases = [
    [gpx, gpx],
    ['<additional><poi id="S" lon="15" lat="45"/><poly id="park"/></additional>', TRIP],
    ['shape,id\n"SRID=4326;POINT(15 45)",S\n', TRIP],
    [
      MASTS,
      "t;id;the_geom\n0;a;Point Z (15 45.001 3)\n10;a;POINT(15.001 45.001)\n10;b;POINT EMPTY\n",
    ],
    [MASTS, "a;0;POINT(45.001 15)\na;10;POINT(45.001 15.001)\n", {
      vehicleColumns: { id: 1, time: 2, point: 3 },
      swap: "vehicles",
    }],
  ];
  for (const one of cases) deepStrictEqual(await read(...one), clean);
  await refuses(MASTS, "id;where\na;POINT(45.001 15)\n", /seem swapped/);
  await refuses(
    MASTS,
    gpx.replace(/<time>1970.*?<\/time>/, ""),
    /line 3: a track point has no <time>/,
  );
  await refuses('<additional><poi id="S" lane="e_0" pos="5"/></additional>', TRIP, /on a lane/);
  const inMetres = '<additional><poi id="S" x="1000" y="950"/></additional>';
  deepStrictEqual(places((await read(inMetres, TRIP, { network: NETWORK }))[0].rsus), [[
    "S",
    1000,
    950,
  ]]);
});

Deno.test("other formats name a way out", async () => {
  const cases = [
    ['{"elements":[]}', /Overpass JSON. Convert it to GeoJSON/],
    ['[{"lat":1,"lon":2}]', /not GeoJSON. Convert/],
    ['{"lat":1}\n{"lat":2}', /Convert a record on each line to CSV/],
    ["<osm/>", /netconvert/],
    ["<kml/>", /ogr2ogr/],
    ["SQLite format 3\0", /GeoPackage.*ogr2ogr/],
    ["$GPRMC,1", /NMEA.*GPX/],
    [`{"type":${"[".repeat(5000)}`, /sites: .*limit of 100 deep/],
  ];
  for (const [text, message] of cases) await refuses(text, CARS, message);
});

Deno.test("feet and km", async () => {
  const ngsim = "Vehicle_ID,Local_X,Local_Y\n1,3000,1000\n";
  await refuses(SITES, ngsim, /--vehicle-units feet or --vehicle-units metres/);
  const [step] = await read("x,y\n1,0.2\n", ngsim, { siteUnits: "km", vehicleUnits: "feet" });
  deepStrictEqual([places(step.vehicles), step.rsus[0].x], [[["1", 914.4, 304.8]], 1000]);
  await refuses(SITES, "x (m),y (m)\n1000,200\n", /names its own unit/, { vehicleUnits: "feet" });
});

Deno.test("degrees from SUMO are projected, or ask", async () => {
  const trace = fcd([[0, car("a", 15.001, 0.0012)]], '<fcd-output.geo value="true"/>');
  const simple = NETWORK.replace(/\+proj[^"]*/, "-").replace("-499000,-4982000.4", "-1668900,800");
  const [{ x, y }] = (await read(simple, trace))[0].vehicles;
  near(x, 1011.32, 0.01);
  near(y, 933.36, 0.01);
  await refuses(NETWORK.replace(/\+proj[^"]*/, "!"), trace, /may be degrees or metres/);
});

Deno.test("a radius finds where a national list meets the sites", async () => {
  const users = "id,lat,lon\nfar,52,15\nfarther,52.1,15\nnear,45.001,15\n";
  await refuses(MASTS, users, /line 2: .* over 380 km.*--radius/);
  for (const sites of [MASTS, `${MASTS}T,39,15\nU,39.1,15\n`]) {
    const { steps, notes } = await readNoted(sites, users, { radius: 2000 });
    deepStrictEqual([idsOf(steps), steps[0].rsus.length], [["near"], 1]);
    match(notes, /line 2 and 1 more: a position over 2000 m from latitude 45.00/);
  }
});

Deno.test("without a header no row is lost, and a title is none", async () => {
  const rows = "1.0e+03,2.0e+02,7\n1.3e+03,2.5e+02,7\n";
  const titles = [
    "",
    "Masts\n",
    "east,north,k\n",
    "Log\n0,2,255,My Track,0\n0\n",
    "All, as of May\n\n",
  ];
  for (const title of titles) {
    const { steps, notes } = await readNoted(title + rows, CARS, { siteColumns: { x: 1, y: 2 } });
    deepStrictEqual(steps[0].rsus.map(({ x }) => x), [1000, 1300], title);
    strictEqual(/above the table|taken as the header/.test(notes), title !== "");
  }
  strictEqual((await read("# x y cpus\n1000 200 3\n", CARS))[0].rsus[0].cpus, 3);
  await refuses(`10x0,200,7\n${rows}`, CARS, /line 1.*"10x0"/, { siteColumns: { x: 1, y: 2 } });
});

Deno.test("totals and persons are left out, with a note", async () => {
  for (const total of ["Total,,3321,660", ",Sum,,", "1,Total,3321,660"]) {
    const { steps, notes } = await readNoted(SITES, `${CARS}${total}\n`);
    deepStrictEqual(idsOf(steps), ["a,b", "a"]);
    match(notes, /line 5: a row of totals/);
  }
  const header = "timestep_time;person_id;person_x;person_y;person_type;person_lane;person_edge\n";
  const walk = Array.from({ length: 4000 }, (_, n) => `${n};p;1000;200;tourist;;street\n`).join("");
  const late = await readNoted(SITES, `${header}${walk}4000;c;1000;200;car;street_0;\n`, {
    from: 1,
    step: 3999,
  });
  deepStrictEqual(idsOf(late.steps), ["", "c"]);
  match((await readNoted(SITES, header + walk, { to: 0 })).notes, /cannot be told from vehicles/);
});

Deno.test("a column or an option is used, or a note says that it is not", async () => {
  const uplink = async (...args) => (await read(SITES, ...args))[0].links[0].uplink;
  const usual = await uplink("x,y\n1000,250\n");
  near(await uplink("x,y,dataBits (Mbit)\n1000,250,3\n"), 3 * usual, 1e-12);
  ok(await uplink("x,y,tx_power_mW\n1000,250,500\n") < usual);
  const [small] = await read("x,y,coverage\n1000,200,50\n", CARS);
  strictEqual(small.links.length, 1);
  const { notes } = await readNoted(SITES, "x,y,deadline,weight,colour\n1000,250,0.4,2,red\n", {
    parameters: { deadline: 0.5 },
    timeUnit: "ms",
  });
  match(notes, /"deadline" overrules --deadline/);
  match(notes, /not used: "weight", "colour"\n.*weight=4 would use/);
  match(notes, /--time-unit has no effect/);
  const xml = await readNoted(SITES, fcd([[0, car("a", 1000, 200)]]), {
    vehicleColumns: { x: "z" },
  });
  match(xml.notes, /x=z has no effect/);
  await refuses(SITES, "x,y,b\n1000,200,5\n", /lat=b would have no effect/, {
    vehicleColumns: { lat: "b" },
  });
  await refuses(
    "x,y,cpus,tilt,freq_mhz\n1000,200,4,2,2600\n",
    CARS,
    /radio's frequency or the CPU's/,
  );
});

Deno.test("a cloud is no site in range, and in no class of load", async () => {
  const options = { parameters: { cloudLatency: 0.1 } };
  await withTraffic(SITES, "t,x,y\n0,9000,0\n600,1000,200\n", options, async (traffic) => {
    strictEqual((await traffic.at()).time, 600);
    const [{ light, moderate, busy }] = await replay(traffic, { solvers: ["exact"] });
    strictEqual(light + moderate + busy, 2);
  });
});
