/** Checks as text, and text as Markdown. */
import { counted, fixed, minus, rounded } from "../../base/format.ts";
import type { Check } from "./claim.ts";

function figure(value: number, unit?: string): string {
  if (unit === "s") return fixed(value, 3);
  if (unit !== "%" && unit !== "points") {
    return Number.isNaN(value) ? fixed(value, 0) : minus(String(rounded(value, 3)));
  }
  const size = Math.abs(100 * value);
  return fixed(100 * value, size === 0 || size === 100 ? 0 : size < 0.01 ? 4 : size < 1 ? 2 : 1);
}

function suffix(unit?: string): string {
  return !unit ? "" : unit === "%" ? unit : ` ${unit}`;
}

/** A check's estimate with its unit, such as `1.2%`. */
export function shown({ mean, unit }: Pick<Check, "mean" | "unit">): string {
  return figure(mean, unit) + suffix(unit);
}

/** The same without its sign, and with a word for the sign: `1.2% higher`. */
export function signed({ mean, unit }: Check, up: string, down: string): string {
  return `${shown({ mean: Math.abs(mean), unit })} ${mean < 0 ? down : up}`;
}

/** The least and the largest of some estimates, such as `0.4 to 1.3%`. */
export function span(checks: readonly Check[]): string {
  const means = checks.map(({ mean }) => mean), { unit } = checks[0];
  return `${figure(Math.min(...means), unit)} to ${shown({ mean: Math.max(...means), unit })}`;
}

/** A share as a count, such as `3 of 5,499`. */
export function outOf({ mean, n = 0 }: Check): string {
  return `${counted(Math.round(mean * n) || 0)} of ${counted(n)}`;
}

/** A check's estimate with its interval, or else its number of observations. */
export function withInterval(check: Check): string {
  const { mean, low, high, n, unit } = check;
  if (n === 0 || Number.isNaN(mean)) return "no data";
  if (Number.isFinite(low) && Number.isFinite(high)) {
    return `${shown(check)} (${figure(low!, unit)} to ${figure(high!, unit)})`;
  }
  return n === undefined ? shown(check) : `${shown(check)} (n = ${counted(n)})`;
}

/** A check's range, such as `≤ 1%`. */
export function needed({ atLeast, atMost, unit }: Check): string {
  const scale = unit === "%" || unit === "points" ? 100 : 1;
  const [low, high] = [atLeast, atMost].map((end) =>
    end === undefined ? "" : minus(String(rounded(scale * end, 3)))
  );
  return (low && high ? `${low} to ${high}` : low ? `≥ ${low}` : `≤ ${high}`) + suffix(unit);
}

/** What Markdown would act on. An underscore inside a word means nothing to it. */
const MARKUP = /`[\w-]+`|[\\`*<>[\]|$~#&]|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu;

/** Text as Markdown that shows that text. One word in backticks stays code. */
export function escape(text: string): string {
  return text.replace(MARKUP, (found) => found.length > 1 ? found : `\\${found}`)
    .replace(/\s+/g, " ");
}

/** A table of cells that are Markdown already. */
export function markdownTable(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`).join("\n");
}

/** A link from docs/ or notebooks/ to a notebook. */
export function notebookLink(name: string, text = name): string {
  return `[${escape(text)}](../notebooks/${encodeURIComponent(name)}.ipynb)`;
}
