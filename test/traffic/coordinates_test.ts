// @ts-nocheck Tests carry no types.
import { deepStrictEqual, ok, strictEqual } from "node:assert";
import geodesic from "geographiclib-geodesic";
import { streams } from "../../lib/base/random.ts";
import { ROADS } from "../../lib/model/instance.ts";
import { near } from "../support/direct.ts";
import { car, CARS, fcd, NETWORK, places, read, refuses, SITES } from "./support.ts";

const { WGS84 } = geodesic.Geodesic;
const table = (points, header = "lat,lon") => `${header}\n${points.join("\n")}\n`;
const BERLIN = [[52.31397, 13.600825], [52.31329, 13.601681]];
const swapped = (points) => points.map(([a, b]) => [b, a]);
const feature = (type, coordinates, properties = null, id) => ({
  type: "Feature",
  id,
  properties,
  geometry: { type, coordinates },
});
const collection = (features, more) =>
  JSON.stringify({ type: "FeatureCollection", features, ...more });

Deno.test("distances are within 0.1% of the geodesic, anywhere and up to the plane's edge", async () => {
  const random = streams(1)("geodesic");
  const from = ([lat, lon], metres) => {
    const { lat2, lon2 } = WGS84.Direct(lat, lon, 360 * random(), metres);
    return [lat2, lon2];
  };
  const cases = [[0, 0], [-37.8, 145], [37.6, 127], [78, 15], [89.9, 0], [-17, 179.999], [40, -74]];
  for (
    const [centre, options] of [...cases.map((one) => [one, {}]), [[60, 10], {
      projection: "EPSG:3857",
    }], [[10, 21], { projection: "EPSG:32633" }]]
  ) {
    const sites = [
      centre,
      centre,
      centre,
      ...[500, 20_000, 370_000].map((metres) => from(centre, metres)),
    ];
    const cars = sites.map((site) => from(site, 50 + 200 * random()));
    const [{ rsus, vehicles }] = await read(table(sites), table(cars), options);
    sites.forEach((site, a) =>
      cars.forEach((other, i) => {
        const { s12 } = WGS84.Inverse(...site, ...other);
        near(Math.hypot(rsus[a].x - vehicles[i].x, rsus[a].y - vehicles[i].y), s12, s12 / 1000);
      })
    );
  }
});

Deno.test("any name for latitude and longitude, in any order", async () => {
  const clean = await read(table(BERLIN), table(BERLIN));
  ok(clean[0].rsus[0].y > clean[0].rsus[1].y && clean[0].rsus[0].x < clean[0].rsus[1].x);
  for (const header of ["LNG,Lat", "Longitude (°),Latitude (°)", "long_deg,lat_deg", "x,y"]) {
    deepStrictEqual(await read(table(swapped(BERLIN), header), table(BERLIN)), clean);
  }
});

Deno.test("degrees against metres", async () => {
  const unnamed = table(swapped(BERLIN), "x,y");
  await refuses(unnamed, unnamed, /may be degrees or metres.*--site-units degrees/);
  await refuses(SITES, unnamed, /may be degrees or metres.*--vehicle-units/);
  deepStrictEqual(
    await read(unnamed, unnamed, { units: "degrees" }),
    await read(table(BERLIN), table(BERLIN)),
  );
  strictEqual((await read(unnamed, unnamed, { units: "metres" }))[0].rsus[0].x, 13.600825);
  strictEqual((await read("x,y\n0,0\n100,0\n", "x,y\n10.5,3\n"))[0].vehicles[0].x, 10.5);
  strictEqual(
    (await read(NETWORK, "x,y\n5.06887,0.93164\n9.12345,2.12345\n60.12345,9.12345\n", {
      parameters: { coverage: 2000 },
    }))[0].vehicles[0].x,
    5.06887,
  );
  await refuses(table(BERLIN), CARS, /sites is in degrees, but .*vehicles is in metres.*--network/);
  await refuses(SITES.replace("x,y", "lon,lat"), CARS, /are not degrees.*--site-units metres/);
});

Deno.test("swapped latitude and longitude", async () => {
  const melbourne = [[-37.815, 144.974]];
  await refuses(
    table(swapped(melbourne)),
    table(melbourne),
    /144.974 is no latitude.*--swap sites/,
  );
  await refuses(table(BERLIN), table(swapped(BERLIN)), /seem swapped.*--swap vehicles/);
  await refuses(NETWORK, table([[15, 45]]), /vehicles: latitude and longitude seem swapped/);
  deepStrictEqual(
    await read(table(BERLIN), table(swapped(BERLIN)), { swap: "vehicles" }),
    await read(table(BERLIN), table(BERLIN)),
  );
});

