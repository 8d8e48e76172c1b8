import type { CityParameters } from "../scenarios/city.ts";
import type { Scenario } from "../scenarios/scenario.ts";
import { drive as generated, type DriveOptions } from "../traffic/drive.ts";
import { readTraffic as fromFiles, type TrafficOptions } from "../traffic/read/read.ts";
import type { Traffic } from "../traffic/traffic.ts";
import { showTraffic } from "./views.ts";

/**
 * The moving traffic of a generated city, from the city's `time` on.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * import { city } from "offramp";
 * const traffic = drive(city(), { seconds: 10, step: 5 });
 * deepStrictEqual(await Array.fromAsync(traffic, ({ time }) => time), [0, 5, 10]);
 * ```
 */
export function drive(scenario: Scenario<CityParameters>, options: DriveOptions = {}): Traffic {
  return showTraffic(generated(scenario, options));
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
  return showTraffic(await fromFiles(options));
}
