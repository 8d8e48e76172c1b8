import { InputError } from "../base/errors.ts";

/** The system's reason for a failed read or write, if `error` is one. */
export function systemCause(error: unknown): string | undefined {
  if (!(error instanceof Error) || error instanceof InputError) return undefined;
  const [, ofDeno, ofNode] = /^(?:(.*?) \(os error \d+\)|E[A-Z]+: ([^,]*))/.exec(error.message) ??
    [];
  return (ofDeno ?? ofNode)?.toLowerCase();
}

/** The same, or else the error's own message. */
export function causeOf(error: unknown): string {
  return systemCause(error) ?? (error as Error).message.toLowerCase();
}
