const TICK_MS = 50;

/**
 * Calls `expire` after `seconds`, unless the function returned is called first. It counts ticks and
 * not time, so that neither a busy thread nor a laptop's sleep is held against what it waits for.
 */
export function startTimeout(seconds: number, expire: () => void): () => void {
  let ticks = Math.ceil(1000 * seconds / TICK_MS) + 1;
  const timer = setInterval(() => {
    if (--ticks === 0) expire();
  }, TICK_MS);
  return () => clearInterval(timer);
}
