import { createHash } from "node:crypto";
import { existsSync, readdirSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { finish, ROOT, start } from "../lab/support.ts";

export const MAIN = join(ROOT, "lib/cli/main.ts");

/** Starts `sweep` for a user who stands in `cwd`. */
export function startSweep(cwd, args, env) {
  return start(cwd, ["deno", "run", "-A", MAIN, "sweep", ...args], env);
}

/** Writes a sweep file, and runs `sweep` on it to its end. */
export function runSweep(cwd, study, out, args = [], env = {}) {
  Deno.writeTextFileSync(join(cwd, "sweep.json"), JSON.stringify(study));
  return finish(startSweep(cwd, ["sweep.json", "--out", out, ...args], env));
}

/** A digest of each of a study's three results. */
export function resultsOf(...folder) {
  return ["csv", "parquet", "json"].map((ending) =>
    createHash("sha256").update(readFileSync(join(...folder, `results.${ending}`))).digest("hex")
  );
}

/** Every file of a folder, with its content and the time of its last change. */
export function snapshot(folder) {
  return readdirSync(folder, { recursive: true }).sort().map((name) => {
    const stat = statSync(join(folder, name));
    return [name, stat.mtimeMs, stat.isFile() && readFileSync(join(folder, name), "hex")];
  });
}

/** The lines of a file, or none if it is not there. */
export function linesOf(...path) {
  const file = join(...path);
  return existsSync(file) ? readFileSync(file, "utf8").split("\n").filter(Boolean) : [];
}

/**
 * Writes a solver module that runs every task locally. It notes each call in calls.txt. At the
 * trial that a file `hold` names it waits until that file is gone, and at that of `fail` it throws.
 */
export function writeProbe(folder) {
  const source = `
    const at = (name) => new URL(name, import.meta.url);
    const names = (file, trial) => {
      try { return Deno.readTextFileSync(at(file)) === String(trial); } catch { return false; }
    };
    export default function probe({ vehicles }, { trial, checkpoint }) {
      Deno.writeTextFileSync(at("calls.txt"), vehicles.length + ":" + trial + "\\n", { append: true });
      if (names("fail", trial)) throw new Error("told to fail");
      while (names("hold", trial)) {
        checkpoint();
        Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 20);
      }
      return vehicles.map(() => null);
    }`;
  Deno.writeTextFileSync(join(folder, "probe.js"), source);
  return { module: "probe.js" };
}

/** A solver that runs every task locally. */
export function allLocal({ vehicles }) {
  return vehicles.map(() => null);
}
