/** The studies in fixtures/studies were saved by 0.1.0 (870c398). They must never be written anew. */
import { deepStrictEqual, strictEqual } from "node:assert";
import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadData, runStudy } from "offramp";
import { scratch } from "../lab/support.ts";
import { STUDIES } from "./studies.ts";

const fixture = (name) => fileURLToPath(new URL(`./fixtures/studies/${name}`, import.meta.url));

async function copyOf(name) {
  const folder = await scratch();
  cpSync(fixture(name), folder.path, { recursive: true });
  return folder;
}

for (const [name, study] of Object.entries(STUDIES)) {
  Deno.test(`the released study "${name}" resumes with nothing computed again`, async () => {
    await using folder = await copyOf(name);
    const before = await loadData(fixture(name));
    strictEqual((await runStudy({ ...study, out: folder.path })).computed, 0);
    const after = await loadData(folder.path);
    deepStrictEqual(after.select(...before.columns).toRecords(), before.toRecords());
  });
}
