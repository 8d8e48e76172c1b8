/** What the lab's kernel (lib/lab/in_kernel.ts) shares with the library while a cell runs. */
export interface RunningCell {
  /** Aborted by the stop button. */
  stopped: AbortSignal;
  /** Aborted once a stopped cell has ended. If it was ended by force, it ran no `finally` block. */
  ended: AbortSignal;
  /** The tasks that listen for the button, and so will end by themselves. */
  listeners: number;
}

/** The key on `globalThis`, since a notebook may have loaded another copy of this module. */
export const RUNNING_CELL = Symbol.for("offramp.runningCell");

/** The running cell, in the lab's kernel; nothing anywhere else. */
export function runningCell(): RunningCell | undefined {
  return Reflect.get(globalThis, RUNNING_CELL);
}

/**
 * Until it is disposed of, these signals and the stop button call `stop`, and end nothing. In a
 * cell that has been stopped already, `stop` is called at once.
 */
export function onStop(stop: () => void, signals: readonly Deno.Signal[]): Disposable {
  const listening = new DisposableStack();
  for (const signal of signals) {
    try {
      Deno.addSignalListener(signal, stop);
    } catch {
      continue; // Windows lacks most signals, and so never sends them.
    }
    listening.defer(() => Deno.removeSignalListener(signal, stop));
  }
  const cell = runningCell();
  if (cell) {
    const dispose = (): void => listening.dispose();
    cell.listeners++;
    cell.stopped.addEventListener("abort", stop);
    cell.ended.addEventListener("abort", dispose);
    listening.defer(() => {
      cell.listeners--;
      cell.stopped.removeEventListener("abort", stop);
      cell.ended.removeEventListener("abort", dispose);
    });
    if (cell.stopped.aborted) stop();
  }
  return listening;
}

/** Awaits `work`. Meanwhile Ctrl-C, a `kill` or a closed terminal calls `stop`, and ends nothing. */
export async function whileStoppable<T>(stop: () => void, work: Promise<T>): Promise<T> {
  using _listening = onStop(stop, ["SIGINT", "SIGTERM", "SIGHUP", "SIGBREAK"]);
  return await work;
}

/** Asks a child process to end, unless it has. */
export function endProcess(child: Deno.ChildProcess): void {
  try {
    child.kill();
  } catch { /* It has ended. */ }
}
