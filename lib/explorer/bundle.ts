import type { Plugin } from "esbuild";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";

/** The two programs of the explorer, each as one script for a browser. */
export interface Scripts {
  page: string;
  worker: string;
}

const LIB = fileURLToPath(new URL("..", import.meta.url));

/** Student's t imports `debug`, whose usual entry needs Node. */
const FOR_BROWSER: Record<string, string> = { debug: "debug/src/browser.js" };

/** Finds packages where Deno has them, which need not be a node_modules folder. */
const packages: Plugin = {
  name: "packages",
  setup(build) {
    build.onResolve({ filter: /^[@\w]/ }, ({ path, importer, kind }) => {
      if (kind === "entry-point") return;
      const found = importer.startsWith(LIB)
        ? fileURLToPath(import.meta.resolve(path))
        : createRequire(importer).resolve(FOR_BROWSER[path] ?? path);
      return { path: found, sideEffects: false };
    });
  },
};

let built: Promise<Scripts> | undefined;

/** Bundles the library's own source for a browser, once in a process, and with no network. */
export function scripts(): Promise<Scripts> {
  return built ??= build().catch((error) => {
    built = undefined;
    throw error;
  });
}

async function build(): Promise<Scripts> {
  const esbuild = await import("esbuild");
  const entries = {
    page: new URL("./browser/page.ts", import.meta.url),
    worker: new URL("./browser/worker.ts", import.meta.url),
  };
  const bundle = async (entry: URL): Promise<string> => {
    const { outputFiles } = await esbuild.build({
      entryPoints: [fileURLToPath(entry)],
      bundle: true,
      minify: true,
      write: false,
      legalComments: "eof",
      tsconfigRaw: {},
      plugins: [packages],
    });
    return outputFiles[0].text;
  };
  try {
    const [page, worker] = await Promise.all([bundle(entries.page), bundle(entries.worker)]);
    return { page, worker };
  } finally {
    await esbuild.stop();
  }
}
