import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../base/errors.ts";
import { causeOf } from "./system_error.ts";
import { readText } from "./text.ts";
import { writeWhole } from "./write.ts";

/**
 * The folder that holds figures/ and data/: the working directory or, from inside a project's
 * notebooks/, that project.
 */
export function projectRoot(): string {
  const here = Deno.cwd();
  for (let folder = here; folder !== dirname(folder); folder = dirname(folder)) {
    if (basename(folder) !== "notebooks") continue;
    const parent = dirname(folder);
    if (["deno.json", "deno.jsonc"].some((name) => existsSync(join(parent, name)))) return parent;
  }
  return here;
}

/**
 * Where a path is looked for, in order; it is written to the first. `reproduce` collects a
 * notebook's files in OFFRAMP_STAGING, and moves them into the project once every cell has run.
 */
function places(path: string): string[] {
  const root = projectRoot();
  const target = resolve(root, path);
  const inside = relative(root, target);
  const staging = Deno.env.get("OFFRAMP_STAGING");
  const outside = isAbsolute(inside) || inside.split(sep)[0] === "..";
  return staging && !outside ? [join(staging, inside), target] : [target];
}

/**
 * Writes a file such as `figures/x.svg` under the project's root, with its folders. A reader sees
 * the old file or the new one, never a part.
 */
export function writeOutput(path: string, content: Uint8Array | string): void {
  try {
    writeWhole(places(path)[0], content);
  } catch (error) {
    throw new InputError(`Cannot write ${path}: ${causeOf(error)}.`, { cause: error });
  }
}

/** The text of a file that {@link writeOutput} wrote, in this run or an earlier one. */
export async function readOutput(path: string): Promise<string> {
  const candidates = places(path);
  return await readText(candidates.find((file) => existsSync(file)) ?? candidates[0], {
    name: path,
  });
}

/** The sorted names of the files in a folder such as `data`; none if there is no such folder. */
export async function listOutputs(folder: string): Promise<string[]> {
  const names = new Set<string>();
  for (const place of places(folder).filter((place) => existsSync(place))) {
    for await (const { name, isDirectory } of Deno.readDir(place)) {
      if (!isDirectory && !name.startsWith(".")) names.add(name);
    }
  }
  return [...names].sort();
}
