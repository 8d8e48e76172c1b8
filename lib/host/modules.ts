import { existsSync, readFileSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, show, unknownName } from "../base/errors.ts";

/** An export of a JavaScript or TypeScript file. A path starts from the working directory. */
export interface FromModule {
  /** The file. */
  module: string | URL;
  /** Default "default". */
  export?: string;
}

/** An export of a module that has been found. */
export interface Located {
  url: string;
  export: string;
}

/** Finds the file of a module, from the folder `base`. */
export function locate({ module, export: name = "default" }: FromModule, base: string): Located {
  if (typeof module !== "string" && !(module instanceof URL)) {
    throw new InputError(`module: expected the path of a file, found ${show(module)}.`);
  }
  if (typeof name !== "string") {
    throw new InputError(`export: expected a name, found ${show(name)}.`);
  }
  const text = String(module);
  const url = text.startsWith("file:") ? new URL(text) : pathToFileURL(resolve(base, text));
  if (existsSync(url) && statSync(url).isFile()) return { url: url.href, export: name };
  throw new InputError(`module: there is no file ${decodeURIComponent(url.pathname)}.`);
}

/** The last part of a module's path. */
export function fileName({ url }: Located): string {
  return decodeURIComponent(url.slice(url.lastIndexOf("/") + 1));
}

/** Imports an export, which must be of this type. */
export async function load<T>(located: Located, type: "function" | "object"): Promise<T> {
  const file = fileName(located);
  const module = await import(currentVersion(located.url)).catch((cause) => {
    throw new InputError(`Cannot load ${file}: ${describe(cause)}`, { cause });
  });
  if (!(located.export in module)) {
    throw unknownName(`export of ${file}`, located.export, Object.keys(module));
  }
  const value = module[located.export];
  const found: string = typeof value;
  if (found === type) return value;
  const expected = type === "object" ? "an object" : "a function";
  throw new InputError(
    `${file}: expected ${located.export} to be ${expected}, found ${show(value)}.`,
  );
}

/** The texts that each module has had in this process, by its URL. */
const versions = new Map<string, string[]>();

/** A URL is imported only once, so a module that is edited while a kernel runs gets a new one. */
function currentVersion(url: string): string {
  const texts = versions.get(url) ?? [];
  const text = existsSync(new URL(url)) ? readFileSync(new URL(url), "utf8") : "";
  if (texts.at(-1) !== text) versions.set(url, [...texts, text]);
  const edits = versions.get(url)!.length - 1;
  return edits === 0 ? url : `${url}?edit=${edits}`;
}

/** What was thrown, as a sentence. A fault in the user's own file comes with its line. */
export function describe(thrown: unknown): string {
  if (!(thrown instanceof Error)) return `it threw ${show(thrown)}.`;
  if (thrown instanceof InputError) return thrown.message;
  const library = new URL("..", import.meta.url).href;
  const [, url, line] =
    /^\s+at .*?(file:\/\/.+?)(?:\?edit=\d+)?:(\d+):\d+\)?$/m.exec(thrown.stack ?? "") ?? [];
  const own = url && !new URL(url).href.startsWith(library) && existsSync(new URL(url));
  const place = own ? ` (${fileName({ url: new URL(url).href, export: "" })}, line ${line})` : "";
  return `${thrown.name}: ${thrown.message.replace(/\.$/, "")}${place}.`;
}
