import { cpSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

const ROOT = fileURLToPath(new URL("../..", import.meta.url));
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

/** The paper's seven figures at their full size, with two workers, on a copy of the project. */
export default async function () {
  const copy = await Deno.makeTempDir({ prefix: "offramp-figures-" });
  try {
    for (const part of ["deno.json", "deno.lock", "lib", "notebooks"]) {
      cpSync(join(ROOT, part), join(copy, part), { recursive: true });
    }
    // The first run installs Jupyter, which is no part of the measure.
    await reproduce(copy, [NOTEBOOKS[0], "--trials", "3"]);
    const { seconds, peak } = await reproduce(copy, [...NOTEBOOKS, "--workers", "2"]);
    return [
      {
        measure: "The seven figures, wall time",
        value: seconds,
        unit: "s",
        target: "about 120 s (at most 135)",
        met: seconds <= 135,
      },
      {
        measure: "Their peak memory, all processes together",
        value: peak / 1e6,
        unit: "MB",
        target: "under 1000 MB",
        met: peak < 1e9,
      },
    ];
  } finally {
    await Deno.remove(copy, { recursive: true });
  }
}
