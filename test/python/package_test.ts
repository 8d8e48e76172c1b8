/** Runs the tests in python/tests, one file at a time. */
import { match } from "node:assert";
import { readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../lab/support.ts";
import { buildPackage, missingModules, MODULES, succeed } from "./support.ts";

const TESTS = join(ROOT, "python/tests");
const missing = missingModules([...MODULES, "pytest"]);
const reason = missing.length > 0 ? ` (skipped: python3 has no ${missing.join(", ")})` : "";

let built;
Deno.test.afterAll(() => built?.[Symbol.asyncDispose]());

for (const file of readdirSync(TESTS).filter((name) => /^test_.*\.py$/.test(name)).sort()) {
  Deno.test(`python/tests/${file} passes${reason}`, { ignore: missing.length > 0 }, async () => {
    built ??= await buildPackage();
    const command = ["python3", "-m", "pytest", "-q", "-p", "no:cacheprovider", join(TESTS, file)];
    match(
      await succeed(built.path, command, { PYTHONPATH: built.path }),
      /^\d+ passed(?!.*skipped)/m,
    );
  });
}
