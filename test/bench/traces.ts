// @ts-nocheck Tests carry no types.
// Imports a generated SUMO trace of about 1 GB (or OFFRAMP_TRACE_MB), and a tenth of it.
import { join } from "node:path";
import { inOwnProcess, report } from "./process.ts";

const VEHICLES = 1000;

/** Vehicles cross a 3 km square in five minutes and are replaced, so ids never stop coming. */
async function writeTrace(path, megabytes) {
  await Deno.writeTextFile(path, "<fcd-export>\n");
  for (let time = 0, size = 0; size < megabytes * 1e6; time++) {
    let text = `    <timestep time="${time}.00">\n`;
    for (let n = 0; n < VEHICLES; n++) {
      const age = time + 7 * n, x = (age % 300 * 10).toFixed(2), y = (3 * n).toFixed(2);
      text +=
        `        <vehicle id="flow_${n}.${
          Math.floor(age / 300)
        }" x="${x}" y="${y}" angle="90.00" ` +
        `type="DEFAULT_VEHTYPE" speed="10.00" pos="${x}" lane="street_${n}_0" slope="0.00"/>\n`;
    }
    await Deno.writeTextFile(path, `${text}    </timestep>\n`, { append: true });
    size += text.length;
  }
  await Deno.writeTextFile(path, "</fcd-export>\n", { append: true });
}

async function measure(folder, megabytes) {
  const trace = join(folder, "trace.xml");
  await writeTrace(trace, megabytes);
  return inOwnProcess(import.meta.url, "--sites", join(folder, "sites.csv"), "--vehicles", trace);
}

export default async function () {
  const megabytes = Number(Deno.env.get("OFFRAMP_TRACE_MB") ?? 1000);
  const folder = await Deno.makeTempDir();
  try {
    const sites = Array.from(
      { length: 49 },
      (_, n) => `${n % 7 * 500},${Math.floor(n / 7) * 500}\n`,
    );
    await Deno.writeTextFile(join(folder, "sites.csv"), `x,y\n${sites.join("")}`);
    const small = await measure(folder, megabytes / 10), large = await measure(folder, megabytes);
    const time = large.seconds / small.seconds, memory = large.megabytes / small.megabytes;
    return [
      { measure: `Import of a ${megabytes} MB trace`, value: large.seconds, unit: "s" },
      { measure: "Its peak memory", value: large.megabytes, unit: "MB" },
      {
        measure: "Time, against a tenth of it",
        value: time,
        unit: "×",
        target: "≤ 12",
        met: time <= 12,
      },
      {
        measure: "Memory, against a tenth of it",
        value: memory,
        unit: "×",
        target: "≤ 1.25",
        met: memory <= 1.25,
      },
    ];
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

if (import.meta.main) {
  const { main } = await import("../../lib/cli/import.ts");
  const start = performance.now();
  await main(Deno.args);
  report({ seconds: (performance.now() - start) / 1000 });
}
