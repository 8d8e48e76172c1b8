import { existsSync } from "node:fs";
import { join } from "node:path";
import { isRecord } from "../base/checks.ts";
import { InputError } from "../base/errors.ts";
import { parseRecord } from "./record.ts";
import { writeWhole } from "./write.ts";

/** What a notebook has among the project's committed results. */
export interface Committed {
  /** The SHA-256 of the code that made them. */
  code: string;
  /** From the project's root, with `/`. */
  files: string[];
}

const FILE = "notebooks/committed.json";
const FORMAT = "committed/1";

/** The committed results of each notebook, by its file's name; none if the project lists none. */
export function readCommitted(root: string): Record<string, Committed> {
  const file = join(root, FILE);
  if (!existsSync(file)) return {};
  const { notebooks } = parseRecord(FILE, Deno.readTextFileSync(file), FORMAT);
  if (isRecord(notebooks) && Object.values(notebooks).every(isCommitted)) {
    return notebooks as Record<string, Committed>;
  }
  throw new InputError(`${FILE}: expected "notebooks" to give the "code" and "files" of each.`);
}

/** Replaces the list that {@link readCommitted} reads. */
export function writeCommitted(root: string, notebooks: Record<string, Committed>): void {
  const sorted = Object.keys(notebooks).sort().map((name) => [name, notebooks[name]]);
  const record = { format: FORMAT, notebooks: Object.fromEntries(sorted) };
  writeWhole(join(root, FILE), `${JSON.stringify(record, null, 2)}\n`);
}

/** Whether a path from the root is listed. Case is ignored, as on Windows and macOS. */
export function isCommittedFile(root: string, path: string): boolean {
  return Object.values(readCommitted(root)).flatMap(({ files }) => files)
    .some((file) => file.toLowerCase() === path.toLowerCase());
}

function isCommitted(entry: unknown): boolean {
  return isRecord(entry) && typeof entry.code === "string" && Array.isArray(entry.files) &&
    entry.files.every((file) => typeof file === "string");
}
