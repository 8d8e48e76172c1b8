/**
 * The part of the lab's kernel (python/kernel/) that runs inside Deno, beside the cells. It learns
 * of the stop button from a file, which works on every system, as a signal would not.
 *
 * @module
 */
import { existsSync } from "node:fs";
import { RUNNING_CELL, type RunningCell } from "../host/signals.ts";
import { startInAdvance } from "../host/spare_workers.ts";

const POLL_MS = 100;
/** A cell that nothing listens in gets this many polls to finish by itself. */
const GRACE_POLLS = 5;
const UNAWAITED = '\nNothing waited for this call. Put "await" before it.';

/** From V8's flag --expose-gc. */
const collectGarbage: () => void = Reflect.get(globalThis, "gc");

let stop: AbortController, end: AbortController, cell: RunningCell, polls: number;
/** The timeouts that the running cell has set. */
const timeouts: Parameters<typeof clearTimeout>[0][] = [];

function startCell(): void {
  [stop, end, polls] = [new AbortController(), new AbortController(), 0];
  cell = { stopped: stop.signal, ended: end.signal, listeners: 0 };
  Reflect.set(globalThis, RUNNING_CELL, cell);
}

/** Called once, before the first cell. */
export function watch(file: string): void {
  startCell();
  // Programs that a cell starts need not inherit the flag.
  const flags = Deno.env.get("DENO_V8_FLAGS")?.replace(/,?--expose-gc$/, "");
  // Deno does not start with an empty list of flags.
  if (flags) Deno.env.set("DENO_V8_FLAGS", flags);
  else Deno.env.delete("DENO_V8_FLAGS");
  // A front end may send SIGINT to both processes, and this one would die of it.
  Deno.addSignalListener("SIGINT", () => {});
  globalThis.setTimeout = new Proxy(setTimeout, {
    apply(target, self, args) {
      timeouts.push(Reflect.apply(target, self, args));
      return timeouts.at(-1);
    },
  });
  addEventListener("unhandledrejection", (event) => report(event, event.reason, UNAWAITED));
  addEventListener("error", (event) => report(event, event.error, ""));
  startInAdvance();
  const parent = Deno.ppid;
  setInterval(() => {
    if (Deno.ppid !== parent) Deno.exit(1);
    if (existsSync(file)) goOnStopping();
  }, POLL_MS);
}

/** Shows an error that no cell has caught, which Deno's kernel would drop. */
function report(event: Event, thrown: unknown, advice: string): void {
  event.preventDefault();
  if (stop.signal.aborted) return;
  const { name, message } = thrown instanceof Error ? thrown : new Error(String(thrown));
  const evalue = message + advice;
  Deno.jupyter.broadcast("error", { ename: name, evalue, traceback: [`${name}: ${evalue}`] });
}

function goOnStopping(): void {
  Deno.jupyter.broadcast("offramp_stopping", {});
  stop.abort();
  if (++polls % GRACE_POLLS !== 0) return;
  // Deno ends a cell that awaits a promise once that promise is garbage. That is so after its code
  // was ended by force, and after the timeout that it waits for is cleared.
  if (cell.listeners === 0) timeouts.splice(0).forEach((timeout) => clearTimeout(timeout));
  collectGarbage();
}

/** Called after each cell. Its last message follows all of the cell's outputs. */
export async function endCell(): Promise<void> {
  if (stop.signal.aborted) end.abort();
  // Lets rejected promises be reported, and the bars of tasks that were cut off erase themselves.
  await new Promise((resolve) => setTimeout(resolve));
  if (stop.signal.aborted) startCell();
  timeouts.length = 0;
  await Deno.jupyter.broadcast("offramp_flushed", {});
}
