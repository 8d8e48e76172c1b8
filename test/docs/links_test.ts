import { deepStrictEqual } from "node:assert";
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { findNotebooks } from "../../lib/lab/reproduce.ts";
import { ROOT } from "../lab/support.ts";
import { pages } from "./blocks.ts";

function textOf(path) {
  const text = Deno.readTextFileSync(path);
  if (!path.endsWith(".ipynb")) return text;
  return JSON.parse(text).cells.flatMap((cell) => cell.source).join("");
}

/** As GitHub makes them. */
function anchorsOf(path) {
  return [...textOf(path).matchAll(/^#+ (.*)/gm)].map(([, title]) =>
    title.toLowerCase().replace(/[^\p{L}\d _-]/gu, "").replaceAll(" ", "-")
  );
}

Deno.test("every link in the docs and the notebooks leads to a file, and to a heading of it", () => {
  const notebooks = findNotebooks(ROOT, []).map((name) => `notebooks/${name}`);
  const broken = [...pages(), "figures/README.md", ...notebooks].flatMap((page) => {
    const path = join(ROOT, page);
    const links = textOf(path).matchAll(
      /(?:\]\(|src=")([\w./-]+\.\w+|[\w./-]*(?=#))(?:#([\w-]+))?[)"]/g,
    );
    return [...links].filter(([, file, anchor]) => {
      const target = file ? join(dirname(path), file) : path;
      return !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor));
    }).map(([link]) => `${page}: ${link}`);
  });
  deepStrictEqual(broken, []);
});

Deno.test("docs/analysis.md names everything that offramp/analysis exports", async () => {
  const page = await Deno.readTextFile(join(ROOT, "docs/analysis.md"));
  const names = Object.keys(await import("offramp/analysis"));
  deepStrictEqual(names.filter((name) => !new RegExp(`\\b${name}\\b`).test(page)), []);
});
