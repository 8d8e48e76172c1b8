/** What 0.1.0 (870c398) offers, as fixtures/api.json lists it, is offered by every later release. */
import { deepStrictEqual, strictEqual } from "node:assert";
import { join } from "node:path";
import manifest from "../../deno.json" with { type: "json" };
import { finish, ROOT, scratch, start } from "../lab/support.ts";
import released from "./fixtures/api.json" with { type: "json" };

const missing = (wanted, found) => wanted.filter((name) => !found.includes(name));

Deno.test("every released entry point, task and value is still there", async () => {
  deepStrictEqual({ ...manifest.exports, ...released.exports }, manifest.exports);
  deepStrictEqual(missing(released.tasks, Object.keys(manifest.tasks)), []);
  for (const [entry, { values }] of Object.entries(released.entries)) {
    deepStrictEqual(missing(values, Object.keys(await import(entry))), [], entry);
  }
});

Deno.test("every released type still has its fields, and a released program still compiles", async () => {
  await using folder = await scratch();
  const lines = Object.entries(released.entries).flatMap(([entry, { types }]) =>
    Object.entries(types).flatMap(([type, fields]) => [
      `import type { ${type} } from "${entry}";`,
      `export const fieldsOf${type}: (keyof ${type})[] = ${JSON.stringify(fields)};`,
    ])
  );
  const file = join(folder.path, "types.ts");
  await Deno.writeTextFile(file, lines.join("\n"));
  const check = ["deno", "check", "--config", "deno.json", file, "test/released/program.ts"];
  const { code, stderr } = await finish(start(ROOT, check));
  strictEqual(code, 0, stderr);
});

Deno.test("every released flag is still in its command's help", async () => {
  for (const [command, flags] of Object.entries(released.flags)) {
    const help = ["deno", "run", "-A", "lib/cli/main.ts", command, "--help"];
    const { stdout } = await finish(start(ROOT, help));
    deepStrictEqual(missing(flags, stdout.match(/--[a-z][a-z-]+/g)), [], command);
  }
});

Deno.test("a program written against 0.1.0 runs", async () => {
  await using folder = await scratch();
  const program = join(ROOT, "test/released/program.ts");
  const { code, stderr } = await finish(start(folder.path, ["deno", "run", "-A", program]));
  strictEqual(code, 0, stderr);
});
