import { join } from "node:path";
import { InputError } from "../base/errors.ts";
import { spawnProcessGroup } from "../experiments/run/process_group.ts";
import { withLocalPython } from "../experiments/run/python.ts";
import { Interrupted, withProgress } from "../host/progress.ts";
import { answer, installEnvironment } from "../lab/install.ts";

/** The release of the package `eclipse-sumo` that is used. Another would drive other traffic. */
export const SUMO_VERSION = "1.28.0";

/** Something must be downloaded, and cannot be. `reproduce` skips a notebook that ends with this. */
export class Unavailable extends InputError {
  override name = "Unavailable";
  override stack: string = `${this.name}: ${this.message}`;
}

/** An installed SUMO: the Python that has it, and its folder. */
export interface Sumo {
  python: string;
  home: string;
}

/** The pinned SUMO: that of the Python on PATH if it has one, or else one installed in `cache`. */
export async function findSumo(cache: string): Promise<Sumo> {
  const present = await sumoOf(withLocalPython(["python3"]));
  if (present) return present;
  const what = `SUMO ${SUMO_VERSION}`;
  const say = (notice: string): void =>
    console.error(
      notice.startsWith("Installing")
        ? `Installing ${what} in .cache/sumo: 149 MB to download, 460 MB on disk. This happens once.`
        : notice,
    );
  // Its one dependency, sumo-data, repeats files that it has itself.
  const environment = {
    home: cache,
    pins: `eclipse-sumo==${SUMO_VERSION}\n`,
    what,
    probe: "sumo",
    say,
  };
  const python = await withProgress(
    `Setting up ${what}`,
    undefined,
    () => installEnvironment(environment),
  )
    .catch((error) => {
      const isOffline = error instanceof InputError && !(error instanceof Interrupted);
      throw isOffline ? new Unavailable(error.message) : error;
    });
  const installed = await sumoOf([python, "-I"]);
  if (installed) return installed;
  throw new Unavailable(`${what} in ${cache} does not start. Delete that folder, and try again.`);
}

async function sumoOf([program, ...args]: string[]): Promise<Sumo | undefined> {
  const probe = "import importlib.metadata, json, sys, sumo; " +
    "print(json.dumps([importlib.metadata.version('eclipse-sumo'), sys.executable, sumo.SUMO_HOME]))";
  const said = await answer(program, [...args, "-c", probe]);
  const [version, python, home] = JSON.parse(said?.split("\n").at(-1) ?? "[]");
  return version === SUMO_VERSION ? { python, home } : undefined;
}

/** Sets SUMO's variables, in place of any that point to another release, and runs a command. */
const WITH_VARIABLES = [
  "import os, subprocess, sys",
  "os.environ['SUMO_HOME'] = sys.argv[1]",
  "os.environ['PROJ_LIB'] = os.environ['PROJ_DATA'] = os.path.join(sys.argv[1], 'data', 'proj')",
  "sys.exit(subprocess.call(sys.argv[2:]))",
].join("; ");

/** Runs one of SUMO's programs or Python tools in `folder`. The signal ends it, with its children. */
export async function runSumo(
  { python, home }: Sumo,
  [tool, ...args]: readonly string[],
  folder: string,
  signal: AbortSignal,
): Promise<void> {
  signal.throwIfAborted();
  const command = tool.endsWith(".py")
    ? [python, join(home, "tools", tool)]
    : [join(home, "bin", tool)];
  const group = spawnProcessGroup(
    [python, "-c", WITH_VARIABLES, home, ...command, ...args],
    folder,
  );
  signal.addEventListener("abort", group.kill);
  await group.leader.stdin.close();
  const { success, stderr } = await group.leader.output();
  signal.removeEventListener("abort", group.kill);
  await group.kill();
  signal.throwIfAborted();
  if (success) return;
  const said = new TextDecoder().decode(stderr).trim().split("\n").slice(-5).join("\n");
  throw new InputError(`SUMO's ${tool} failed:\n${said}`);
}
