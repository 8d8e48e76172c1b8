import { existsSync, readFileSync, renameSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../model/errors.ts";
import { parseRecord, toJson } from "../record.ts";
import { difference, STUDY_FORMAT } from "./identity.ts";

/** What a study writes, and so must not find in a folder that is not yet its own. */
const OWNED = ["parts", "slurm", "results.csv", "results.parquet", "results.json"];

/**
 * Makes `folder` the study's and locks it, or refuses it and changes nothing. The system holds the
 * lock for this process, so none is left behind by a crash.
 */
export async function claim(
  folder: string,
  identity: Record<string, unknown>,
): Promise<Disposable> {
  checkOwner(folder, identity);
  await Deno.mkdir(folder, { recursive: true });
  const lock = await Deno.open(join(folder, "study.lock"), { create: true, write: true });
  try {
    if (!await lock.tryLock(true)) {
      throw new InputError(`${folder} is in use by another run. Wait for it, or stop it.`);
    }
    if (!checkOwner(folder, identity)) replace(join(folder, "study.json"), toJson(identity));
    return lock;
  } catch (error) {
    lock.close();
    throw error;
  }
}

/** Whether the folder holds this study already. Throws if it holds another. */
export function checkOwner(folder: string, identity: Record<string, unknown>): boolean {
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new InputError(`${folder} is a file, and a study needs a folder.`);
  }
  const file = join(folder, "study.json");
  if (!existsSync(file)) {
    const found = OWNED.find((name) => existsSync(join(folder, name)));
    if (!found) return false;
    throw new InputError(`${folder} holds ${found}, but no study.json. Choose another folder.`);
  }
  const differs = difference(parseRecord(file, readFileSync(file, "utf8"), STUDY_FORMAT), identity);
  if (!differs) return true;
  throw new InputError(`${folder} holds a different study: ${differs}. Choose another folder.`);
}

/** Writes a small file in one step, and through to the disk. */
export function replace(file: string, text: string): void {
  writeFileSync(`${file}.tmp`, text, { flush: true });
  renameSync(`${file}.tmp`, file);
}

/** The system's reason for a failed read or write, if `error` is one. */
export function systemCause(error: unknown): string | undefined {
  if (!(error instanceof Error) || error instanceof InputError) return undefined;
  const [, ofDeno, ofNode] = /^(?:(.*?) \(os error \d+\)|E[A-Z]+: ([^,]*))/.exec(error.message) ??
    [];
  return (ofDeno ?? ofNode)?.toLowerCase();
}
