import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { writeWhole } from "../io/write.ts";
import { installEnvironment } from "./install.ts";

const REQUIREMENTS = new URL("../../notebooks/requirements.txt", import.meta.url);

/** A project's own Jupyter: how to start its Python. */
export interface Jupyter {
  python: string;
  env: Record<string, string>;
}

/** The path of one of the Python files that run inside Jupyter's environment. */
export function pythonFile(name: string): string {
  return fileURLToPath(new URL(`./python/${name}`, import.meta.url));
}

/** JupyterLab would otherwise greet a new user with a question about its news feed. */
const SETTINGS = {
  "@jupyterlab/apputils-extension:notification": { fetchNews: "false", checkForUpdates: false },
};

/** It would also cut off a figure that is wider than the window. */
const CSS = ".jp-RenderedSVG img { max-width: 100%; }\n";

/**
 * Sets up Jupyter in the project's .jupyter/, with the running Deno as its kernel. Jupyter reads
 * and writes only there: the user's own kernels and settings play no part.
 */
export async function setUpJupyter(root: string): Promise<Jupyter> {
  const home = join(root, ".jupyter");
  const python = await installEnvironment({
    home,
    pins: await Deno.readTextFile(REQUIREMENTS),
    what: "JupyterLab",
    probe: "traitlets",
  });
  const [data, config] = [join(home, "data"), join(home, "config")];
  // At each launch, because Deno's path changes with an upgrade or a new npx cache.
  const kernel = {
    argv: [Deno.execPath(), "jupyter", "--kernel", "--conn", "{connection_file}"],
    display_name: "Deno",
    language: "typescript",
  };
  writeWhole(join(data, "kernels/deno/kernel.json"), JSON.stringify(kernel));
  writeWhole(
    join(config, "labconfig/default_setting_overrides.json"),
    JSON.stringify(SETTINGS),
  );
  writeWhole(join(config, "custom/custom.css"), CSS);
  const server = "jupyter_server_config.py";
  writeWhole(join(config, server), await Deno.readFile(pythonFile(server)));
  return {
    python,
    env: {
      JUPYTER_PATH: data,
      JUPYTER_DATA_DIR: data,
      JUPYTER_CONFIG_PATH: config,
      JUPYTER_CONFIG_DIR: config,
      JUPYTER_RUNTIME_DIR: join(home, "runtime"),
      JUPYTERLAB_SETTINGS_DIR: join(config, "settings"),
      JUPYTERLAB_WORKSPACES_DIR: join(config, "workspaces"),
      IPYTHONDIR: join(home, "ipython"),
    },
  };
}
