import { configure, type Overrides } from "../io/units.ts";
import { InputError, show } from "../model/errors.ts";
import type { TableParameters } from "../scenarios/table.ts";
import { DRAWN } from "./drawn.ts";
import { openFiles } from "./files.ts";
import { checkFileOptions, type FileOptions, OPTION_KINDS } from "./options.ts";
import { toTraffic, type Traffic } from "./traffic.ts";

/** The options of {@link readTraffic}. */
export interface TrafficOptions extends FileOptions {
  /** Changes to the paper's table, from which is drawn what the files do not give. */
  parameters?: Overrides<TableParameters>;
}

/**
 * Your own sites and vehicles, as an instance for each time step. The formats are told by content.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * const folder = await Deno.makeTempDir();
 * await Deno.writeTextFile(`${folder}/sites.csv`, "id,x,y,cpus\nnorth,0,200,6\n");
 * await Deno.writeTextFile(`${folder}/cars.csv`, "time,id,x,y\n0,a,0,0\n10,a,0,-120\n");
 * const traffic = await readTraffic({ sites: `${folder}/sites.csv`, vehicles: `${folder}/cars.csv` });
 * deepStrictEqual(await Array.fromAsync(traffic, (step) => step.links.length), [1, 0]);
 * await Deno.remove(folder, { recursive: true });
 * ```
 */
export async function readTraffic(options: TrafficOptions): Promise<Traffic> {
  if (typeof options !== "object" || options === null) {
    throw new InputError(`readTraffic: expected { sites, vehicles }, found ${show(options)}.`);
  }
  const { parameters = {}, ...given } = options;
  checkFileOptions(given);
  const table = configure(DRAWN, parameters).parameters;
  const { notes, steps } = await openFiles(given, table).catch(rethrow);
  const label = "Sites and vehicles from files.";
  const settings = { seed: 1, ...given, parameters: table };
  return toTraffic({ label, coverage: table.coverage, settings, notes }, async function* () {
    try {
      yield* steps();
    } catch (error) {
      rethrow(error);
    }
  });
}

/** The readers name options as the command spells them. This adds how code does. */
function rethrow(error: unknown): never {
  if (!(error instanceof InputError)) throw error;
  const names = [...new Set(error.message.match(/(?<=\s--|^--)[a-z-]+/g))]
    .map((flag) => flag.replace(/-(.)/g, (_, letter) => letter.toUpperCase()))
    .flatMap((name) =>
      name === "coverage" ? "parameters.coverage" : name in OPTION_KINDS ? name : []
    );
  throw names.length > 0
    ? new InputError(`${error.message} (In code: ${names.join(", ")}.)`)
    : error;
}
