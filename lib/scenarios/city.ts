import { InputError } from "../base/errors.ts";
import { below, type Random, shuffled } from "../base/random.ts";
import type { Road } from "../model/instance.ts";
import { LIMITS, type Point, populate } from "./populate.ts";
import type { Range, Scenario } from "./scenario.ts";
import { checkTable, ends, TABLE, TABLE_RULES, type TableParameters } from "./table.ts";

/** The parameters of a generated street grid. */
export interface CityParameters extends TableParameters {
  /** The number of vehicles V. Each starts anywhere, and turns at random but never back. */
  vehicles: number;
  /** The number of RSUs A, each at a random junction; along the streets once those are taken. */
  rsus: number;
  /** Blocks from west to east. */
  columns: number;
  /** Blocks from south to north. */
  rows: number;
  /** In metres. */
  blockLength: number;
  /** A vehicle's constant speed, in m/s. */
  speed: Range;
  /** Seconds that the vehicles have driven. */
  time: number;
}

/** A street grid with as many sites and vehicles as the paper's twin. It is no real place. */
export const CITY: Scenario<CityParameters> = {
  name: "city",
  parameters: {
    vehicles: 200,
    rsus: 33,
    columns: 10,
    rows: 9,
    blockLength: 150,
    speed: [8, 14],
    time: 0,
    ...TABLE,
  },
  rules: {
    vehicles: { domain: "count", most: LIMITS.vehicles },
    rsus: { domain: "count", most: LIMITS.rsus },
    columns: { domain: "positiveCount", most: 1000 },
    rows: { domain: "positiveCount", most: 1000 },
    blockLength: { domain: "positive", unit: "m" },
    speed: { domain: "nonNegative", unit: "m/s", range: true, most: 200 },
    time: { domain: "nonNegative", unit: "s", most: 86_400 },
    ...TABLE_RULES,
  },
  check(parameters) {
    checkTable(parameters);
    if (parameters.blockLength >= 1) return;
    throw new InputError(`blockLength: expected at least 1 m, found ${parameters.blockLength}.`);
  },
  generate(parameters, streams) {
    const { columns, rows, blockLength, time } = parameters;
    const random = streams("placement", "sites");
    const junctions = shuffled(random, (columns + 1) * (rows + 1));
    const sites = Array.from(
      { length: parameters.rsus },
      (_, a) =>
        a >= junctions.length ? drive(parameters, random, 0) : {
          x: junctions[a] % (columns + 1) * blockLength,
          y: Math.floor(junctions[a] / (columns + 1)) * blockLength,
        },
    );
    const vehicles = Array.from(
      { length: parameters.vehicles },
      (_, i) => drive(parameters, streams("placement", i), time),
    );
    return populate({ sites, vehicles, time, roads: streets(parameters) }, parameters, streams);
  },
};

const HEADINGS = [[1, 0], [0, 1], [-1, 0], [0, -1]] as const;

/** Where a vehicle is after `time` seconds. Its start, speed and turns come from `random`. */
function drive(city: CityParameters, random: Random, time: number): Point {
  const { columns, rows, blockLength } = city;
  let column: number, row: number, heading: number;
  const staysInside = (way: number): boolean => {
    const x = column + HEADINGS[way][0], y = row + HEADINGS[way][1];
    return x >= 0 && x <= columns && y >= 0 && y <= rows;
  };
  do {
    [column, row, heading] = [columns + 1, rows + 1, 4].map((count) => below(random, count));
  } while (!staysInside(heading));
  const [slowest, fastest] = ends(city.speed);
  let blocks = random() + (slowest + (fastest - slowest) * random()) * time / blockLength;
  for (; blocks > 1; blocks--) {
    column += HEADINGS[heading][0];
    row += HEADINGS[heading][1];
    const ways = [0, 1, 3].map((turn) => (heading + turn) % 4).filter(staysInside);
    heading = ways[below(random, ways.length)];
  }
  const [east, north] = HEADINGS[heading];
  return { x: (column + east * blocks) * blockLength, y: (row + north * blocks) * blockLength };
}

function streets({ columns, rows, blockLength: block }: CityParameters): Road[] {
  const at = (count: number): number[] => Array.from({ length: count + 1 }, (_, n) => n * block);
  return [
    ...at(columns).map((x): Road => [[x, 0], [x, rows * block]]),
    ...at(rows).map((y): Road => [[0, y], [columns * block, y]]),
  ];
}
