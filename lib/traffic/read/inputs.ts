import { InputError } from "../../base/errors.ts";
import type { Road } from "../../model/instance.ts";
import { OptionError } from "./errors.ts";
import { openFleet } from "./fleet.ts";
import { type Network, signalsOf } from "./formats/network.ts";
import { openFile } from "./formats/open.ts";
import { Notes } from "./notes.ts";
import type { FileOptions } from "./options.ts";
import type { Reading, Source } from "./source.ts";

/** The user's files, each in its part. */
export interface Inputs {
  sites: Source;
  vehicles: Source;
  network?: Network;
  roads?: { name: string; lines: readonly Road[]; geoJson: boolean };
  notes: Notes;
}

const isNetwork = (file?: Source | Network): file is Network => !!file && "signals" in file;

/** Opens each file, and checks that it can play its part. Messages call it by its path as given. */
export async function openInputs(
  options: FileOptions,
  resolve: (path: string) => string,
): Promise<Inputs> {
  const notes = new Notes(), tally = notes.tally();
  const open = async (
    name: string,
    role: Reading["role"],
    given = options,
  ): Promise<Source | Network> => {
    // A file is read more than once, so a case is new only if it lies beyond the last of its kind.
    const lastAt = new Map<string, number>();
    const note = (text: string, at = 0): void => {
      if (at <= (lastAt.get(text) ?? -1)) return;
      lastAt.set(text, at);
      tally(at > 0 ? `${name}, ${counts} ${at}` : name, text);
    };
    let counts = "feature";
    const onGuess = (encoding: string, confident: boolean): void => {
      note(`not UTF-8, and read as ${encoding}; --encoding names another`);
      if (!confident) reading.doubtfulEncoding = encoding;
    };
    const text = { name, encoding: options.encoding, onGuess };
    const reading: Reading = { path: resolve(name), name, role, options: given, text, note };
    const file = await openFile(reading);
    if (!isNetwork(file)) counts = file.counts;
    return file;
  };
  const sites = await open(options.sites, "site");
  const vehicles = await openFleet(options, resolve, notes, async (name) => {
    const file = await open(name, "vehicle");
    if (!isNetwork(file)) return file;
    throw new OptionError(
      `${name} is a SUMO network, and has no vehicles. Give it as --sites or --network.`,
      ["sites", "network"],
    );
  });
  if (!isNetwork(sites) && sites.fields.time) {
    throw new OptionError(
      `${sites.name} is a trace of vehicles, not a list of sites. Give it as --vehicles.`,
      ["vehicles"],
    );
  }
  const plain = { ...options, siteColumns: { id: "none", cpuHz: "none" } };
  const [given, roads] = await Promise.all(
    [options.network, options.roads].map((name) =>
      name === undefined ? undefined : open(name, "site", plain)
    ),
  );
  if (given && !isNetwork(given)) {
    throw new OptionError(`--network: ${given.name} is no SUMO network.`, ["network"]);
  }
  if (roads && !roads.roads?.length) {
    throw new InputError(`${roads.name} has no roads: expected GeoJSON lines or a SUMO network.`);
  }
  const network = [given, sites, roads].find(isNetwork);
  const drawn = roads ?? network ?? sites;
  return {
    sites: isNetwork(sites) ? signalsOf(sites) : sites,
    vehicles,
    network,
    roads: drawn.roads && { name: drawn.name, lines: drawn.roads, geoJson: !isNetwork(drawn) },
    notes,
  };
}
