import manifest from "../../deno.json" with { type: "json" };
import { isRecord } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import { checkNesting } from "./nesting.ts";

/** The version of the package. */
export const VERSION: string = manifest.version;

/** JSON with a line per key, and a line per item of what a key holds. */
export function toJson(value: object): string {
  const write = (item: unknown, depth: number): string => {
    const line = JSON.stringify(item);
    if (typeof item !== "object" || item === null || depth > 2) return line;
    if (depth > 0 && (line.length < 80 || Array.isArray(item) && !item.some(isRecord))) return line;
    const indent = "\n" + "  ".repeat(depth);
    const list = Array.isArray(item);
    const parts = Object.entries(item).map(([key, inner]) =>
      `${indent}  ${list ? "" : `${JSON.stringify(key)}: `}${write(inner, depth + 1)}`
    );
    return `${list ? "[" : "{"}${parts.join(",")}${indent}${list ? "]" : "}"}`;
  };
  return `${write(JSON.parse(JSON.stringify(value)), 0)}\n`;
}

/** The object in a stored JSON file, which must be in one of these formats. */
export function parseRecord(
  file: string,
  text: string,
  ...formats: string[]
): Record<string, unknown> {
  checkNesting(text, file);
  let record: unknown;
  try {
    record = JSON.parse(text.replace(/^\uFEFF/, ""));
  } catch (cause) {
    throw new InputError(`${file} is not JSON: ${(cause as Error).message}.`, { cause });
  }
  const format = isRecord(record) ? record.format : undefined;
  if (formats.includes(format as string)) return record as Record<string, unknown>;
  const expected = formats.map(show).join(" or ");
  throw new InputError(`${file}: expected the format ${expected}, found ${show(format)}.`);
}
