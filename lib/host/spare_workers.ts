/**
 * Idle workers, kept in the lab's kernel. There a new worker first waits half a second for a
 * debugger, and then has to compile the solvers again, which would be much of a short sweep.
 */
import { runningCell } from "./signals.ts";

/** The most workers that are started before anything asks for one. */
const MOST_IN_ADVANCE = 4;
/** A worker that has been used holds memory, and ends after this long without work. */
const IDLE_MS = 60_000;

interface Spare {
  worker: Worker;
  /** The module that it runs. None, if it is still blank. */
  module?: string;
  timer?: ReturnType<typeof setTimeout>;
}

const spares = new Set<Spare>();

function startBlank(): Worker {
  return new Worker(new URL("./blank_worker.ts", import.meta.url), { type: "module" });
}

/** Tops the blank workers up, for the next sweep or probe. */
export function startInAdvance(): void {
  const wanted = Math.min(MOST_IN_ADVANCE, navigator.hardwareConcurrency);
  while (spares.size < wanted) spares.add({ worker: startBlank() });
}

/** A worker that runs `module`: one that has run it before, or a blank one, or a new one. */
export function takeWorker(module: URL): Worker {
  const spare = [...spares].find((one) => one.module === module.href) ??
    [...spares].find((one) => one.module === undefined);
  if (!spare) return new Worker(module, { type: "module" });
  spares.delete(spare);
  clearTimeout(spare.timer);
  if (spare.module === undefined) spare.worker.postMessage(module.href);
  return spare.worker;
}

/** Keeps an idle worker for the next task, or outside the lab ends it. */
export function returnWorker(worker: Worker, module: URL): void {
  if (!runningCell()) return worker.terminate();
  const spare: Spare = { worker, module: module.href };
  spare.timer = setTimeout(() => {
    spares.delete(spare);
    worker.terminate();
    startInAdvance();
  }, IDLE_MS);
  spares.add(spare);
}
