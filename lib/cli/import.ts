import { DRAWN } from "../traffic/read/parameters.ts";
import { openFiles } from "../traffic/read/files.ts";
import { checkFileOptions, type FileOptions, OPTION_KINDS } from "../traffic/read/options.ts";
import { InputError, show } from "../base/errors.ts";
import { type Arguments, numberFlag, parseArguments, printLine, userPath } from "./command.ts";
import { configured, flagOf } from "./parameters.ts";

const PARAMETERS = Object.keys(DRAWN.parameters).map(flagOf);

export const HELP = `Usage: deno task import --sites FILE --vehicles FILE [OPTION]...

Prints an instance for each time step, one JSON line each. What the files do not give is drawn from
the paper's table, once per site and vehicle. Standard error says what was read, and how.

  --sites FILE        CSV, TSV, Parquet, GeoJSON, or a SUMO network for its signalled junctions
  --vehicles FILE     CSV, TSV, Parquet, GeoJSON, or SUMO floating-car data; text may be gzipped
  --network FILE      The SUMO network, whose projection ties metres to degrees
  --seed S            Default: 1
  --from T, --to T    The first and last time to take, such as 600 or 00:10:00
  --step SECONDS      Take one time step in so many seconds
  --radius METRES     Take only what is this near to where the traffic starts
  --PARAMETER VALUE   Such as --coverage 500, --deadline "400 ms" or --cpus 2..6

For files that can be read in two ways. A message says when one is needed:

  --units degrees|metres           Of both files; or --site-units, --vehicle-units
  --swap sites|vehicles|both       Exchange latitude and longitude
  --projection TEXT                Of metres: a PROJ string, or a code such as EPSG:32633
  --site-columns FIELD=COLUMN,...  Fields: id, x, y, lat, lon, cpus, cpuHz, capacity
  --vehicle-columns ...            id, time, date, x, y, lat, lon, localHz, cycles, deadline, weight
  --encoding NAME                  Such as windows-1251 or euc-kr
  --decimal point|comma            The mark in 1,234
  --date-order dmy|mdy             Of 01/02/2024
  --time-unit ms|s|min|h|days      Of bare numbers, and of the last part of 07:02
  --frequency-unit Hz|MHz|GHz      Where the column names none
  --sort                           Sort the vehicles' rows by time, in memory

Parameters: ${PARAMETERS.join(", ")}`;

export async function main(argv: string[]): Promise<void> {
  const names = Object.keys(OPTION_KINDS).filter((name) => name !== "sort" && name !== "roads");
  const args = parseArguments(argv, {
    values: [...names.map(flagOf), ...PARAMETERS],
    switches: ["sort"],
  });
  if (args.positionals.length > 0 || !args.values.sites || !args.values.vehicles) {
    throw new InputError(
      "import needs --sites FILE and --vehicles FILE, and no other word. See --help.",
    );
  }
  const given = Object.fromEntries(names.map((name) => [name, optionValue(args, name)]));
  const options = { ...given, sort: args.switches.has("sort") } as FileOptions;
  checkFileOptions(options, (name) => `--${flagOf(name)}`);
  const changes = Object.entries(args.values).filter(([flag]) => PARAMETERS.includes(flag));
  const { parameters } = await configured(DRAWN, Object.fromEntries(changes));
  const { notes, steps } = await openFiles(options, parameters, userPath);
  const tell = (): void => notes.splice(0).forEach((note) => console.error(note));
  for await (const step of steps()) {
    tell();
    await printLine(JSON.stringify(step));
  }
  tell();
}

function optionValue(args: Arguments, name: string): unknown {
  const flag = flagOf(name), text = args.values[flag];
  const kind = OPTION_KINDS[name as keyof FileOptions];
  if (kind === "count" || kind === "positive") return numberFlag(args, flag, kind);
  if (kind !== "columns" || text === undefined) return text === "meters" ? "metres" : text;
  return Object.fromEntries(
    text.split(",").map((pair) => {
      const [, field, column] = /^\s*(\w+)\s*=(.+)$/.exec(pair) ?? [];
      if (field) return [field, column.trim()];
      throw new InputError(`--${flag}: expected FIELD=COLUMN, found ${show(pair)}.`);
    }),
  );
}
