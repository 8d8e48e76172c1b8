import { advance, faceOf } from "./fonts.ts";

/** A stretch of a label in one style. */
export interface Run {
  text: string;
  italic?: boolean;
  script?: "sub" | "super";
}

/** Scripts stay above 8 pt, also when LaTeX fits a figure to its slightly narrower column. */
export const SCRIPT_SIZE = 0.9;

const BEFORE = String.raw`(?<![\p{L}\p{N}_*\\./])`;
const MARKUP = new RegExp(
  [
    String.raw`\\(?<escaped>[_^*\\])`,
    String.raw`(?<dollars>\$[^$]*\$)`,
    String.raw`${BEFORE}\*(?<variable>\p{L}{1,2})\*(?![\p{L}\p{N}*])`,
    String.raw`${BEFORE}(?<base>\p{L})_(?<short>[\p{L}\p{N}]{1,3})(?![\p{L}\p{N}_]|\.\p{L})`,
    String.raw`(?:${BEFORE}(?<letter>\p{L}))?(?<sign>[_^])\{(?<long>[^{}]*)\}`,
  ].join("|"),
  "gu",
);

/**
 * Reads a label's markup: `t_max` (one letter, and at most three below it), `x_{long}`, `10^{3}`
 * and `*V*`. All else is text, and so is whatever stands between two dollar signs.
 *
 * ```ts
 * import { deepStrictEqual } from "node:assert";
 * deepStrictEqual(runs("N_a"), [{ text: "N", italic: true }, { text: "a", script: "sub" }]);
 * deepStrictEqual(runs("k_means $x_1$"), [{ text: "k_means $x_1$" }]);
 * ```
 */
export function runs(label: string): Run[] {
  const list: Run[] = [];
  const plain = (text: string): void => {
    const last = list.at(-1);
    if (last && !last.italic && !last.script) last.text += text;
    else if (text) list.push({ text });
  };
  let done = 0;
  for (const match of label.matchAll(MARKUP)) {
    const { escaped, dollars, variable, base, short, letter, sign, long } = match.groups!;
    plain(label.slice(done, match.index) + (escaped ?? dollars ?? ""));
    done = match.index + match[0].length;
    const symbol = variable ?? base ?? letter;
    if (symbol) list.push({ text: symbol, italic: true });
    const script = short ?? long;
    if (script) list.push({ text: script, script: sign === "^" ? "super" : "sub" });
  }
  plain(label.slice(done));
  return list;
}

/** A label that shows `text` exactly, with no markup read in it. */
export function verbatim(text: string): string {
  return text.replace(/\$[^$]*\$|[_^*\\]/g, (found) => found.length > 1 ? found : `\\${found}`);
}

/** The width of a label's widest line, in type of `size`. */
export function textWidth(label: string, size: number, bold = false): number {
  const lineWidth = (line: string): number =>
    runs(line).reduce(
      (sum, { text, italic = false, script }) =>
        sum + advance(text, faceOf(bold, italic)) * (script ? SCRIPT_SIZE : 1),
      0,
    );
  return size * Math.max(...label.split("\n").map(lineWidth));
}

/** Breaks a label into lines of at most `width`: at spaces, and if `anywhere` within long words. */
export function wrap(label: string, width: number, size: number, anywhere = true): string {
  const fits = (text: string): boolean => textWidth(text, size) <= width;
  const lines: string[] = [];
  for (const paragraph of label.split("\n")) {
    let line = "";
    for (const word of paragraph.match(/(?:\$[^$ ]*\$|[_^]\{[^{}]*\}|[^ ])+/gu) ?? []) {
      const pieces = anywhere && !fits(word) ? word.match(/\\.|./gsu)! : [word];
      pieces.forEach((piece, index) => {
        const longer = line + (line && index === 0 ? " " : "") + piece;
        if (!line || fits(longer)) line = longer;
        else {
          lines.push(line);
          line = piece;
        }
      });
    }
    lines.push(line);
  }
  return lines.join("\n");
}
