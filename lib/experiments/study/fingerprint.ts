import { readdirSync, readFileSync, statSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { InputError } from "../../base/errors.ts";
import type { Located } from "../../host/modules.ts";
import { VERSION } from "../../io/record.ts";
import type { Plan } from "../plan.ts";
import { type PlannedSolver, SCRIPT } from "../solvers.ts";
import { digest, fileDigest, toLf } from "./digest.ts";

/** The folders of lib whose code decides what a row holds. */
const CORE = ["base", "model", "scenarios", "solvers", "simulation", "parameters"];
/** Files that code reads, such as settings and trained weights. Logs are not among them. */
const DATA =
  /\.(jsonc?|ya?ml|toml|ini|csv|np[yz]|pth?|pkl|onnx|h5|safetensors|ckpt|mat|zip|wasm)$/i;
/** Source that can be searched for the names of other files. */
const SEARCHED = /\.(py|m|jl|r|[cm]?[jt]s|sh|rb|pl|lua)$/i;
/** A larger file is known by its size and the time of its last change. */
const MOST_BYTES_READ = 2 ** 27;

/**
 * For each solver, a digest of what its key does not watch: Offramp's own code, every parameter,
 * and the files that the user's code imports or names.
 */
export function fingerprintsOf(plan: Plan): string[] {
  const modules = [plan.located, ...plan.metrics.map(({ located }) => located)];
  const paths = modules.flatMap(pathOf);
  const files = withNamedFiles(paths);
  files.filter((file) => !paths.includes(file) && /\.m?[jt]s$/.test(file)).forEach(refuseIfEdited);
  const common = [coreDigest(), parametersText(plan), filesDigest(files)];
  return plan.solvers.map((planned) => digest([common, solverFilesDigest(planned)]).slice(0, 8));
}

export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}

/** What scenarios and metrics import, with the digest that it first had in this process. */
const imported = new Map<string, string>();

/** They run on this thread, which keeps an import as it was when it first loaded it. */
function refuseIfEdited(file: string): void {
  const now = fileDigest(file);
  if (!imported.has(file)) imported.set(file, now);
  if (imported.get(file) === now) return;
  throw new InputError(`${file} was edited after it was imported. Restart the kernel.`);
}

function coreDigest(): string {
  if (!import.meta.dirname) return VERSION;
  const files = CORE.map((name) => join(import.meta.dirname!, "../..", name)).flatMap(sourcesIn);
  // After such an edit, this thread runs the old code and a new worker the new.
  const editedWhileRunning = files.map((file) => statSync(file).mtimeMs)
    .some((time) => time > performance.timeOrigin && time < Date.now());
  return digest([files.map((file) => fileDigest(file)).sort(), editedWhileRunning]);
}

function sourcesIn(folder: string): string[] {
  try {
    const names = readdirSync(folder, { recursive: true }) as string[];
    return names.map((name) => join(folder, name)).filter((path) => SEARCHED.test(path));
  } catch {
    return [];
  }
}

/** JSON, but with what it would drop: functions, infinities, and the items of maps and sets. */
function parametersText({ scenario, vary }: Plan): string {
  const fixed = Object.keys(scenario.parameters).filter((name) => !(name in vary)).sort();
  const values = fixed.map((name) => [name, Reflect.get(scenario.parameters, name)]);
  return JSON.stringify([values, vary], (_name, value) => {
    if (value instanceof Map || value instanceof Set) return [...value];
    return ["function", "number"].includes(typeof value) ? toLf(String(value)) : value;
  });
}

function pathOf(located: Located | undefined): string[] {
  return located ? [fileURLToPath(located.url)] : [];
}

function solverFilesDigest(planned: PlannedSolver): string | undefined {
  if (planned.kind === "built-in" || planned.kind === "function") return undefined;
  const inSettings = quotedIn(JSON.stringify(planned.settings));
  if (planned.kind === "module") {
    const [module] = pathOf(planned.located);
    return filesDigest(
      withNamedFiles([module, ...watched(inSettings, [dirname(module), Deno.cwd()])]),
    );
  }
  // A word may be --weights=FILE, or the module of `python3 -m`.
  const names = planned.command.flatMap((word) => [word.replace(/^-.*?=/, ""), ...inPython(word)]);
  return filesDigest(
    withNamedFiles(watched([...names, ...inSettings], [planned.cwd]), [planned.cwd]),
  );
}

/** These files and those that they name, from their own folder or from `bases`. */
function withNamedFiles(paths: string[], bases: string[] = []): string[] {
  const files = new Set(paths);
  const folders = [...bases, ...paths.map((path) => dirname(path))];
  for (const file of files) {
    if (!SEARCHED.test(file)) continue;
    const text = readFileSync(file, "utf8");
    const names = [...quotedIn(text), ...file.endsWith(".py") ? pythonImports(text) : []];
    for (const named of watched(names, [dirname(file), ...folders])) files.add(named);
  }
  return [...files];
}

function filesDigest(files: string[]): string {
  return digest(files.map((file) => {
    const { size, mtimeMs } = statSync(file);
    return size > MOST_BYTES_READ ? [size, Math.floor(mtimeMs / 1000)] : fileDigest(file);
  }));
}

/** The files of source or data that these names stand for, in any of the folders. */
function watched(names: string[], folders: string[]): string[] {
  return names.filter((name) => SCRIPT.test(name) || DATA.test(name))
    .flatMap((name) => folders.map((folder) => resolve(folder, name)))
    .filter(isFile);
}

function quotedIn(text: string): string[] {
  return text.match(/(?<=["'`])[^"'`\n]{1,300}(?=["'`])/g) ?? [];
}

function pythonImports(text: string): string[] {
  const statements = text.matchAll(/^[ \t]*(?:from +(\S+) +)?import +(\([^)]*\)|.*)/gm);
  return [...statements].flatMap(([, from = "", imported]) => {
    const names = imported.match(/[\w.]+/g) ?? [];
    return [from, ...names.map((name) => `${from}.${name}`)].flatMap(inPython);
  });
}

/** The files that a Python module's name may stand for. */
function inPython(module: string): string[] {
  const path = module.split(".").filter(Boolean).join("/");
  return path ? [`${path}.py`, `${path}/__init__.py`, `${path}/__main__.py`] : [];
}
