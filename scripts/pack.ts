/**
 * `deno task pack [FOLDER]` builds the package, FOLDER/offramp-VERSION.tgz (default dist/).
 *
 * It holds the TypeScript source, and is used through `links` just as a clone is. `deno pack` would
 * compile it for npm, and lose on the way the workers and the fonts, which nothing imports.
 *
 * @module
 */
import { cpSync, existsSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../lib/base/errors.ts";
import { parseArguments, printLine, userPath } from "../lib/cli/command.ts";
import { exitCleanly } from "../lib/host/exit.ts";
import { writeWhole } from "../lib/io/write.ts";
import { SHIPPED_TABLES } from "../lib/tables/data.ts";

const HELP = `Usage: deno task pack [FOLDER]

Builds the package as FOLDER/offramp-VERSION.tgz (default: dist/), and prints its path.`;

const ROOT = fileURLToPath(new URL("..", import.meta.url));
const CONTENTS = [
  "lib",
  "docs",
  "examples",
  ...SHIPPED_TABLES.flatMap((name) => [`data/${name}.csv`, `data/${name}.json`]),
  "notebooks/requirements.txt",
  "deno.lock",
  "README.md",
  "LICENSE",
  "CITATION.cff",
];

async function pack(folder: string): Promise<string> {
  const { name, version, license, exports, imports } = JSON.parse(
    await Deno.readTextFile(join(ROOT, "deno.json")),
  );
  const stage = await Deno.makeTempDir();
  try {
    for (const part of CONTENTS.filter((part) => existsSync(join(ROOT, part)))) {
      cpSync(join(ROOT, part), join(stage, "offramp", part), { recursive: true });
    }
    const config = JSON.stringify({ name, version, license, exports, imports }, null, 2);
    await Deno.writeTextFile(join(stage, "offramp/deno.json"), `${config}\n`);
    const args = ["-czf", "-", "--exclude", "__pycache__", "offramp"];
    const tar = await new Deno.Command("tar", { args, cwd: stage, stderr: "inherit" }).output();
    if (!tar.success) throw new InputError("tar could not build the package.");
    const file = join(folder, `offramp-${version}.tgz`);
    writeWhole(file, tar.stdout);
    return file;
  } finally {
    await Deno.remove(stage, { recursive: true });
  }
}

await exitCleanly(async () => {
  const { positionals: [folder], switches } = parseArguments(Deno.args, { switches: ["help"] });
  if (switches.has("help")) return printLine(HELP);
  await printLine(await pack(folder ? userPath(folder) : join(ROOT, "dist")));
});
