import { createHash } from "node:crypto";
import { existsSync, readdirSync } from "node:fs";
import { join, relative, sep } from "node:path";
import { writeFigureIndex } from "../figures/gallery.ts";
import { type Committed, isCommittedFile, readCommitted, writeCommitted } from "../io/committed.ts";
import { writeOutput } from "../io/output.ts";
import { InputError, unknownName } from "../base/errors.ts";
import { execute, Skipped } from "./execute.ts";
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

/** How to run a notebook. */
export interface Run {
  /** In place of the notebook's own number. */
  trials?: number;
  /** Whether to replace its committed results even if its code or its trials are other ones. */
  update: boolean;
  signal: AbortSignal;
  /** It waits for this, while Python starts. */
  turn: Promise<void>;
}

/**
 * Runs one notebook. What it saves goes to a staging folder, and replaces the project's files,
 * along with the notebook itself, only after its last cell has run. Returns a note for the user if
 * committed results were kept, or if the notebook was skipped.
 */
export async function reproduce(
  root: string,
  name: string,
  { python, env }: Jupyter,
  { trials, update, signal, turn }: Run,
): Promise<string | undefined> {
  const file = join(root, "notebooks", name);
  const before = await Deno.readTextFile(file);
  const committed = readCommitted(root)[name];
  const isEdited = committed?.code !== codeHash(before);
  const replaces = update || !isEdited && trials === undefined;
  const staging = await Deno.makeTempDir({ prefix: "offramp-" });
  try {
    const settings = {
      OFFRAMP_STAGING: staging,
      OFFRAMP_TRIALS: String(trials ?? ""),
      OFFRAMP_REPLACE: replaces ? "1" : "",
    };
    const after = await execute(file, { python, env: { ...env, ...settings } }, signal, turn);
    if (await Deno.readTextFile(file).catch(() => undefined) !== before) {
      throw new InputError(`${name} was changed while it ran, and is left as it is now.`);
    }
    const files = await moveIntoProject(staging);
    if (after !== before) writeOutput(join("notebooks", name), after);
    if (update) commit(root, name, { code: codeHash(after), files });
    const diverted = files.filter((path) =>
      path.startsWith("results/") && isCommittedFile(root, path.slice("results/".length))
    );
    if (diverted.length === 0) return void await writeFigureIndex();
    const edit = committed ? "its code has changed" : "they are another notebook's";
    return `Kept the committed results, because ${isEdited ? edit : "of --trials"} ` +
      `(--update replaces them). Wrote:\n${diverted.map((path) => `  ${path}`).join("\n")}`;
  } catch (error) {
    if (!(error instanceof Skipped)) throw error;
    return `${name} is skipped, and its committed results stay. ${error.message}`;
  } finally {
    await Deno.remove(staging, { recursive: true });
  }
}

/** Returns the files' paths from the project's root. */
async function moveIntoProject(staging: string): Promise<string[]> {
  const files = readdirSync(staging, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(staging, join(entry.parentPath, entry.name)).replaceAll(sep, "/"));
  for (const path of files) writeOutput(path, await Deno.readFile(join(staging, path)));
  return files.sort();
}

/** Lists a notebook's results as committed. A file that this run skipped stays listed. */
function commit(root: string, name: string, { code, files }: Committed): void {
  const all = readCommitted(root);
  const earlier = (all[name]?.files ?? []).filter((path) => existsSync(join(root, path)));
  all[name] = { code, files: [...new Set([...earlier, ...files])].sort() };
  const present = Object.entries(all).filter(([one]) => existsSync(join(root, "notebooks", one)));
  writeCommitted(root, Object.fromEntries(present));
}

/** Changes with a notebook's code, but not with its prose, its outputs or its empty cells. */
export function codeHash(notebook: string): string {
  let code: string[];
  try {
    const cells: { cell_type: string; source: string | string[] }[] = JSON.parse(notebook).cells;
    code = cells.filter((cell) => cell.cell_type === "code")
      .map(({ source }) => [source].flat().join("").trim()).filter(Boolean);
  } catch {
    return ""; // Running it will say what is wrong.
  }
  return createHash("sha256").update(JSON.stringify(code)).digest("hex");
}
