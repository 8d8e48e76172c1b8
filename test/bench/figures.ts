import { cpSync } from "node:fs";
import { join } from "node:path";
import { besideRelease, ROOT } from "./release.ts";

const NOTEBOOKS = ["02-", "03-", "04-", "05-", "06-", "07-", "08-"];

/** The resident bytes of a process and all that it started. Shared pages count in each of them. */
async function treeBytes(root: number): Promise<number> {
  const { stdout } = await new Deno.Command("ps", { args: ["-A", "-o", "pid=,ppid=,rss="] })
    .output();
  const processes = new TextDecoder().decode(stdout).trim().split("\n")
    .map((line) => line.trim().split(/\s+/).map(Number));
  const family = new Set([root]);
  for (const member of family) {
    for (const [pid, parent] of processes) if (parent === member) family.add(pid);
  }
  return processes.reduce((sum, [pid, , kib]) => sum + (family.has(pid) ? 1024 * kib : 0), 0);
}

async function reproduce(cwd: string, args: string[]): Promise<{ seconds: number; peak: number }> {
  const start = performance.now();
  const child = new Deno.Command(Deno.execPath(), {
    args: ["task", "reproduce", ...args],
    cwd,
    stdout: "null",
    stderr: "piped",
  }).spawn();
  let peak = 0;
  let sampled = Promise.resolve();
  const timer = setInterval(() => {
    sampled = treeBytes(child.pid).then((bytes) => void (peak = Math.max(peak, bytes)));
  }, 250);
  const { success, stderr } = await child.output();
  const seconds = (performance.now() - start) / 1000;
  clearInterval(timer);
  await sampled;
  if (!success) throw new Error(`reproduce failed:\n${new TextDecoder().decode(stderr)}`);
  return { seconds, peak };
}

/** A race of `reproduce` against version 0.1.0, each with two workers on a copy of its project. */
export function raceNotebooks(names, install) {
  return besideRelease(async (release) => {
    const copy = await Deno.makeTempDir({ prefix: "offramp-figures-" });
    try {
      for (const part of ["deno.json", "deno.lock", "lib", "notebooks", "data", "docs"]) {
        cpSync(join(ROOT, part), join(copy, part), { recursive: true });
      }
      // The first run installs Jupyter and SUMO, which is no part of the measure.
      await reproduce(copy, [NOTEBOOKS[0], ...install, "--trials", "3"]);
      await reproduce(release, [NOTEBOOKS[0], "--trials", "3"]);
      const args = [...names, "--workers", "2"];
      return [await reproduce(copy, args), await reproduce(release, args)];
    } finally {
      await Deno.remove(copy, { recursive: true });
    }
  });
}

/** The rows of such a race, in which the time may be `most` of that in 0.1.0. */
export function raceRows(name, [now, before], most, mostBytes) {
  if (!before) return [now];
  const memory = mostBytes && { target: `< ${mostBytes / 1e6}`, met: now.peak < mostBytes };
  const value = now.seconds / before.seconds;
  return [
    { measure: name, value: now.seconds, unit: "s" },
    {
      measure: "Over the time in 0.1.0",
      value,
      unit: "×",
      target: `≤ ${most}`,
      met: value <= most,
    },
    {
      measure: "Peak memory, all processes together",
      value: now.peak / 1e6,
      unit: "MB",
      ...memory,
    },
    { measure: "The same in 0.1.0", value: before.peak / 1e6, unit: "MB" },
  ];
}

/** The paper's seven figures at their full size. */
export default async function () {
  return raceRows("The seven figures", await raceNotebooks(NOTEBOOKS, []), 0.5, 1e9);
}
