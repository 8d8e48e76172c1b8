import { cpSync, existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { fileURLToPath } from "node:url";

export const ROOT = fileURLToPath(new URL("../..", import.meta.url));

/** The path of a program on PATH, if it is there. */
export function which(program) {
  const folders = Deno.env.get("PATH").split(delimiter);
  return folders.map((folder) => join(folder, program)).find((path) => existsSync(path));
}

/** A test that needs programs on PATH, or the "JupyterLab" that `deno task lab` installs. */
export function testWith(needs, name, fn) {
  const absent = needs.filter((need) =>
    need === "JupyterLab" ? !existsSync(join(ROOT, ".jupyter/venv/installed.txt")) : !which(need)
  );
  Deno.test({
    name: absent.length > 0 ? `${name} (skipped: no ${absent.join(", no ")})` : name,
    ignore: absent.length > 0,
    fn,
  });
}

/** A new folder, with a space and a quote in its name, that is removed at the end of its scope. */
export async function scratch() {
  const path = await Deno.realPath(await Deno.makeTempDir({ prefix: "offramp's test " }));
  return { path, [Symbol.asyncDispose]: () => Deno.remove(path, { recursive: true }) };
}

/** A scratch copy of the checkout, or of some `parts` of it. It borrows the installed JupyterLab. */
export async function copyCheckout(parts = ["notebooks", "data", "figures", "docs", "examples"]) {
  const folder = await scratch();
  for (const part of ["deno.json", "deno.lock", "lib", "notebooks/requirements.txt", ...parts]) {
    if (!existsSync(join(ROOT, part))) continue;
    cpSync(join(ROOT, part), join(folder.path, part), { recursive: true });
  }
  await Deno.mkdir(join(folder.path, ".jupyter"));
  await Deno.symlink(join(ROOT, ".jupyter/venv"), join(folder.path, ".jupyter/venv"));
  return folder;
}

/** Starts a program for a user who stands in `cwd`. */
export function start(cwd, [program, ...args], env = {}, options = {}) {
  return new Deno.Command(program === "deno" ? Deno.execPath() : program, {
    args,
    cwd,
    env: { NO_COLOR: "1", INIT_CWD: cwd, ...env },
    stdin: "null",
    stdout: "piped",
    stderr: "piped",
    ...options,
  }).spawn();
}

/** The status and the text of a started program. */
export async function finish(child) {
  const { code, stdout, stderr } = await child.output();
  const decoder = new TextDecoder();
  return { code, stdout: decoder.decode(stdout), stderr: decoder.decode(stderr) };
}

/** Runs `deno task` to its end. */
export function task(cwd, args, env) {
  return finish(start(cwd, ["deno", "task", "--quiet", ...args], env));
}

/** Writes a notebook of these code cells. */
export async function writeNotebook(root, name, sources) {
  const cells = sources.map((source, n) => (
    { cell_type: "code", id: `c${n}`, metadata: {}, execution_count: null, outputs: [], source }
  ));
  const metadata = { kernelspec: { display_name: "Deno", language: "typescript", name: "deno" } };
  const text = JSON.stringify({ cells, metadata, nbformat: 4, nbformat_minor: 5 });
  await Deno.writeTextFile(join(root, "notebooks", name), text);
}

/** All the outputs of a saved notebook. */
export async function outputsOf(root, name) {
  const { cells } = JSON.parse(await Deno.readTextFile(join(root, "notebooks", name)));
  return cells.flatMap((cell) => cell.outputs ?? []);
}

/** Waits until `probe` gives something, and returns that. The limit only keeps a fault from hanging. */
export async function until(what, probe) {
  for (let tries = 0; tries < 2400; tries++) {
    const found = await probe();
    if (found) return found;
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  throw new Error(`Gave up waiting for ${what}.`);
}

/** Whether a process is still at work. */
export async function isRunning(pid) {
  const { stdout } = await finish(start(ROOT, ["ps", "-o", "stat=", "-p", String(pid)]));
  return /^\s*[^Z\s]/.test(stdout);
}

/** The id and the command of each process that descends from this one. */
export async function descendantsOf(pid) {
  const { stdout } = await finish(start(ROOT, ["ps", "-A", "-ww", "-o", "pid=,ppid=,args="]));
  const all = [...stdout.matchAll(/^ *(\d+) +(\d+) (.*)$/gm)]
    .map(([, id, parent, command]) => ({ id: Number(id), parent: Number(parent), command }));
  const below = (id) =>
    all.filter(({ parent }) => parent === id).flatMap((child) => [child, ...below(child.id)]);
  return below(pid);
}
