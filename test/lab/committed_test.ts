import { deepStrictEqual, notStrictEqual, strictEqual, throws } from "node:assert";
import { join } from "node:path";
import { readCommitted } from "../../lib/io/committed.ts";
import { codeHash, findNotebooks } from "../../lib/lab/reproduce.ts";
import { ROOT, scratch } from "./support.ts";

Deno.test("the committed results were made by the notebooks as they are", () => {
  const committed = readCommitted(ROOT);
  const stale = findNotebooks(ROOT, []).filter((name) =>
    committed[name]?.code !== codeHash(Deno.readTextFileSync(join(ROOT, "notebooks", name)))
  );
  deepStrictEqual(stale, [], `Run: deno task reproduce --update ${stale.join(" ")}`);
});

Deno.test("only a change to the code counts as an edit", () => {
  const hash = (...cells) =>
    codeHash(
      JSON.stringify({ cells: cells.map(([cell_type, source]) => ({ cell_type, source })) }),
    );
  const usual = hash(["markdown", "Prose"], ["code", ["a;\n", "b;\n"]]);
  strictEqual(hash(["code", "a;\nb;"], ["markdown", "Other prose"], ["code", ""]), usual);
  notStrictEqual(hash(["markdown", "Prose"], ["code", "a;\nc;"]), usual);
});

Deno.test("a damaged list of committed results is named, and never taken for an empty one", async () => {
  await using project = await scratch();
  await Deno.mkdir(join(project.path, "notebooks"));
  const head = '{"format":"committed/1","notebooks":';
  for (
    const text of ["<<<<<<< HEAD", "{}", `${head}[]}`, `${head}{"a":{"code":"","files":[1]}}}`]
  ) {
    await Deno.writeTextFile(join(project.path, "notebooks/committed.json"), text);
    throws(() => readCommitted(project.path), /^InputError: notebooks\/committed\.json/);
  }
});
