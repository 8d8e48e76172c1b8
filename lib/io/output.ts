import { existsSync } from "node:fs";
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from "node:path";
import { InputError } from "../base/errors.ts";
import { warn } from "../base/warn.ts";
import { inKernel } from "../host/display.ts";
import { isCommittedFile } from "./committed.ts";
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

/** A path as it is written from the project's root, with `/`; nothing if it leads outside. */
function fromRoot(path: string): string | undefined {
  const root = projectRoot();
  const inside = relative(root, resolve(root, path));
  const parts = inside.split(sep);
  return isAbsolute(inside) || parts[0] === ".." ? undefined : parts.join("/");
}

/**
 * Where a path is looked for, in order; it is written to the first. `reproduce` collects a
 * notebook's files in OFFRAMP_STAGING, and moves them into the project once every cell has run.
 */
function places(path: string): string[] {
  const target = resolve(projectRoot(), path);
  const inside = fromRoot(path);
  const staging = Deno.env.get("OFFRAMP_STAGING");
  return staging && inside !== undefined ? [join(staging, inside), target] : [target];
}

/**
 * The path in results/ that a notebook uses in place of a committed file's. Only `reproduce` knows
 * that a notebook ran unchanged and from top to bottom, and it then sets OFFRAMP_REPLACE.
 */
function substitute(path: string): string | undefined {
  if (!inKernel() || Deno.env.get("OFFRAMP_REPLACE")) return undefined;
  const inside = fromRoot(path);
  return inside && isCommittedFile(projectRoot(), inside) ? `results/${inside}` : undefined;
}

/** The substitutes that this kernel has written. */
const written = new Set<string>();

/**
 * Writes a file such as `figures/x.svg` under the project's root, with its folders, and returns the
 * path that it wrote. A reader sees the old file or the new one, never a part.
 */
export function writeOutput(path: string, content: Uint8Array | string): string {
  const target = substitute(path) ?? path;
  try {
    writeWhole(places(target)[0], content);
  } catch (error) {
    throw new InputError(`Cannot write ${target}: ${causeOf(error)}.`, { cause: error });
  }
  if (target !== path) {
    written.add(target);
    console.log("%s", `Wrote ${target}; the committed file is kept.`);
  }
  return target;
}

/**
 * The text of a file that {@link writeOutput} wrote, in this run or an earlier one. A notebook gets
 * what it last saved, but `reproduce` never depends on what an earlier run left in results/.
 */
export async function readOutput(path: string): Promise<string> {
  const own = substitute(path);
  if (own && written.has(own)) return await read(own);
  if (own && !Deno.env.get("OFFRAMP_STAGING") && existsSync(places(own)[0])) {
    warn(`reading ${own}, which an earlier run wrote. Delete it to read the committed ${path}.`);
    return await read(own);
  }
  return await read(path);
}

function read(path: string): Promise<string> {
  const candidates = places(path);
  return readText(candidates.find((file) => existsSync(file)) ?? candidates[0], { name: path });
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
