import { InputError } from "../../base/errors.ts";
import type { FileOptions } from "./options.ts";

/** An option of `readTraffic`, as code spells it. */
export type OptionName = keyof FileOptions | "parameters.coverage";

/** A fault that options can mend. Its message names them as the command's flags. */
export class OptionError extends InputError {
  constructor(message: string, readonly options: readonly OptionName[]) {
    super(message);
  }
}

/** Whether an error asks how the files are to be read, and so should come before any step. */
export function isQuestion(error: unknown): boolean {
  return error instanceof OptionError && error.options.some((option) => option !== "to");
}

/** An option as the command spells it: `timeUnit` is `--time-unit`. */
export function asFlag(option: string): string {
  return `--${option.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`)}`;
}

/** The same fault in other words, such as with its place in front. */
export function reworded(error: InputError, message: string): InputError {
  return new OptionError(message, error instanceof OptionError ? error.options : []);
}
