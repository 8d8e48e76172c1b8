import { existsSync, rmSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { keepsModes } from "../io/modes.ts";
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

const SETTINGS = {
  // JupyterLab would otherwise greet a new user with a question about its news feed.
  "@jupyterlab/apputils-extension:notification": { fetchNews: "false", checkForUpdates: false },
  "@jupyterlab/completer-extension:manager": {
    showDocumentationPanel: true,
    // Deno's first answer can take longer than the usual limit of a second.
    providerTimeout: 20_000,
  },
};

/**
 * Only the language server completes: the others bury its answers among global names. JupyterLab
 * takes this only as a setting of the user's, so it is written once.
 */
const COMPLETER = {
  availableProviders: {
    lsp: 1000,
    "CompletionProvider:kernel": -1,
    "CompletionProvider:context": -1,
  },
};
const COMPLETER_FILE = "settings/@jupyterlab/completer-extension/manager.jupyterlab-settings";

const RELAY = fileURLToPath(new URL("./language_server/main.ts", import.meta.url));
const LANGUAGE_SERVER = {
  version: 2,
  display_name: "Deno",
  argv: [Deno.execPath(), "run", "--allow-all", "--quiet", "--no-config", RELAY],
  // The first is the language of a Deno notebook, as JupyterLab reads it from the media type.
  languages: ["x.typescript", "typescript"],
  mime_types: ["text/x.typescript", "application/typescript"],
  requires_documents_on_disk: false,
};

/** JupyterLab would cut off a figure that is wider than the window. */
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
    argv: [python, "-I", "-B", pythonFile("kernel"), "{connection_file}", Deno.execPath()],
    interrupt_mode: "message",
    display_name: "Deno",
    language: "typescript",
  };
  writeWhole(join(data, "kernels/deno/kernel.json"), JSON.stringify(kernel));
  writeWhole(
    join(config, "labconfig/default_setting_overrides.json"),
    JSON.stringify(SETTINGS),
  );
  const completer = join(config, COMPLETER_FILE);
  if (!existsSync(completer)) writeWhole(completer, JSON.stringify(COMPLETER));
  writeWhole(join(config, "custom/custom.css"), CSS);
  const manager = { autodetect: false, language_servers: { deno: LANGUAGE_SERVER } };
  writeWhole(
    join(config, "jupyter_server_config.json"),
    JSON.stringify({ LanguageServerManager: manager }),
  );
  const server = "jupyter_server_config.py";
  writeWhole(join(config, server), await Deno.readFile(pythonFile(server)));
  return {
    python,
    env: {
      JUPYTER_PATH: data,
      JUPYTER_DATA_DIR: data,
      JUPYTER_CONFIG_PATH: config,
      JUPYTER_CONFIG_DIR: config,
      JUPYTER_RUNTIME_DIR: runtimeFolder(home),
      JUPYTERLAB_SETTINGS_DIR: join(config, "settings"),
      JUPYTERLAB_WORKSPACES_DIR: join(config, "workspaces"),
      IPYTHONDIR: join(home, "ipython"),
    },
  };
}

/** Jupyter refuses to keep its secrets where files cannot be made private. */
export function runtimeFolder(home: string): string {
  const usual = join(home, "runtime");
  if (keepsModes(usual)) return usual;
  const temporary = Deno.makeTempDirSync({ prefix: "offramp-jupyter-" });
  addEventListener("unload", () => rmSync(temporary, { recursive: true, force: true }));
  return temporary;
}
