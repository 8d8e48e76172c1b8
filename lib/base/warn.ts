/** A loop that repeats a warning within this time prints it once. */
const QUIET_MS = 5000;

const lastPrinted = new Map<string, number>();

/** Tells the user, on standard error, of something that is allowed but probably not meant. */
export function warn(message: string): void {
  const now = performance.now();
  const previous = lastPrinted.get(message) ?? -Infinity;
  lastPrinted.set(message, now);
  if (now - previous > QUIET_MS) console.warn("warning: %s", message);
}
