import { existsSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../base/errors.ts";
import { whileStoppable } from "../host/signals.ts";
import { writeWhole } from "../io/write.ts";

const REQUIREMENTS = new URL("../../notebooks/requirements.txt", import.meta.url);
const PYTHONS = ["python3", "python", ...[14, 13, 12, 11, 10].map((minor) => `python3.${minor}`)];

/**
 * Makes sure that the pinned JupyterLab is installed under `home`, and returns its Python. Only
 * that Python is ever run, never the scripts beside it, so the checkout can be moved.
 */
export async function install(home: string): Promise<string> {
  const venv = join(home, "venv");
  const python = join(venv, Deno.build.os === "windows" ? "Scripts/python.exe" : "bin/python");
  const pins = await Deno.readTextFile(REQUIREMENTS);
  // Written last, so an install that was cut short has none.
  const stamp = join(venv, "installed.txt");

  using _lock = await lock(home);
  const installed = await Deno.readTextFile(stamp).catch(() => undefined);
  const works = await answer(python, ["-I", "-c", "import traitlets"]) !== undefined;
  if (installed === pins && works) return python;

  const base = await findPython();
  if (existsSync(venv)) {
    const unfinished = installed === undefined;
    console.error(`The last install ${unfinished ? "did not finish" : "is out of date"}.`);
    await Deno.remove(stamp).catch(() => {});
    await Deno.remove(venv, { recursive: true });
  }
  console.error(`Installing JupyterLab in ${home}. This happens once.`);
  await build(base, venv, python, pins);
  writeWhole(stamp, pins);
  return python;
}

/** The system releases this lock when its holder ends, however it ends. */
async function lock(home: string): Promise<Deno.FsFile> {
  let file: Deno.FsFile;
  try {
    await Deno.mkdir(home, { recursive: true });
    file = await Deno.open(join(home, "lock"), { create: true, write: true });
  } catch (error) {
    throw new InputError(`Cannot set up JupyterLab in ${home}: ${(error as Error).message}`);
  }
  if (!await file.tryLock(true)) {
    const notice = setTimeout(() => console.error("Waiting for another set-up to finish."), 2000);
    await file.lock(true);
    clearTimeout(notice);
  }
  return file;
}

async function findPython(): Promise<string> {
  const probe = "import sys; assert sys.version_info >= (3, 10); print(sys.executable)";
  for (const name of PYTHONS) {
    const path = await answer(name, ["-X", "utf8", "-c", probe]);
    if (path) return path;
  }
  throw new InputError(
    "JupyterLab needs Python 3.10 or later, and there is none on PATH. " +
      "Install it (https://www.python.org/downloads/), and run this again.",
  );
}

async function build(base: string, venv: string, python: string, pins: string): Promise<void> {
  const uv = await answer("uv", ["--version"]);
  await step(
    uv ? ["uv", "venv", "--no-project", "--python", base, venv] : [base, "-m", "venv", venv],
    "Python could not make a virtual environment. On Debian and Ubuntu, install python3-venv.",
  );
  const list = join(venv, "requirements.txt");
  await Deno.writeTextFile(list, pins);
  const pip = uv
    ? ["uv", "pip", "install", "--python", python]
    : [python, "-I", "-m", "pip", "install", "--no-compile", "--disable-pip-version-check"];
  await step(
    [...pip, "--no-deps", "--requirement", list],
    "JupyterLab could not be installed. Check the network and the free disk space.",
  );
}

/** Runs one step of the install. What it prints is shown only if it fails. */
async function step([program, ...args]: string[], advice: string): Promise<void> {
  const child = new Deno.Command(program, { args, stdout: "piped", stderr: "piped" }).spawn();
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    child.kill();
  };
  const { success, signal, stdout, stderr } = await whileStoppable(stop, child.output());
  if (stopped || signal) {
    throw new InputError("The install was interrupted. Run the command again to redo it.");
  }
  if (success) return;
  const said = new TextDecoder().decode(stderr.length > 0 ? stderr : stdout).trim().split("\n");
  throw new InputError(`${advice} Then run this again.\n${said.slice(-8).join("\n")}`);
}

/** What a program prints; nothing if it fails, or is not there. */
async function answer(program: string, args: string[]): Promise<string | undefined> {
  try {
    const { success, stdout } = await new Deno.Command(program, { args }).output();
    return success ? new TextDecoder().decode(stdout).trim() : undefined;
  } catch {
    return undefined;
  }
}
