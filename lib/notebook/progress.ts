import { InputError } from "../model/errors.ts";
import { chooseBar } from "./bars.ts";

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
  breathe(): Promise<void>;
}

const REDRAW_MS = 200;
const BREATH_MS = 50;
const GRACE_MS = 1000;

/**
 * Runs a task of `total` steps under a live bar, in a notebook or on a terminal. The task must end
 * when `signal` is aborted: only then does this reject, so that nothing is left running.
 */
export async function withProgress<T>(
  label: string,
  total: number,
  task: (progress: Progress) => Promise<T>,
): Promise<T> {
  const controller = new AbortController();
  const { signal } = controller;
  const start = performance.now();
  let done = 0, lastBreath = start;

  // A task that will not end can be killed by a later Ctrl-C, but not by a double click.
  let grace: ReturnType<typeof setTimeout> | undefined;
  const stop = (): void => {
    grace ??= setTimeout(release, GRACE_MS);
    controller.abort(new Interrupted(`${label} was stopped at ${count(done, total)}.`));
  };
  const release = (): void => Deno.removeSignalListener("SIGINT", stop);
  Deno.addSignalListener("SIGINT", stop);

  const bar = chooseBar();
  let drawing: Promise<void> = Promise.resolve();
  const redraw = (): void => {
    const text = `${label}: ${progressText(done, total, (performance.now() - start) / 1000)}`;
    drawing = drawing.then(() => bar?.draw(Math.min(1, done / (total || 1)), text)).catch(() => {});
  };
  const timer = bar && setInterval(redraw, REDRAW_MS);

  async function breathe(): Promise<void> {
    if (performance.now() - lastBreath > BREATH_MS) {
      await new Promise((resolve) => setTimeout(resolve));
      lastBreath = performance.now();
    }
    signal.throwIfAborted();
  }

  try {
    const result = await task({ advance: (steps = 1) => void (done += steps), signal, breathe });
    signal.throwIfAborted();
    return result;
  } catch (error) {
    // Ctrl-C also reaches the task's child processes, whose deaths are not the news.
    throw signal.aborted ? signal.reason : error;
  } finally {
    release();
    clearTimeout(grace);
    clearInterval(timer);
    await drawing;
    await bar?.erase();
  }
}

/** Such as "50 of 200, 1 min 30 s left", if the rest goes at the pace so far. */
export function progressText(done: number, total: number, seconds: number): string {
  if (done === 0 || done >= total) return count(done, total);
  const left = Math.ceil(seconds * (total - done) / done);
  const minutes = Math.floor(left / 60), hours = Math.floor(minutes / 60);
  const time = hours > 0
    ? `${hours} h ${minutes % 60} min`
    : minutes > 0
    ? `${minutes} min ${left % 60} s`
    : `${left} s`;
  return `${count(done, total)}, ${time} left`;
}

function count(done: number, total: number): string {
  return `${done.toLocaleString("en")} of ${total.toLocaleString("en")}`;
}
