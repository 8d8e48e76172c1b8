import { Buffer } from "node:buffer";
import { resolve } from "node:path";
import { checkNumber, type Domain } from "../base/checks.ts";
import { InputError, unknownName } from "../base/errors.ts";

/** What a command was called with. */
export interface Arguments {
  positionals: string[];
  /** The values of `--name VALUE` and `--name=VALUE`. */
  values: Record<string, string | undefined>;
  /** The `--name` that take no value. */
  switches: Set<string>;
}

/**
 * Splits a command line. `node:util` would refuse `--seed -1` with advice about dashes, and
 * suggests nothing for a misspelt flag.
 */
export function parseArguments(
  args: readonly string[],
  known: { values?: readonly string[]; switches?: readonly string[] },
): Arguments {
  const { values = [], switches = [] } = known;
  const parsed: Arguments = { positionals: [], values: {}, switches: new Set() };
  for (let at = 0; at < args.length; at++) {
    if (args[at] === "--") continue;
    const [, name, inline] = /^--([^=]+)(?:=(.*))?$/s.exec(args[at]) ?? [];
    if (name === undefined) parsed.positionals.push(args[at]);
    else if (switches.includes(name)) {
      if (inline !== undefined) throw new InputError(`--${name} takes no value.`);
      parsed.switches.add(name);
    } else if (values.includes(name)) {
      const value = inline ?? args[++at];
      if (value === undefined || (inline === undefined && value.startsWith("--"))) {
        throw new InputError(`--${name} needs a value.`);
      }
      parsed.values[name] = value;
    } else throw unknownName("option", `--${name}`, [...values, ...switches].map((n) => `--${n}`));
  }
  return parsed;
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
