import { InputError, show } from "../base/errors.ts";

const FOR_INSTANCES = "An instance goes to solve or score.";

/** Where a value of each format belongs. */
const USES = new Map<unknown, string>([
  ["instance/1", FOR_INSTANCES],
  ["instance/2", FOR_INSTANCES],
  ["costs/1", "A table of costs goes to solveCosts or scoreCosts, or the commands solve or score."],
  ["episode/1", "An episode goes to simulate."],
]);

/** Throws unless `found` is among the `expected` formats. For another of ours, it says what takes it. */
export function checkFormat(found: unknown, ...expected: string[]): void {
  if (expected.includes(found as string)) return;
  const use = USES.has(found) ? ` ${USES.get(found)}` : "";
  throw new InputError(
    `format: expected ${expected.map(show).join(" or ")}, found ${show(found)}.${use}`,
  );
}
