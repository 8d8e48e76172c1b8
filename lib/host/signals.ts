/** Awaits `work`. Meanwhile Ctrl-C, a `kill` or a closed terminal calls `stop`, and ends nothing. */
export async function whileStoppable<T>(stop: () => void, work: Promise<T>): Promise<T> {
  const signals: Deno.Signal[] = ["SIGINT", "SIGTERM", "SIGHUP"];
  for (const signal of signals) Deno.addSignalListener(signal, stop);
  try {
    return await work;
  } finally {
    for (const signal of signals) Deno.removeSignalListener(signal, stop);
  }
}
