import { projectRoot } from "../io/output.ts";
import { setUpJupyter } from "../lab/jupyter.ts";
import { endProcess, whileStoppable } from "../host/signals.ts";

export const HELP = `Usage: deno task lab [ARGUMENT...]

Opens the notebooks in JupyterLab, with the Deno kernel; Ctrl-C ends it. The first run installs
JupyterLab in .jupyter/, and needs Python 3.10 or later. Arguments go to JupyterLab:

  --no-browser   Only print the address
  --port N       Listen on this port (default 8888)
  --help-all     List all of JupyterLab's options`;

export async function main(args: string[]): Promise<void> {
  const root = projectRoot();
  const { python, env } = await setUpJupyter(root);
  const server = new Deno.Command(python, {
    args: ["-I", "-m", "jupyterlab", ...args.filter((arg) => arg !== "--")],
    cwd: root,
    env,
    // Without a terminal to ask on, JupyterLab ends at the first Ctrl-C, along with its kernels.
    stdin: "null",
  }).spawn();
  const { code } = await whileStoppable(() => endProcess(server), server.status);
  Deno.exitCode = code;
}
