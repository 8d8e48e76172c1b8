import { SaxesParser } from "saxes";
import { InputError, show } from "../../../base/errors.ts";
import { CutOffError } from "../../../io/bytes.ts";
import { MAX_NESTING } from "../../../io/nesting.ts";
import { textChunks } from "../../../io/text.ts";
import { reworded } from "../errors.ts";
import { toNumber } from "../fields/numbers.ts";
import { READ_LIMITS } from "../options.ts";
import type { Reading } from "../source.ts";

export type Attributes = Record<string, string | undefined>;

/** What a reader does with the parts of a document. The root has depth 0. */
export interface Visitor {
  open(tag: string, attributes: Attributes, depth: number, line: number): void;
  close?(tag: string, line: number): void;
  text?(text: string): void;
}

/**
 * Walks an XML file, and pauses after each piece of it, and before it throws. No entity is
 * expanded but XML's own five, and nothing outside the file is read.
 */
export async function* walkXml(reading: Reading, visitor: Visitor): AsyncGenerator<void> {
  const parser = new SaxesParser();
  let depth = 0, sinceTag = 0, blankLines = 0, started = false;
  const line = (): number => parser.line + blankLines;
  const local = (name: string): string => name.slice(name.indexOf(":") + 1);
  parser.on("doctype", (text) => {
    if (text.includes("<!ENTITY")) {
      throw new InputError("XML entities are not expanded. Remove them.");
    }
  });
  if (visitor.text) {
    parser.on("text", visitor.text);
    parser.on("cdata", visitor.text);
  }
  parser.on("opentag", ({ name, attributes }) => {
    if (depth > MAX_NESTING) {
      throw new InputError(`elements nest over the limit of ${MAX_NESTING} deep.`);
    }
    sinceTag = 0;
    visitor.open(local(name), attributes as Attributes, depth++, line());
  });
  parser.on("closetag", ({ name }) => {
    depth--;
    visitor.close?.(local(name), line());
  });
  parser.on("error", ({ message }) => {
    throw new InputError(`not valid XML: ${message.replace(/^\d+:\d+: /, "").slice(0, 200)}`);
  });
  for await (let chunk of textChunks(reading.path, reading.text)) {
    if (!started) {
      blankLines += /^\s*/.exec(chunk)![0].split("\n").length - 1;
      chunk = chunk.trimStart();
      started = chunk !== "";
    }
    try {
      if (sinceTag > READ_LIMITS.record) {
        throw new InputError(`one record is over the limit of ${READ_LIMITS.record} characters.`);
      }
      sinceTag += chunk.length;
      parser.write(chunk);
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      yield;
      throw reworded(error, `${reading.name}, line ${line()}: ${error.message}`);
    }
    yield;
  }
  const last = line();
  try {
    parser.close();
  } catch {
    throw new CutOffError(
      `${reading.name} is cut off: it ends on line ${last}, with tags still open.`,
    );
  }
}

/** An attribute that must be a number. */
export function numberIn(attributes: Attributes, name: string): number {
  const number = toNumber(attributes[name]?.slice(0, 100) ?? "", "point");
  if (Number.isFinite(number) && !attributes[name]!.includes(",")) return number;
  throw new InputError(`${name}: expected a number, found ${show(attributes[name])}.`);
}
