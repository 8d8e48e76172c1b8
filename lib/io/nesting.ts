import { InputError } from "../base/errors.ts";

/** How deep the lists and objects of any input, or the elements of XML, may lie in each other. */
export const MAX_NESTING = 100;

/**
 * Throws if JSON text nests deeper than {@link MAX_NESTING}. Call it before parsing, since parsers
 * and whatever walks their result use the stack. The text may have comments, and need not be valid.
 * `name` begins the message.
 */
export function checkNesting(text: string, name: string): void {
  let depth = 0;
  for (let at = 0; at < text.length; at++) {
    const char = text[at];
    if (char === '"') at = endOfString(text, at);
    else if (char === "/") at = endOfComment(text, at);
    else if (char === "]" || char === "}") depth = Math.max(0, depth - 1);
    else if (char === "[" || char === "{") depth++;
    if (depth > MAX_NESTING) {
      throw new InputError(
        `${name}: lists and objects nest over the limit of ${MAX_NESTING} deep.`,
      );
    }
  }
}

/** A string that is never closed ends with its line, as it does for a lenient parser. */
function endOfString(text: string, start: number): number {
  let at = start + 1;
  while (at < text.length && text[at] !== '"' && text[at] !== "\n" && text[at] !== "\r") {
    at += text[at] === "\\" ? 2 : 1;
  }
  return at;
}

function endOfComment(text: string, start: number): number {
  if (text[start + 1] === "*") {
    const end = text.indexOf("*/", start + 2);
    return end < 0 ? text.length : end + 1;
  }
  if (text[start + 1] !== "/") return start;
  let at = start;
  while (at < text.length && text[at] !== "\n" && text[at] !== "\r") at++;
  return at;
}
