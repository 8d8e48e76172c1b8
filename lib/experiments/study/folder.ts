import { existsSync, readFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../base/errors.ts";
import { lockAdvice, tryLock } from "../../io/lock.ts";
import { parseRecord, toJson } from "../../io/record.ts";
import { writeWhole } from "../../io/write.ts";
import type { Plan } from "../plan.ts";
import { difference, identityOf, STUDY_FORMAT } from "./identity.ts";

/** What a study writes, and so must not find in a folder that is not yet its own. */
const OWNED = ["parts", "slurm", "results.csv", "results.parquet", "results.json"];

/** Makes `folder` the study's and locks it, or refuses it and changes nothing. */
export async function lockFolder(
  folder: string,
  plan: Plan,
): Promise<Disposable> {
  checkOwner(folder, plan);
  await Deno.mkdir(folder, { recursive: true });
  const path = join(folder, "study.lock");
  const lock = await tryLock(path);
  if (!lock) {
    throw new InputError(
      `${folder} is in use by another run. Wait for it, or stop it.${lockAdvice(path)}`,
    );
  }
  try {
    if (!checkOwner(folder, plan)) writeWhole(join(folder, "study.json"), toJson(identityOf(plan)));
    return lock;
  } catch (error) {
    lock[Symbol.dispose]();
    throw error;
  }
}

/** Whether the folder holds this study already. Throws if it holds another. */
export function checkOwner(folder: string, plan: Plan): boolean {
  if (existsSync(folder) && !statSync(folder).isDirectory()) {
    throw new InputError(`${folder} is a file, and a study needs a folder.`);
  }
  const file = join(folder, "study.json");
  if (!existsSync(file)) {
    const found = OWNED.find((name) => existsSync(join(folder, name)));
    if (!found) return false;
    throw new InputError(`${folder} holds ${found}, but no study.json. Choose another folder.`);
  }
  const differs = difference(parseRecord(file, readFileSync(file, "utf8"), STUDY_FORMAT), plan);
  if (!differs) return true;
  throw new InputError(`${folder} holds a different study: ${differs}. Choose another folder.`);
}
