/** The studies in fixtures/studies were saved by 0.1.0 (870c398). They must never be written anew. */
import { deepStrictEqual, rejects, strictEqual } from "node:assert";
import { cpSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { loadData, runStudy } from "offramp";
import { HIGHWAY } from "../../lib/scenarios/highway.ts";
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

Deno.test("a released study resumes after its scenario gains a parameter, at that one's default", async () => {
  await using folder = await copyOf("highway");
  const study = { ...STUDIES.highway, out: folder.path };
  HIGHWAY.parameters.gained = 1;
  try {
    strictEqual((await runStudy(study)).computed, 0);
    const parameters = { ...study.parameters, gained: 2 };
    await rejects(runStudy({ ...study, parameters }), /gained is 1 there, and 2 here/);
  } finally {
    delete HIGHWAY.parameters.gained;
  }
});

Deno.test("a column that the results have gained is empty in old rows, and filled in new ones", async () => {
  await using folder = await copyOf("highway");
  strictEqual((await runStudy({ ...STUDIES.highway, trials: 4, out: folder.path })).computed, 10);
  const rows = (await loadData(folder.path)).toRecords().filter((row) => row.solver === "mp-plus");
  deepStrictEqual(rows.map((row) => row.messages > 0), rows.map((row) => row.trial === 3));
});
