import { basename } from "node:path";
import { InputError } from "../base/errors.ts";

/** A file cannot be replaced, because another program holds it open, as Windows lets it. */
export class FileInUse extends Error {
  constructor(file: string, cause: unknown) {
    const name = basename(file);
    super(`${name} is protected, or open in another program, such as Excel. Close it`, { cause });
  }
}

/** The system's reason for a failed read or write, if `error` is one. */
export function systemCause(error: unknown): string | undefined {
  if (error instanceof FileInUse) return error.message;
  if (!(error instanceof Error) || error instanceof InputError) return undefined;
  const [, ofDeno, ofNode] = /^(?:(.*?) \(os error \d+\)|E[A-Z]+: ([^,]*))/.exec(error.message) ??
    [];
  return (ofDeno ?? ofNode)?.toLowerCase();
}

/** The same, or else the error's own message. */
export function causeOf(error: unknown): string {
  return systemCause(error) ?? (error as Error).message.toLowerCase();
}
