/** `deno lint` and `deno check` skip notebooks, so each one's cells are checked as one module. */
import { deepStrictEqual, doesNotMatch, strictEqual } from "node:assert";
import { join } from "node:path";
import { findNotebooks } from "../../lib/lab/reproduce.ts";
import { copyCheckout, finish, ROOT, start } from "../lab/support.ts";

const notebooks = findNotebooks(ROOT, []).map((name) => {
  const { cells } = JSON.parse(Deno.readTextFileSync(join(ROOT, "notebooks", name)));
  return { name, cells: cells.filter((cell) => cell.cell_type === "code") };
});

Deno.test("the notebooks' cells pass the linter and the type checker", async () => {
  await using copy = await copyCheckout(["examples"]);
  for (const { name, cells } of notebooks) {
    const code = cells.map((cell) => [cell.source].flat().join("")).join("\n");
    await Deno.writeTextFile(join(copy.path, "notebooks", `${name}.ts`), code);
  }
  // A cell need not annotate its parameters.
  const config = JSON.parse(await Deno.readTextFile(join(copy.path, "deno.json")));
  config.compilerOptions = { ...config.compilerOptions, noImplicitAny: false };
  await Deno.writeTextFile(join(copy.path, "deno.json"), JSON.stringify(config));
  for (const tool of ["lint", "check"]) {
    const { code, stderr } = await finish(start(copy.path, ["deno", tool, "--quiet", "notebooks"]));
    strictEqual(code, 0, stderr);
  }
});

Deno.test("every notebook is saved as one run from top to bottom, in forms that GitHub shows", () => {
  for (const { name, cells } of notebooks) {
    deepStrictEqual(cells.map((cell) => cell.execution_count), cells.map((_, n) => n + 1), name);
    for (const output of cells.flatMap((cell) => cell.outputs)) {
      const { output_type: type, name: stream, data = {} } = output;
      doesNotMatch(`${name}: ${stream ?? type}`, /: (error|stderr)$/);
      doesNotMatch(`${name}: ${data["text/html"]}`, /<(script|style|svg|progress)/);
    }
  }
});
