import { existsSync, readdirSync } from "node:fs";
import { join, relative } from "node:path";
import { writeFigureIndex } from "../figures/gallery.ts";
import { writeOutput } from "../io/output.ts";
import { InputError, unknownName } from "../base/errors.ts";
import { execute } from "./execute.ts";
import type { Jupyter } from "./jupyter.ts";

/** The notebooks whose file names contain one of `names`, or all without names, in their order. */
export function findNotebooks(root: string, names: readonly string[]): string[] {
  const folder = join(root, "notebooks");
  const all = (existsSync(folder) ? readdirSync(folder) : [])
    .filter((file) => file.endsWith(".ipynb") && !file.startsWith(".")).sort();
  if (all.length === 0) throw new InputError(`There are no notebooks in ${folder}.`);
  // A shell completes a name to its path.
  const parts = names.map((name) => name.replace(/^(.*[\\/])?notebooks[\\/]/, ""));
  for (const part of parts) {
    if (all.some((file) => file.includes(part))) continue;
    throw unknownName("notebook", part, all.map((file) => file.replace(/\.ipynb$/, "")));
  }
  return all.filter((file) => parts.length === 0 || parts.some((part) => file.includes(part)));
}

/**
 * Runs one notebook. What it saves goes to a staging folder, and replaces the project's files,
 * along with the notebook itself, only after its last cell has run.
 */
export async function reproduce(
  root: string,
  name: string,
  { python, env }: Jupyter,
  signal: AbortSignal,
): Promise<void> {
  const file = join(root, "notebooks", name);
  const before = await Deno.readTextFile(file);
  const staging = await Deno.makeTempDir({ prefix: "offramp-" });
  try {
    const after = await execute(
      file,
      { python, env: { ...env, OFFRAMP_STAGING: staging } },
      signal,
    );
    if (await Deno.readTextFile(file).catch(() => undefined) !== before) {
      throw new InputError(`${name} was changed while it ran, and is left as it is now.`);
    }
    for (const entry of readdirSync(staging, { recursive: true, withFileTypes: true })) {
      if (!entry.isFile()) continue;
      const staged = join(entry.parentPath, entry.name);
      writeOutput(relative(staging, staged), await Deno.readFile(staged));
    }
    if (after !== before) writeOutput(join("notebooks", name), after);
    await writeFigureIndex();
  } finally {
    await Deno.remove(staging, { recursive: true });
  }
}
