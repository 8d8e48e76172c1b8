import { InputError } from "../base/errors.ts";

export const HELP = "This command is not built yet.";

export function main(): void {
  throw new InputError(HELP);
}
