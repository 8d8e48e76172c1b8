import { InputError, show } from "../base/errors.ts";
import { serve } from "../serve/server.ts";
import { parseArguments } from "./command.ts";

export const HELP = `Usage: deno task serve

Answers requests from another program, such as MATLAB or Julia: one line of JSON on standard input
for each, and one on standard output for its reply. docs/protocol.md lists the methods.`;

export async function main(argv: string[]): Promise<void> {
  const [extra] = parseArguments(argv, {}).positionals;
  if (extra !== undefined) throw new InputError(`serve takes no argument, and got ${show(extra)}.`);
  await serve();
}