Deno.test("sites and traffic that never meet, and strays", async () => {
  await refuses(SITES, "x,y\n1300,750.25\n", /never come within range.*500 m apart.*--coverage/);
  await refuses(table(BERLIN), table([[-37.8, 145]]), /never come within range.*159\d\d km/);
  const late = await read(SITES, "t,x,y\n0,9000,0\n600,1000,200\n");
  deepStrictEqual(late.map(({ links }) => links.length), [0, 1]);
  const stray = table([...BERLIN, [0, 0]]);
  await refuses(stray, table(BERLIN), /line 4: longitude 0, latitude 0.*--radius/);
  deepStrictEqual(
    await read(stray, stray, { radius: 5000 }),
    await read(table(BERLIN), table(BERLIN)),
  );
});

Deno.test("a network gives sites, roads, and the tie between metres and degrees", async () => {
  const traces = [
    fcd([[0, car("a", 1000, 950)]], ""),
    fcd([[0, car("a", 15, 45)]], '<fcd-output.geo value="true"/>'),
    fcd([[0, car("a", 500_000, 4_982_950.4)]], '<fcd-output.geo value="true"/>'),
    fcd([[0, car("a", 500_000, 4_982_950.4)]], '<fcd-output.utm value="true"/>'),
    "timestep_time;vehicle_id;vehicle_x;vehicle_y\n0;a;15.000000;45.000000\n",
    "id,easting,northing\na,500000,4982950.4\n",
  ];
  for (const trace of traces) {
    const [step] = await read(NETWORK, trace);
    deepStrictEqual([places(step.rsus), places(step.vehicles)], [[["J1", 1000, 950]], [[
      "a",
      1000,
      950,
    ]]]);
    deepStrictEqual(step[ROADS], [[[1000, 950], [1200, 950]], [[1200, 950], [1100, 990], [
      1000,
      950,
    ]]]);
  }
  deepStrictEqual(
    places((await read("id,lat,lon\nS,45,15\n", traces[0], { network: NETWORK }))[0].rsus),
    [["S", 1000, 950]],
  );
  await refuses("lat,lon\n45,15\n", traces[0], /has no projection/, {
    network: NETWORK.replace(/\+proj[^"]*/, "!"),
  });
  await refuses(NETWORK.replace("traffic_light", "priority"), traces[0], /no signalled junction/);
  await refuses(traces[0], NETWORK, /is a SUMO network, and has no vehicles/);
});

Deno.test("GeoJSON gives sites with their hardware, and roads", async () => {
  const [a, b] = swapped(BERLIN), cars = table(BERLIN);
  const points = [
    feature("Point", [...a, 30], { CPUs: 3, name: "N", lat: 1 }, "A"),
    feature("Point", b, null, 7),
  ];
  const line = feature("MultiLineString", [[a, b]]);
  const clean = await read(`id,lat,lon,cpus\nA,${BERLIN[0]},3\n7,${BERLIN[1]},\n`, cars);
  for (
    const [sites, roads] of [[collection([...points, line])], [
      collection(points),
      collection([line]),
    ]]
  ) {
    const steps = await read(sites, cars, { roads });
    deepStrictEqual(steps.map(({ [ROADS]: _, ...step }) => step), clean);
    const ends = steps[0].rsus.flatMap(({ x, y }) => [x, y]);
    steps[0][ROADS].flat(2).forEach((value, n) => near(value, ends[n], 0.001));
    strictEqual(steps[0][ROADS].length, 1);
  }
  const crs = { properties: { name: "urn:ogc:def:crs:EPSG::32633" } };
  const [{ rsus }] = await read(
    collection([feature("Point", [500_000, 4_982_950.4])], { crs }),
    "x,y\n1000,900\n",
    { network: NETWORK },
  );
  deepStrictEqual([rsus[0].x, rsus[0].y], [1000, 950]);
  await refuses(
    collection([points[0], feature("Point", [1])]),
    cars,
    /feature 2: expected \[longitude/,
  );
  await refuses(collection(points).slice(0, -5), cars, /not valid JSON, or is cut off/);
  await refuses(collection([line]), cars, /has no sites/);
});
