import { InputError } from "../base/errors.ts";
import { checkInstance, type Instance } from "../model/instance.ts";
import { jsonLines, LONGEST, offsetOf, parseJson, placeIn, tooLong } from "./json.ts";

/** An instance, and where it stands, as an error message would put it. */
export interface Located {
  instance: Instance;
  place: string;
}

/** What a file is expected to hold. */
export interface Contents<T> {
  /** What a message calls one, such as "instance". */
  noun: string;
  /** Returns the value if it is valid. An error starts with the field, as in `links[3].rsu: `. */
  check(value: unknown): T;
}

/** A checked value, and where it stands. */
export interface Placed<T> {
  value: T;
  place: string;
}

/** The checked instances of a file. */
export async function* readInstances(path: string, name: string = path): AsyncGenerator<Located> {
  const contents = { noun: "instance", check: checkInstance };
  for await (const { value, place } of readChecked(path, name, contents)) {
    yield { instance: value, place };
  }
}

/**
 * The checked values of a file: JSON Lines, which is streamed, or JSON, which holds one value or a
 * list of them. An error names the file, as `name`, with the line and the field.
 */
export async function* readChecked<T>(
  path: string,
  name: string,
  contents: Contents<T>,
): AsyncGenerator<Placed<T>> {
  // Lines are held back until one shows whether this is JSON Lines.
  let held: string[] | undefined = [], line = 0, length = 0, found = 0;
  let opening: string | undefined;
  for await (const text of jsonLines(path, name)) {
    line++;
    if (held) {
      opening ??= /\S/.exec(text)?.[0];
      if ((length += text.length) > LONGEST) throw tooLong(name, line);
      if (opening === "[" || !isWholeInstance(text)) {
        held.push(text);
        continue;
      }
      // What came before must be whole by itself: nothing, or else the line at fault.
      yield* await parse(held.join("\n"), name, 1, contents);
      held = undefined;
    }
    const instances = await parse(text, name, line, contents);
    found += instances.length;
    yield* instances;
  }
  const rest = await parse(held?.join("\n") ?? "", name, 1, contents);
  if (found + rest.length === 0) throw new InputError(`${name} holds no ${contents.noun}.`);
  yield* rest;
}

/** Whether a line is a JSON object with an instance's own keys, unlike a vehicle in a long list. */
function isWholeInstance(line: string): boolean {
  return /^\s*\{/.test(line) && line.trimEnd().endsWith("}") &&
    /"format"\s*:\s*"(instance|costs)|"vehicles"\s*:/.test(line) &&
    line.split("{").length <= line.split("}").length;
}

/** The checked values in a JSON text that starts on line `first`. */
async function parse<T>(
  text: string,
  name: string,
  first: number,
  { noun, check }: Contents<T>,
): Promise<Placed<T>[]> {
  if (text.trim() === "") return [];
  const value = await parseJson(text, name, first);
  const placeOf = (offset: number): string => placeIn(text, offset, name, first);
  const isList = Array.isArray(value), start = placeOf(text.search(/\S/));
  const located: Placed<T>[] = [];
  for (const [index, item] of (isList ? value as unknown[] : [value]).entries()) {
    const which = isList ? `, ${noun} ${index + 1}` : "";
    try {
      located.push({ value: check(item), place: start + which });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      const field = /^[\w.[\]]+(?=:)/.exec(error.message)?.[0].match(/\w+/g) ?? [];
      const path = field.map((step) => /^\d/.test(step) ? Number(step) : step);
      const offset = await offsetOf(text, isList ? [index, ...path] : path);
      throw new InputError(`${placeOf(offset)}${which}: ${error.message}`);
    }
  }
  return located;
}
