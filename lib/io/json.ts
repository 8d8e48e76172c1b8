import { InputError } from "../base/errors.ts";
import { checkNesting } from "./nesting.ts";
import { textChunks } from "./text.ts";

/** The longest JSON text that is parsed at once, in characters. */
export const LONGEST = 500_000_000;

/** The lines of a file, each short enough to be parsed. */
export async function* jsonLines(path: string, name: string): AsyncGenerator<string> {
  let rest = "", line = 1, afterReturn = false;
  for await (const chunk of textChunks(path, { name })) {
    if (chunk === "") continue;
    const pieces = chunk.slice(afterReturn && chunk[0] === "\n" ? 1 : 0).split(/\r\n?|\n/);
    afterReturn = chunk.endsWith("\r");
    for (const [index, piece] of pieces.entries()) {
      if (rest.length + piece.length > LONGEST) throw tooLong(name, line);
      rest += piece;
      if (index === pieces.length - 1) break;
      yield rest;
      rest = "";
      line++;
    }
  }
  yield rest;
}

/** The error for JSON that has passed {@link LONGEST} by this line. */
export function tooLong(name: string, line: number): InputError {
  return new InputError(
    `${name}, line ${line}: the JSON is over the limit of ${LONGEST / 1e6} MB.`,
  );
}

/** The file and line of an `offset` in a text that starts on line `first`. */
export function placeIn(text: string, offset: number, name: string, first: number): string {
  return `${name}, line ${first + text.slice(0, offset).split("\n").length - 1}`;
}

/** The value of a JSON text that starts on line `first`. An error gives the line and the column. */
export async function parseJson(text: string, name: string, first: number): Promise<unknown> {
  checkNesting(text, `${name}, line ${first}`);
  try {
    return JSON.parse(text);
  } catch {
    const { offset, cause } = await syntaxFault(text.trimEnd());
    const column = offset - text.lastIndexOf("\n", offset - 1);
    const place = placeIn(text, offset, name, first);
    throw new InputError(`${place}, column ${column}: broken JSON (${cause}).`);
  }
}

async function syntaxFault(text: string): Promise<{ offset: number; cause: string }> {
  const { visit, printParseErrorCode } = await import("jsonc-parser");
  let fault: { offset: number; cause: string } | undefined;
  try {
    visit(text, {
      onError(code, offset) {
        const words = printParseErrorCode(code).replace(/\B[A-Z]/g, " $&").toLowerCase();
        const word = /^-?(NaN|Infinity|None|True|False)\b/.exec(text.slice(offset, offset + 10))
          ?.[1];
        const cause = word ? `JSON has no ${word}` : words;
        fault ??= { offset, cause: offset >= text.length ? "it ends too early" : cause };
      },
    }, { disallowComments: true });
  } catch { /* It is nested deeper than the stack allows. */ }
  return fault ?? { offset: 0, cause: "it cannot be parsed" };
}

/** Where the value at `path` starts or, if it is missing, the nearest value around it. */
export async function offsetOf(text: string, path: (string | number)[]): Promise<number> {
  if (!text.includes("\n")) return 0;
  const { findNodeAtLocation, parseTree } = await import("jsonc-parser");
  try {
    const tree = parseTree(text)!;
    for (let depth = path.length; depth >= 0; depth--) {
      const node = findNodeAtLocation(tree, path.slice(0, depth));
      if (node) return node.offset;
    }
  } catch { /* It is nested deeper than the stack allows. */ }
  return 0;
}
