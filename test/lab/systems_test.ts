/** The lab's set-up on file systems that lack something. */
import { ok, strictEqual } from "node:assert";
import { join } from "node:path";
import { installEnvironment } from "../../lib/lab/install.ts";
import { runtimeFolder } from "../../lib/lab/jupyter.ts";
import { replaced, withoutLocks } from "../io/systems.ts";
import { scratch } from "./support.ts";

Deno.test("Jupyter's secrets leave a project whose files cannot be made private", async () => {
  await using home = await scratch();
  strictEqual(runtimeFolder(home.path), join(home.path, "runtime"));
  using _ = replaced(Deno, "chmodSync", () => {});
  const folder = runtimeFolder(home.path);
  ok(!folder.startsWith(home.path));
  strictEqual(Deno.statSync(folder).mode & 0o777, 0o700);
});

Deno.test("an install is found where the file system has no locks", async () => {
  await using home = await scratch();
  const python = join(home.path, "venv/bin/python");
  await Deno.mkdir(join(home.path, "venv/bin"), { recursive: true });
  await Deno.writeTextFile(python, "#!/bin/sh\n", { mode: 0o755 });
  await Deno.writeTextFile(join(home.path, "venv/installed.txt"), "pins");
  using _ = withoutLocks();
  const environment = { home: home.path, pins: "pins", what: "It", probe: "it" };
  // The second finds the lock free again.
  for (const _ of [1, 2]) strictEqual(await installEnvironment(environment), python);
});
