import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import process from "node:process";

/**
 * Takes the lock of this path until it is disposed of, or returns nothing if another run has it.
 * The system holds the lock, so a crash leaves none behind. Where the file system has no locks, as
 * Lustre without `flock`, the file PATH.owner names the process that has it.
 */
export async function tryLock(path: string): Promise<Disposable | undefined> {
  const file = await Deno.open(path, { create: true, write: true });
  const locked = await file.tryLock(true).catch(() => "unsupported" as const);
  if (locked === true) return file;
  file.close();
  return locked === "unsupported" ? lockByOwnerFile(ownerFile(path)) : undefined;
}

/** For the end of a message about a lock that is taken: how to free one that a crash may have left. */
export function lockAdvice(path: string): string {
  const file = ownerFile(path);
  if (!existsSync(file)) return "";
  const owner = ownerIn(file);
  const who = owner ? `the process ${owner.pid} on ${owner.host}` : "that run";
  return ` This file system has no locks: if ${who} has ended, delete ${file}.`;
}

function ownerFile(path: string): string {
  return `${path}.owner`;
}

function lockByOwnerFile(file: string): Disposable | undefined {
  if (isAbandoned(file)) {
    // Of two runs that find it abandoned, the slower must not remove the faster one's new file.
    using removing = createExclusively(`${file}.removing`);
    if (removing && isAbandoned(file)) rmSync(file);
  }
  return createExclusively(file);
}

function createExclusively(file: string): Disposable | undefined {
  try {
    writeFileSync(file, `${Deno.pid} ${hostname()}\n`, { flag: "wx" });
  } catch (error) {
    if ((error as { code?: string }).code === "EEXIST") return undefined;
    throw error;
  }
  return { [Symbol.dispose]: () => rmSync(file, { force: true }) };
}

/** Whether its owner is known to have ended. That of another machine cannot be known. */
function isAbandoned(file: string): boolean {
  const owner = ownerIn(file);
  if (owner?.host !== hostname()) return false;
  try {
    process.kill(owner.pid, 0);
    return false;
  } catch (error) {
    return (error as { code?: string }).code === "ESRCH";
  }
}

function ownerIn(file: string): { pid: number; host: string } | undefined {
  try {
    const [, pid, host] = /^(\d+) (\S+)\s*$/.exec(readFileSync(file, "utf8")) ?? [];
    return pid ? { pid: Number(pid), host } : undefined;
  } catch { /* It has just been removed. */ }
}
