import { isRecord } from "../../base/checks.ts";
import { InputError, show } from "../../base/errors.ts";
import { configure, type Overrides } from "../../parameters/configure.ts";
import type { TableParameters } from "../../scenarios/table.ts";
import { toTraffic, type Traffic } from "../traffic.ts";
import { OptionError } from "./errors.ts";
import { openFiles } from "./files.ts";
import { checkFileOptions, type FileOptions } from "./options.ts";
import { DRAWN } from "./parameters.ts";

/** The options of {@link readTraffic}. */
export interface TrafficOptions extends FileOptions {
  /** Changes to the paper's table, from which is drawn what the files do not give. */
  parameters?: Overrides<TableParameters>;
}

/** The user's sites and vehicles, as an instance for each time step. */
export async function readTraffic(options: TrafficOptions): Promise<Traffic> {
  if (!isRecord(options)) {
    throw new InputError(`readTraffic: expected { sites, vehicles }, found ${show(options)}.`);
  }
  const { parameters = {}, ...given } = options;
  checkFileOptions(given);
  const table = configure(DRAWN, parameters).parameters;
  const files = await openFiles(given, table, Object.keys(parameters)).catch(rethrow);
  const label = "Sites and vehicles from files.";
  const settings = { seed: 1, ...given, parameters: table };
  const notes = files.notes();
  return toTraffic({ label, coverage: table.coverage, settings, notes }, async function* () {
    try {
      yield* files.steps();
    } catch (error) {
      rethrow(error);
    } finally {
      notes.splice(0, notes.length, ...files.notes());
    }
  });
}

/** The readers name options as the command spells them. This adds how code does. */
function rethrow(error: unknown): never {
  if (!(error instanceof OptionError) || error.options.length === 0) throw error;
  throw new InputError(`${error.message} (In code: ${error.options.join(", ")}.)`);
}
