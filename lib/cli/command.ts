import { Buffer } from "node:buffer";
import { resolve } from "node:path";
import { checkNumber, type Domain } from "../base/checks.ts";
import { InputError, show, unknownName } from "../base/errors.ts";

/** What a command was called with. */
export interface Arguments {
  positionals: string[];
  /** The values of `--name VALUE` and `--name=VALUE`. */
  values: Record<string, string | undefined>;
  /** For each repeatable option, all its values in order: an empty list if it was not given. */
  lists: Record<string, string[]>;
  /** The `--name` that take no value. */
  switches: Set<string>;
}

/** The options that a command takes, without their dashes. */
interface Known {
  /** Those with one value. A second, different value is refused. */
  values?: readonly string[];
  /** Those that may be given many times. A value may be another program's `--option`. */
  repeatable?: readonly string[];
  switches?: readonly string[];
}

/**
 * Splits a command line. `node:util` would refuse `--seed -1` with advice about dashes, suggests
 * nothing for a misspelt flag, and drops the first of two values.
 */
export function parseArguments(args: readonly string[], known: Known): Arguments {
  const { values = [], repeatable = [], switches = [] } = known;
  const names = [...values, ...repeatable, ...switches];
  const lists = Object.fromEntries(repeatable.map((name) => [name, [] as string[]]));
  const parsed: Arguments = { positionals: [], values: {}, lists, switches: new Set() };
  for (let at = 0; at < args.length; at++) {
    if (args[at] === "--") continue;
    const { name, inline } = splitOption(args[at]);
    if (name === undefined) {
      parsed.positionals.push(args[at]);
      continue;
    }
    if (!names.includes(name)) throw unknownName("option", `--${name}`, names.map((n) => `--${n}`));
    if (switches.includes(name)) {
      if (inline !== undefined) throw new InputError(`--${name} takes no value.`);
      parsed.switches.add(name);
      continue;
    }
    const value = inline ?? args[++at];
    const isRepeatable = repeatable.includes(name);
    const next = inline === undefined ? splitOption(value ?? "").name : undefined;
    const isOption = next !== undefined && (!isRepeatable || names.includes(next));
    if (value === undefined || isOption) throw new InputError(`--${name} needs a value.`);
    const earlier = parsed.values[name] ?? value;
    if (isRepeatable) lists[name].push(value);
    else if (earlier === value) parsed.values[name] = value;
    else {
      throw new InputError(
        `--${name} is given twice, as ${show(earlier)} and as ${show(value)}. Give it once.`,
      );
    }
  }
  return parsed;
}

function splitOption(arg: string): { name?: string; inline?: string } {
  const [, name, inline] = /^--([^=]+)(?:=(.*))?$/s.exec(arg) ?? [];
  return { name, inline };
}

/** The number after `--name`, checked, or nothing if the flag was not given. */
export function numberFlag(args: Arguments, name: string, domain: Domain): number | undefined {
  const text = args.values[name];
  if (text === undefined) return undefined;
  const isNumber = text.trim() !== "" && !Number.isNaN(Number(text));
  return checkNumber(`--${name}`, isNumber ? Number(text) : text, domain);
}

/** A path from the command line, resolved from where the user stands: a task runs in the root. */
export function userPath(path: string): string {
  return resolve(Deno.env.get("INIT_CWD") ?? Deno.cwd(), path);
}

/** Writes a line to standard output, and waits for a slow reader. */
export async function printLine(line: string): Promise<void> {
  let bytes: Uint8Array = Buffer.from(`${line}\n`);
  while (bytes.length > 0) bytes = bytes.subarray(await Deno.stdout.write(bytes));
}
