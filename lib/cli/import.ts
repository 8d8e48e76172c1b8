import { DRAWN } from "../traffic/read/parameters.ts";
import { openFiles } from "../traffic/read/files.ts";
import {
  checkFileOptions,
  DEFAULTS,
  type FileOptions,
  OPTION_KINDS,
} from "../traffic/read/options.ts";
import { firstRepeated } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import { type Arguments, numberFlag, parseArguments, printLine, userPath } from "./command.ts";
import { configured, flagOf } from "./parameters.ts";

const PARAMETERS = Object.keys(DRAWN.parameters).map(flagOf);

export const HELP = `Usage: deno task import --sites FILE --vehicles FILE... [OPTION]...

Prints an instance for each time step, one JSON line each. What the files do not give is drawn from
the paper's table, once per site and vehicle. Standard error says what was read, assumed and left
out, and ends with a summary.

  --sites FILE        CSV, TSV, Parquet, GeoJSON, GPX, SUMO's POIs, or a SUMO network's signals
  --vehicles FILE...  CSV, TSV, Parquet, GeoJSON, GPX, or SUMO floating-car data; text may be
                      gzipped. One file or many, or a folder; the option may be repeated
  --network FILE      The SUMO network, whose projection ties metres to degrees
  --seed S            Default: 1
  --from T, --to T    The first and last time to take, such as 600 or 00:10:00
  --step SECONDS      Take one time step in so many seconds
  --resample SECONDS  For GPS logs: a step at each multiple, with each vehicle on the straight line
                      between its reports. "none" keeps every time as a step
  --max-gap SECONDS   A vehicle is absent between reports further apart. Default: ${DEFAULTS.maxGap}
  --radius METRES     Take only what is this near to where traffic and sites meet
  --PARAMETER VALUE   Such as --coverage 500, --deadline "400 ms" or --cpus 2..6

For files that can be read in two ways. A message says when one is needed:

  --units degrees|metres|km|feet   Of both files; or --site-units, --vehicle-units
  --swap sites|vehicles|both       Exchange latitude and longitude
  --projection TEXT                Of metres: a PROJ string, or a code such as EPSG:32633
  --site-columns FIELD=COLUMN,...  Fields: id, x, y, lat, lon, point, cpus, cpuHz, capacity, coverage
  --vehicle-columns ...            id, time, date, x, y, lat, lon, point, localHz, cycles, deadline,
                                   dataBits, power, bandwidth, weight. COLUMN is a name, a number
                                   or "none"; id=file makes each file one vehicle
  --encoding NAME                  Such as windows-1251 or euc-kr
  --decimal point|comma            The mark in 1,234
  --date-order dmy|mdy|ymd         Of 01/02/2024 and 24-01-31
  --time-unit UNIT                 ns, us, ms, s, min, h or days: of bare numbers, and the end of 07:02
  --frame-rate N                   Frames a second, where the times count frames
  --time-format PATTERN            Of digits without marks, such as HHmmss or yyMMddHHmmss
  --day-start HH:MM:SS             Times of day before this belong to the next day
  --duplicates first|last          Which to keep of a vehicle's different rows at one time
  --max-speed M/S                  A higher median speed is refused. Default: ${DEFAULTS.maxSpeed}
  --frequency-unit Hz|MHz|GHz      Where the column names none
  --sort                           Sort the vehicles' rows by time

Parameters: ${PARAMETERS.join(", ")}`;

const NAMES = Object.keys(OPTION_KINDS).filter((name) => name !== "sort" && name !== "roads");
const REPEATABLE = ["vehicles", "site-columns", "vehicle-columns"];

export async function main(argv: string[]): Promise<void> {
  const args = parseArguments(withFlagForEachFile(argv), {
    values: [...NAMES.map(flagOf).filter((flag) => !REPEATABLE.includes(flag)), ...PARAMETERS],
    repeatable: REPEATABLE,
    switches: ["sort"],
  });
  if (args.positionals.length > 0 || !args.values.sites || args.lists.vehicles.length === 0) {
    throw new InputError(
      "import needs --sites FILE and --vehicles FILE, and no other word. See --help.",
    );
  }
  const given = Object.fromEntries(NAMES.map((name) => [name, optionValue(args, name)]));
  const options = { ...given, sort: args.switches.has("sort") } as FileOptions;
  checkFileOptions(options, (name) => `--${flagOf(name)}`);
  const changes = Object.entries(args.values).filter(([flag]) => PARAMETERS.includes(flag));
  const { parameters } = await configured(DRAWN, Object.fromEntries(changes));
  const changed = Object.keys(parameters).filter((name) => flagOf(name) in args.values);
  const files = await openFiles(options, parameters, changed, userPath);

  for (const note of files.opening) console.error(note);
  let isWhole = false;
  try {
    for await (const step of files.steps()) await printLine(JSON.stringify(step));
    isWhole = true;
  } finally {
    const rest = files.notes().slice(files.opening.length, isWhole ? undefined : -1);
    for (const note of rest) console.error(note);
  }
}

/** A shell turns `--vehicles logs/*.csv` into one flag and many files. */
function withFlagForEachFile(argv: readonly string[]): string[] {
  let flag = "", words = 0;
  return argv.flatMap((arg) => {
    if (arg.startsWith("--")) [flag, words] = [arg, 0];
    else words++;
    return flag === "--vehicles" && words > 1 ? [flag, arg] : [arg];
  });
}

const SPELLINGS = new Map([["meters", "metres"], ["m", "metres"], ["ft", "feet"], ["µs", "us"]]);

function optionValue(args: Arguments, name: string): unknown {
  const flag = flagOf(name), text = args.values[flag];
  const kind = OPTION_KINDS[name as keyof FileOptions];
  if (kind === "paths") return args.lists[flag];
  if (kind === "columns") return columnsOf(flag, args.lists[flag]);
  if (kind === "count" || kind === "positive") return numberFlag(args, flag, kind);
  if (kind === "interval" && text !== "none") return numberFlag(args, flag, "positive");
  return typeof kind === "string" ? text : SPELLINGS.get(text!) ?? text;
}

function columnsOf(flag: string, values: readonly string[]): Record<string, string> | undefined {
  if (values.length === 0) return undefined;
  const pairs = values.flatMap((text) => text.split(",")).map((pair) => {
    const [, field, column] = /^\s*(\w+)\s*=(.+)$/.exec(pair) ?? [];
    if (field) return [field, column.trim()];
    throw new InputError(`--${flag}: expected FIELD=COLUMN, found ${show(pair)}.`);
  });
  const repeated = firstRepeated(pairs.map(([field]) => field));
  if (repeated) throw new InputError(`--${flag}: ${repeated} is given twice. Give it once.`);
  return Object.fromEntries(pairs);
}
