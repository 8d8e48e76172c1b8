import { deepStrictEqual, rejects, strictEqual } from "node:assert";
import { withProgress } from "../../lib/host/progress.ts";
import { RUNNING_CELL, whileStoppable } from "../../lib/host/signals.ts";
import { replaced } from "../io/systems.ts";

Deno.test("signals that the system lacks are left out", async () => {
  const listeners = new Map();
  using _add = replaced(Deno, "addSignalListener", (signal, listener) => {
    if (!["SIGINT", "SIGBREAK"].includes(signal)) throw new TypeError("Not on Windows");
    listeners.set(signal, listener);
  });
  using _remove = replaced(Deno, "removeSignalListener", (signal) => listeners.delete(signal));
  const work = Promise.withResolvers();
  const result = whileStoppable(() => work.resolve("stopped"), work.promise);
  deepStrictEqual([...listeners.keys()], ["SIGINT", "SIGBREAK"]);
  listeners.get("SIGBREAK")();
  strictEqual(await result, "stopped");
  strictEqual(listeners.size, 0);
});

Deno.test("a stop between two tasks keeps the second from starting", async () => {
  const button = new AbortController();
  const cell = { stopped: button.signal, ended: new AbortController().signal, listeners: 0 };
  globalThis[RUNNING_CELL] = cell;
  try {
    let runs = 0;
    const task = () => withProgress("Work", 1, () => Promise.resolve(runs++));
    await task();
    button.abort();
    await rejects(task(), /Interrupted: Work was stopped at 0 of 1/);
    deepStrictEqual([runs, cell.listeners], [1, 0]);
  } finally {
    delete globalThis[RUNNING_CELL];
  }
});
