import { strictEqual } from "node:assert";
import { join } from "node:path";
import { finish, ROOT, scratch, start, which } from "../lab/support.ts";

/** Those of these modules that `python3` lacks. */
export function missingModules(modules) {
  if (!which("python3")) return ["python3"];
  const script =
    "import importlib.util as u, sys; print(*(m for m in sys.argv[1:] if not u.find_spec(m)))";
  const { stdout } = new Deno.Command("python3", { args: ["-I", "-c", script, ...modules] })
    .outputSync();
  return new TextDecoder().decode(stdout).split(/\s+/).filter(Boolean);
}

/** What building the package and importing it need. */
export const MODULES = ["pip", "hatchling", "deno", "gymnasium", "orjson", "pandas"];

/** The output of a program that must succeed. */
export async function succeed(cwd, command, env, options) {
  const { code, stdout, stderr } = await finish(start(cwd, command, env, options));
  strictEqual(code, 0, `${command.join(" ")}\n${stdout}${stderr}`);
  return stdout;
}

/** Builds the package from the present source, into a scratch folder for PYTHONPATH. */
export async function buildPackage() {
  const folder = await scratch();
  const { denoDir } = JSON.parse(await succeed(ROOT, ["deno", "info", "--json"]));
  const flags = ["--quiet", "--no-deps", "--no-build-isolation", "--target", folder.path];
  const command = ["python3", "-m", "pip", "install", ...flags, join(ROOT, "python")];
  await succeed(folder.path, command, { DENO_DIR: denoDir });
  return folder;
}
