import { match, strictEqual } from "node:assert";
import { join } from "node:path";
import { blocksOf } from "../docs/blocks.ts";
import { finish, ROOT, scratch, start, task, testWith } from "../lab/support.ts";

testWith(["tar"], "another project writes the explorer from the package", async () => {
  await using project = await scratch();
  const { stdout: archive } = await task(ROOT, ["pack", project.path]);
  await finish(start(project.path, ["tar", "-xzf", archive.trim()]));
  const { code: config } = blocksOf("docs/outside.md").find(({ code }) => code.includes('"links"'));
  await Deno.writeTextFile(join(project.path, "deno.json"), config);
  const { code, stderr } = await task(project.path, ["offramp", "explore", "--out", "a.html"]);
  strictEqual(code, 0, stderr);
  match(await Deno.readTextFile(join(project.path, "a.html")), /"scenario":"highway"[^]*New draw/);
});
