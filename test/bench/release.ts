import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

/** The commit of version 0.1.0. */
const RELEASE = "870c398";

export const ROOT = fileURLToPath(new URL("../../", import.meta.url));

function succeeds(command, ...args) {
  try {
    return new Deno.Command(command, { args, cwd: ROOT }).outputSync().success;
  } catch {
    return false;
  }
}

/** Runs a benchmark beside version 0.1.0, whose files are in the folder that it is given. */
export async function besideRelease(benchmark) {
  const folder = await Deno.makeTempDir(), archive = join(folder, "release.tar");
  try {
    const unpacked = succeeds("git", "archive", "--output", archive, RELEASE) &&
      succeeds("tar", "-xf", archive, "-C", folder);
    if (!unpacked) return [{ measure: "Version 0.1.0: git cannot give it", value: NaN }];
    return await benchmark(folder);
  } finally {
    await Deno.remove(folder, { recursive: true });
  }
}

/** The library in such a folder. */
export function libraryIn(folder) {
  return import(pathToFileURL(join(folder, "lib/mod.ts")).href);
}
