/** A loop that repeats a warning within this time prints it once. */
const QUIET_MS = 5000;

const lastPrinted = new Map<string, number>();

let collected: Set<string> | undefined;

/** Runs `action`, and adds its warnings to `into` in place of printing them. */
export async function collectWarnings<T>(into: Set<string>, action: () => T): Promise<Awaited<T>> {
  collected = into;
  try {
    return await action();
  } finally {
    collected = undefined;
  }
}

/** Tells the user, on standard error, of something that is allowed but probably not meant. */
export function warn(message: string): void {
  if (collected) return void collected.add(message);
  const now = performance.now();
  const previous = lastPrinted.get(message) ?? -Infinity;
  lastPrinted.set(message, now);
  if (now - previous > QUIET_MS) console.warn("warning: %s", message);
}
