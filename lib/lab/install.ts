import { existsSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { InputError } from "../base/errors.ts";
import { Interrupted } from "../host/progress.ts";
import { endProcess, whileStoppable } from "../host/signals.ts";
import { lockAdvice, tryLock } from "../io/lock.ts";
import { writeWhole } from "../io/write.ts";

/** Python packages to install. */
export interface Environment {
  /** The folder that gets the virtual environment, as venv/. */
  home: string;
  /** The text of a requirements file that lists every package, dependencies too. */
  pins: string;
  /** Its name in messages. */
  what: string;
  /** A module that imports only if the install works. */
  probe: string;
  /** Where notices go. Default: standard error. */
  say?(notice: string): void;
}

const VERSIONED = [14, 13, 12, 11, 10].map((minor) => [`python3.${minor}`]);
/** On Windows, the installer from python.org puts only the launcher `py` on PATH. */
const PYTHONS = [["python3"], ["python"], ["py", "-3"], ...VERSIONED];

/** Overrides a user's settings that send every install to another place. */
const INTO_THE_VENV = { PIP_USER: "0", PIP_TARGET: "", PIP_PREFIX: "", PIP_ROOT: "" };

/**
 * Makes sure that the pinned packages are installed, and returns their Python. Only that Python is
 * ever run, never the scripts beside it, so the checkout can be moved.
 */
export async function installEnvironment(environment: Environment): Promise<string> {
  const { home, pins, what, probe, say = console.error } = environment;
  const venv = join(home, "venv");
  const python = join(venv, Deno.build.os === "windows" ? "Scripts/python.exe" : "bin/python");
  // Written last, so an install that was cut short has none.
  const stamp = join(venv, "installed.txt");

  using _lock = await lock({ ...environment, say });
  const installed = await Deno.readTextFile(stamp).catch(() => undefined);
  const works = await answer(python, ["-I", "-c", `import ${probe}`]) !== undefined;
  if (installed === pins && works) return python;

  const base = await findPython(what);
  if (existsSync(venv)) {
    const unfinished = installed === undefined;
    say(`The last install ${unfinished ? "did not finish" : "is out of date"}.`);
    await Deno.remove(stamp).catch(() => {});
    await Deno.remove(venv, { recursive: true });
  }
  say(`Installing ${what} in ${home}. This happens once.`);
  await build(base, venv, python, environment);
  writeWhole(stamp, pins);
  return python;
}

async function lock({ home, what, say }: Required<Environment>): Promise<Disposable> {
  const path = join(home, "lock");
  for (let tries = 0;; tries++) {
    try {
      await Deno.mkdir(home, { recursive: true });
      const held = await tryLock(path);
      if (held) return held;
    } catch (error) {
      throw new InputError(`Cannot set up ${what} in ${home}: ${(error as Error).message}`);
    }
    if (tries === 20) say(`Waiting for another set-up to finish.${lockAdvice(path)}`);
    await sleep(100);
  }
}

async function findPython(what: string): Promise<string> {
  const probe = "import sys; assert sys.version_info >= (3, 10); print(sys.executable)";
  for (const [program, ...args] of PYTHONS) {
    const path = await answer(program, [...args, "-X", "utf8", "-c", probe]);
    if (path) return path;
  }
  throw new InputError(
    `${what} needs Python 3.10 or later, and there is none on PATH. ` +
      "Install it (https://www.python.org/downloads/), and run this again.",
  );
}

async function build(
  base: string,
  venv: string,
  python: string,
  { pins, what }: Environment,
): Promise<void> {
  const uv = await answer("uv", ["--version"]);
  await step(
    uv ? ["uv", "venv", "--no-project", "--python", base, venv] : [base, "-m", "venv", venv],
    "Python could not make a virtual environment. On Debian and Ubuntu, install python3-venv.",
  );
  const list = join(venv, "requirements.txt");
  await Deno.writeTextFile(list, pins);
  const options = ["--no-compile", "--disable-pip-version-check", "--retries", "2"];
  const pip = uv
    ? ["uv", "pip", "install", "--python", python]
    : [python, "-I", "-m", "pip", "install", ...options];
  await step(
    [...pip, "--no-deps", "--requirement", list],
    `${what} could not be installed. Check the network and the free disk space.`,
  );
}

/** Runs one step of the install. What it prints is shown only if it fails. */
async function step([program, ...args]: string[], advice: string): Promise<void> {
  const options = { args, env: INTO_THE_VENV, stdout: "piped", stderr: "piped" } as const;
  const child = new Deno.Command(program, options).spawn();
  let stopped = false;
  const stop = (): void => {
    stopped = true;
    endProcess(child);
  };
  const { success, signal, stdout, stderr } = await whileStoppable(stop, child.output());
  if (stopped || signal) {
    throw new Interrupted("The install was interrupted. Run this again to redo it.");
  }
  if (success) return;
  const said = new TextDecoder().decode(stderr.length > 0 ? stderr : stdout).trim().split("\n");
  throw new InputError(`${advice} Then run this again.\n${said.slice(-8).join("\n")}`);
}

/** What a program prints; nothing if it fails, or is not there. */
export async function answer(program: string, args: string[]): Promise<string | undefined> {
  try {
    const { success, stdout } = await new Deno.Command(program, { args }).output();
    return success ? new TextDecoder().decode(stdout).trim() : undefined;
  } catch {
    return undefined;
  }
}
