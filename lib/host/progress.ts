import { AsyncLocalStorage } from "node:async_hooks";
import { InputError } from "../base/errors.ts";
import { counted } from "../base/format.ts";
import { chooseBar } from "./bars.ts";
import { onStop, runningCell } from "./signals.ts";

/** The user pressed Ctrl-C or the notebook's stop button. */
export class Interrupted extends InputError {
  override name = "Interrupted";
  // A notebook prints the stack, and where the signal was caught tells the user nothing.
  override stack: string = `${this.name}: ${this.message}`;
}

/** What a long task is given. */
export interface Progress {
  /** Reports that `steps` more (default 1) are done. */
  advance(steps?: number): void;
  /** Aborted by Ctrl-C or the stop button, with an {@link Interrupted} as its reason. */
  signal: AbortSignal;
  /**
   * A loop on this thread awaits this at each step. It lets the bar and the stop button through,
   * costs next to nothing, and throws once the task is to stop.
   */
  yieldAndCheck(): Promise<void>;
}

const REDRAW_MS = 200;
const YIELD_MS = 50;
const GRACE_MS = 1000;

/** The task that the running code is a part of, if any. */
const enclosing = new AsyncLocalStorage<{ progress: Progress; cellEnded?: AbortSignal }>();

/**
 * Runs a task of `total` steps under a live bar, in a notebook or on a terminal. The task must end
 * when `signal` is aborted: only then does this reject, so that nothing is left running.
 * `total` is undefined if it is not known. A task within another shares its bar and its signal.
 */
export async function withProgress<T>(
  label: string,
  total: number | undefined,
  task: (progress: Progress) => Promise<T>,
): Promise<T> {
  const outer = enclosing.getStore();
  // A cell that was ended by force leaves its task in the store.
  if (outer && !outer.cellEnded?.aborted) return await task({ ...outer.progress, advance() {} });
  const controller = new AbortController();
  const { signal } = controller;
  const start = performance.now();
  const cellEnded = runningCell()?.ended;
  let done = 0, lastYield = start;

  // Outside the lab, a task that will not end is killed by a later Ctrl-C, but not a double click.
  let grace: ReturnType<typeof setTimeout> | undefined;
  const stop = (): void => {
    if (!cellEnded) grace ??= setTimeout(() => listening[Symbol.dispose](), GRACE_MS);
    controller.abort(new Interrupted(`${label} was stopped at ${count(done, total)}.`));
  };
  const listening = onStop(stop, ["SIGINT"]);

  const bar = chooseBar();
  let drawing: Promise<void> = Promise.resolve();
  const redraw = (): void => {
    const text = `${label}: ${progressText(done, total, (performance.now() - start) / 1000)}`;
    const share = total === undefined ? undefined : Math.min(1, done / (total || 1));
    drawing = drawing.then(() => bar?.draw(share, text)).catch(() => {});
  };
  const timer = bar && setInterval(redraw, REDRAW_MS);

  async function yieldAndCheck(): Promise<void> {
    if (performance.now() - lastYield > YIELD_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      lastYield = performance.now();
    }
    signal.throwIfAborted();
  }

  async function cleanUp(): Promise<void> {
    cellEnded?.removeEventListener("abort", cleanUp);
    listening[Symbol.dispose]();
    clearTimeout(grace);
    clearInterval(timer);
    await drawing;
    await bar?.erase();
  }
  cellEnded?.addEventListener("abort", cleanUp);

  try {
    signal.throwIfAborted();
    const progress = { advance: (steps = 1) => void (done += steps), signal, yieldAndCheck };
    const result = await enclosing.run({ progress, cellEnded }, task, progress);
    signal.throwIfAborted();
    return result;
  } catch (error) {
    // Ctrl-C also reaches the task's child processes, whose deaths are not the news.
    throw signal.aborted ? signal.reason : error;
  } finally {
    await cleanUp();
  }
}

/** Such as "50 of 200, 1 min 30 s left", if the rest goes at the pace so far. */
export function progressText(done: number, total: number | undefined, seconds: number): string {
  if (total === undefined && done === 0) return `${duration(Math.floor(seconds))} so far`;
  if (total === undefined || done === 0 || done >= total) return count(done, total);
  return `${count(done, total)}, ${duration(Math.ceil(seconds * (total - done) / done))} left`;
}

function duration(seconds: number): string {
  const minutes = Math.floor(seconds / 60), hours = Math.floor(minutes / 60);
  if (hours > 0) return `${hours} h ${minutes % 60} min`;
  return minutes > 0 ? `${minutes} min ${seconds % 60} s` : `${seconds} s`;
}

function count(done: number, total: number | undefined): string {
  return total === undefined ? `step ${counted(done)}` : `${counted(done)} of ${counted(total)}`;
}
