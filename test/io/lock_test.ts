import { deepStrictEqual, match, ok, strictEqual } from "node:assert";
import { readdirSync, writeFileSync } from "node:fs";
import { hostname } from "node:os";
import { join } from "node:path";
import { lockAdvice, tryLock } from "../../lib/io/lock.ts";
import { keepsModes } from "../../lib/io/modes.ts";
import { scratch } from "../lab/support.ts";
import { replaced, withoutLocks } from "./systems.ts";

for (const hasLocks of [true, false]) {
  Deno.test(`a lock has one holder, ${hasLocks ? "with" : "without"} the system's locks`, async () => {
    await using folder = await scratch();
    using _system = hasLocks ? undefined : withoutLocks();
    const path = join(folder.path, "a.lock");
    for (const _again of [0, 1]) {
      const locks = (await Promise.all([0, 1, 2].map(() => tryLock(path)))).filter(Boolean);
      strictEqual(locks.length, 1);
      strictEqual(lockAdvice(path) === "", hasLocks);
      locks[0][Symbol.dispose]();
    }
    deepStrictEqual(readdirSync(folder.path), ["a.lock"]);
  });
}

Deno.test("without locks, a dead owner is replaced only if it was on this machine", async () => {
  await using folder = await scratch();
  using _system = withoutLocks();
  const path = join(folder.path, "a.lock");
  const ended = new Deno.Command(Deno.execPath(), { args: ["--version"], stdout: "null" }).spawn();
  await ended.status;
  writeFileSync(`${path}.owner`, `${ended.pid} other-login-node\n`);
  strictEqual(await tryLock(path), undefined);
  match(lockAdvice(path), /process \d+ on other-login-node has ended, delete .*a\.lock\.owner/);
  writeFileSync(`${path}.owner`, `${ended.pid} ${hostname()}\n`);
  using lock = await tryLock(path);
  ok(lock);
});

Deno.test("a file system that ignores or refuses modes is told apart", async () => {
  await using folder = await scratch();
  ok(keepsModes(folder.path));
  const { chmodSync } = Deno;
  const ignore = (path) => chmodSync(path, 0o777);
  const refuse = () => {
    throw new Deno.errors.PermissionDenied("Operation not permitted (os error 1)");
  };
  for (const chmod of [ignore, refuse]) {
    using _system = replaced(Deno, "chmodSync", chmod);
    strictEqual(keepsModes(folder.path), false);
  }
  deepStrictEqual(readdirSync(folder.path), []);
});
