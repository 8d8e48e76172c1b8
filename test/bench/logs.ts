// @ts-nocheck Tests carry no types.
// Resamples GPS logs with a file for each taxi, newest row first: longer ones, and a larger fleet.
import { join } from "node:path";
import { inOwnProcess } from "./process.ts";

/** Each taxi reports every 15 s, at moments of its own, as it circles. */
async function measure(folder, taxis, reports) {
  const logs = join(folder, `${taxis}-${reports}`);
  await Deno.mkdir(logs);
  for (let taxi = 0; taxi < taxis; taxi++) {
    const rows = Array.from({ length: reports }, (_, n) => {
      const time = 1.6e9 + 15 * n + taxi % 15, angle = n / 10 + taxi;
      const [x, y] = [Math.cos(angle), Math.sin(angle)].map((part) =>
        (2000 + 1000 * part).toFixed(1)
      );
      return `${time},${x},${y}\n`;
    });
    await Deno.writeTextFile(
      join(logs, `taxi-${taxi}.csv`),
      `time,x,y\n${rows.reverse().join("")}`,
    );
  }
  const files = ["--sites", join(folder, "sites.csv"), "--vehicles", logs];
  return inOwnProcess(import.meta.resolve("./traces.ts"), ...files, "--resample", 60);
}

export default async function () {
  const folder = await Deno.makeTempDir();
  try {
    await Deno.writeTextFile(join(folder, "sites.csv"), "x,y\n3000,2000\n1000,2000\n");
    const base = await measure(folder, 200, 2500);
    const longer = await measure(folder, 200, 10_000), larger = await measure(folder, 5000, 100);
    const memory = longer.megabytes / base.megabytes;
    return [
      { measure: "Resampling 2 million rows of 200 taxis", value: longer.seconds, unit: "s" },
      { measure: "Its peak memory", value: longer.megabytes, unit: "MB" },
      {
        measure: "Memory, against logs a quarter as long",
        value: memory,
        unit: "×",
        target: "≤ 1.25",
        met: memory <= 1.25,
      },
      {
        measure: "Memory of 5,000 taxis, against 200 with as many rows",
        value: larger.megabytes / base.megabytes,
        unit: "×",
      },
    ];
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}
