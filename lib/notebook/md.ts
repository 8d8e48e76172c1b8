import { displayAs } from "../host/display.ts";

/** Text that a cell shows as Markdown. */
export interface Markdown {
  /** The Markdown itself. */
  toString(): string;
}

/**
 * Markdown with values in it, for findings whose numbers must follow the parameters. End a cell
 * with it. Backslashes are kept, so that `$\alpha$` is a formula; values go in as Markdown.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * const gap = 0.0123;
 * strictEqual(String(md`MP is **${(100 * gap).toFixed(1)}%** off.`), "MP is **1.2%** off.");
 * ```
 */
export function md(strings: TemplateStringsArray, ...values: unknown[]): Markdown {
  const indents = strings.raw.join("x").match(/(?<=\n) *(?=\S)/g) ?? [""];
  const margin = `\n${" ".repeat(Math.min(...indents.map((indent) => indent.length)))}`;
  const raw = strings.raw.map((part) => part.replace(/\\(`|\$\{)/g, "$1").replaceAll(margin, "\n"));
  const text = String.raw({ raw }, ...values).trim();
  return displayAs({ toString: () => text }, () => ({ "text/markdown": text, "text/plain": text }));
}
