import { Buffer } from "node:buffer";
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";

/** A way to write the line ends of a source text before it is digested. */
export type LineEnds = (text: string) => string;

export const toLf: LineEnds = (text) => text.replaceAll("\r\n", "\n");

/**
 * Git's `core.autocrlf` changes line ends, and that is no edit. New digests use the first of these.
 * Version 0.1.0 digested a text as it was, which the others repeat.
 */
export const LINE_ENDS: readonly LineEnds[] = [
  toLf,
  (text) => toLf(text).replaceAll("\n", "\r\n"),
  (text) => text,
];

/** The digest of a file. One that holds a zero byte is no text, and has no line ends. */
export function fileDigest(path: string | URL, lineEnds: LineEnds = toLf): string {
  const bytes = readFileSync(path);
  // Latin-1 gives every byte back, whatever the real encoding is.
  const content = bytes.includes(0)
    ? bytes
    : Buffer.from(lineEnds(bytes.toString("latin1")), "latin1");
  return createHash("sha256").update(content).digest("hex");
}

/** A short digest of a value that JSON can hold. */
export function digest(value: unknown): string {
  return createHash("sha256").update(JSON.stringify(value)).digest("hex").slice(0, 16);
}
