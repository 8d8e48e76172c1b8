// @ts-nocheck Tests carry no types.
import { match, rejects } from "node:assert";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { readTraffic } from "../../lib/traffic/read/read.ts";

export const MAIN = fileURLToPath(new URL("../../lib/cli/main.ts", import.meta.url));

/** Runs `use` in a new folder that holds these files. */
export async function inFolder(files, use) {
  const folder = await Deno.makeTempDir();
  try {
    for (const [name, content] of Object.entries(files)) {
      await Deno.mkdir(dirname(join(folder, name)), { recursive: true });
      await Deno.writeFile(
        join(folder, name),
        typeof content === "string" ? new TextEncoder().encode(content) : content,
      );
    }
    return await use(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/**
 * Gives `use` the traffic of files with these contents. `network` and `roads` are contents too, and
 * `vehicles` may be a folder: `{ name: content }`.
 */
export function withTraffic(sites, vehicles, { network, roads, ...options }, use) {
  const given = Object.entries({ sites, vehicles, network, roads })
    .filter(([, content]) => content !== undefined);
  const files = Object.fromEntries(
    given.flatMap(([name, content]) =>
      content.constructor === Object
        ? Object.entries(content).map(([file, text]) => [`${name}/${file}`, text])
        : [[name, content]]
    ),
  );
  return inFolder(files, async (folder) => {
    const paths = Object.fromEntries(given.map(([name]) => [name, join(folder, name)]));
    return await use(await readTraffic({ ...paths, ...options }));
  });
}

export const read = (sites, vehicles, options = {}) =>
  withTraffic(sites, vehicles, options, (traffic) => Array.fromAsync(traffic));

/** The steps, their times, and all the notes as one text. */
export const readNoted = (sites, vehicles, options = {}) =>
  withTraffic(sites, vehicles, options, async (traffic) => {
    const steps = await Array.fromAsync(traffic);
    return { steps, times: steps.map(({ time }) => time), notes: traffic.notes.join("\n") };
  });

export const refuses = (sites, vehicles, message, options) =>
  rejects(read(sites, vehicles, options), (error) => {
    match(error.name, /InputError/, error.stack);
    match(error.message, message);
    return true;
  });

export const csv = (rows, header = "time,id,x,y") => `${header}\n${rows.join("\n")}\n`;

export const SITES = "id,x,y\nA,1000.5,200\nB,1300,250.25\n";
export const CARS = "time,id,x,y\n0,a,1010.5,210\n0,b,1290,240\n1,a,1020.5,210\n";

/** Floating-car data from `[time, text]` steps. `config` goes into its leading comment. */
export function fcd(steps, config) {
  const comment = config === undefined ? "" : `<!-- <fcd-output value="t.xml"/> ${config} -->\n`;
  const body = steps.map(([time, text]) => `<timestep time="${time}">${text}</timestep>\n`).join(
    "",
  );
  return `<?xml version="1.0" encoding="UTF-8"?>\n${comment}<fcd-export>\n${body}</fcd-export>\n`;
}

export const car = (id, x, y) => `<vehicle id="${id}" x="${x}" y="${y}"/>`;

/** In UTM zone 33, whose point (500000, 0) is 15° east on the equator. J1 is at 15° E, 45° N. */
export const NETWORK = `<net>
<location netOffset="-499000,-4982000.4" convBoundary="0,0,2000,2000" projParameter="+proj=utm +zone=33 +datum=WGS84"/>
<edge id=":inner" function="internal"><lane shape="0,0 1,1"/></edge>
<edge id="straight" from="J1" to="J2"><lane/></edge>
<edge id="bent" from="J2" to="J1" shape="1200,950 1100,990,5 1000,950"><lane disallow="tram"/></edge>
<edge id="path" from="J2" to="J1"><lane allow="pedestrian bicycle"/></edge>
<junction id="J1" type="traffic_light" x="1000" y="950"/>
<junction id="J2" type="priority" x="1200" y="950"/>
</net>`;

export const places = (list) => list.map(({ id, x, y }) => [id, x, y]);
