import { join } from "node:path";
import { InputError } from "../base/errors.ts";
import { textChunks } from "../io/text.ts";
import { runSumo, type Sumo } from "./install.ts";

/** Seconds in which the streets fill, before the first step. */
export const WARM_UP = 300;

/** What is simulated. */
export interface Simulation {
  vehicles: number;
  seconds: number;
  step: number;
  seed: number;
}

/** The district of Berlin that SUMO ships. */
export function berlinOf({ home }: Sumo): string {
  return join(home, "tools", "game", "DRT", "osm.net.xml");
}

/** Whether a map is an OpenStreetMap extract. Throws unless it is that or a SUMO network. */
export async function isExtract(path: string, name: string): Promise<boolean> {
  const advice = `${name} is neither an OpenStreetMap extract in XML nor a SUMO network. ` +
    "Convert a .pbf file with: osmium cat FILE.pbf -o FILE.osm";
  if (/\.pbf$/i.test(path)) throw new InputError(advice);
  for await (const head of textChunks(path, { name })) {
    const root = /<(osm|net)[\s>]/.exec(head)?.[1];
    if (root) return root === "osm";
    break;
  }
  throw new InputError(advice);
}

/** No schema is fetched, and only errors are printed. */
const QUIET = "--xml-validation never --no-warnings";

/** Writes network.xml in `folder`: the streets of extract.osm there that are open to cars. */
export function convertExtract(sumo: Sumo, folder: string, signal: AbortSignal): Promise<void> {
  const command = `netconvert --osm-files extract.osm --output-file network.xml ${QUIET}
    --keep-edges.by-vclass passenger --keep-edges.components 1
    --geometry.remove --junctions.join --tls.guess-signals --tls.join`;
  return runSumo(sumo, command.split(/\s+/), folder, signal);
}

/**
 * Writes trace.xml in `folder`, from network.xml there. Trips run between random streets. There are
 * more than enough of them, and one starts only while fewer than `vehicles` are under way. A vehicle
 * that stands still for two minutes is taken out.
 */
export async function simulate(
  sumo: Sumo,
  { vehicles, seconds, step, seed }: Simulation,
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  const common = `--net-file network.xml --seed ${seed} --end ${WARM_UP + seconds + 1}`;
  const commands = [
    `randomTrips.py ${common} --output-trip-file trips.xml --period ${60 / vehicles}
      --vehicle-class passenger --length --lanes --no-validate`,
    // It drops the trips that have no route, which would start all the same and block a street.
    `duarouter ${common} --route-files trips.xml --output-file routes.xml --ignore-errors ${QUIET}
      --no-step-log`,
    `sumo ${common} --route-files routes.xml --max-num-vehicles ${vehicles} ${QUIET} --no-step-log
      --time-to-teleport 120 --time-to-teleport.remove
      --fcd-output trace.xml --fcd-output.attributes x,y
      --device.fcd.begin ${WARM_UP} --device.fcd.period ${step}`,
  ];
  for (const command of commands) await runSumo(sumo, command.split(/\s+/), folder, signal);
}
