import { InputError } from "../base/errors.ts";

/** Runs a command. Bad input ends it with a short message and status 1; a closed pipe, quietly. */
export async function exitCleanly(command: () => void | Promise<void>): Promise<void> {
  try {
    await command();
  } catch (error) {
    if (error instanceof Deno.errors.BrokenPipe) return;
    if (!(error instanceof InputError)) throw error;
    console.error(`error: ${error.message}`);
    Deno.exit(1);
  }
}
