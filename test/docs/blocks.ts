import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { ROOT } from "../lab/support.ts";

/** The README and the pages of docs/, as paths from the root. */
export function pages() {
  const docs = readdirSync(join(ROOT, "docs")).filter((name) => name.endsWith(".md")).sort();
  return ["README.md", ...docs.map((name) => `docs/${name}`)]
    .filter((page) => existsSync(join(ROOT, page)));
}

/** A page's fenced blocks, each with its language and its line. */
export function blocksOf(page) {
  const text = Deno.readTextFileSync(join(ROOT, page));
  return [...text.matchAll(/^( *)```(\w*).*\n([^]*?)^\1```$/gm)].map((found) => ({
    language: found[2],
    code: found[3].replace(new RegExp(`^${found[1]}`, "gm"), ""),
    line: text.slice(0, found.index).split("\n").length,
  }));
}
