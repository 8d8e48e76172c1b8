/** The order of docs/architecture.md: a folder of lib imports only from those before it. */
import { deepStrictEqual, ok } from "node:assert";
import { readdirSync } from "node:fs";
import { dirname, join, relative, sep } from "node:path";
import { ROOT } from "./lab/support.ts";

const LIB = join(ROOT, "lib");
const ORDER = [
  ...Deno.readTextFileSync(join(ROOT, "docs/architecture.md"))
    .matchAll(/^\| lib\/(\w+) /gm),
].map(([, folder]) => folder);

const files = readdirSync(LIB, { recursive: true }).filter((name) => name.endsWith(".ts"))
  .map((name) => {
    const code = Deno.readTextFileSync(join(LIB, name)).replace(/\/\*\*[^]*?\*\//g, "");
    const found = [
      ...code.matchAll(/^(?:import|export) (type )?(?:[^;"=]* from )?"([^"]+)"/gm),
      ...code.matchAll(/\b(?:import|(new URL))\(\s*"(\.[^"]+\.ts)"/g),
    ];
    const imports = found.map(([, type, path]) => ({
      // A type, or the path of a worker or a program, loads no code here.
      loadsCode: !type,
      target: path.startsWith(".") ? relative(LIB, join(LIB, dirname(name), path)) : path,
      inLib: path.startsWith(".") && path.endsWith(".ts"),
    }));
    return { name, folder: name.split(sep)[0], code, imports };
  });
const folderOf = (target) => target.split(sep)[0];

function importsWhere(isWrong) {
  return files.flatMap((file) =>
    file.imports.filter((one) => isWrong(file, one)).map(({ target }) => `${file.name} → ${target}`)
  );
}

Deno.test("a folder imports only from those before it", () => {
  deepStrictEqual(readdirSync(LIB).filter((name) => name !== "mod.ts").sort(), ORDER.toSorted());
  ok(importsWhere((_, { inLib }) => inLib).length > 500, "The imports were not found");
  deepStrictEqual(
    importsWhere(({ name, folder }, { target, inLib }) =>
      name !== "mod.ts" &&
      (inLib
        ? target === "mod.ts" || ORDER.indexOf(folderOf(target)) > ORDER.indexOf(folder)
        : target.startsWith("offramp"))
    ),
    [],
  );
});

Deno.test("no file imports itself through others, types aside", () => {
  const byName = new Map(files.map((file) => [file.name, file])), cleared = new Set();
  const visit = (name, path) => {
    ok(!path.includes(name), [...path, name].join(" → "));
    if (cleared.has(name)) return;
    for (const { target, inLib, loadsCode } of byName.get(name).imports) {
      if (inLib && loadsCode) visit(target, [...path, name]);
    }
    cleared.add(name);
  };
  for (const { name } of files) visit(name, []);
});

Deno.test("the core needs neither Deno, Node nor a heavy package, and so runs in a browser", () => {
  const core = ORDER.slice(0, ORDER.indexOf("parameters"));
  const light = ["fastest-levenshtein", "flatbush"];
  deepStrictEqual(
    importsWhere(({ folder }, { target, inLib }) =>
      core.includes(folder) && !inLib && !light.includes(target)
    ),
    [],
  );
  const impure = files.filter(({ folder, code }) => core.includes(folder) && /\bDeno\./.test(code));
  deepStrictEqual(impure.map(({ name }) => name), []);
});

Deno.test("figures draws what it is given, and never solves", () => {
  deepStrictEqual(
    importsWhere(({ folder }, { target, loadsCode }) =>
      folder === "figures" && loadsCode && ["solvers", "experiments"].includes(folderOf(target))
    ),
    [],
  );
});
