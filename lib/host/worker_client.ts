import { warn } from "../base/warn.ts";
import { returnWorker, takeWorker } from "./spare_workers.ts";

/** A worker's reply when something went wrong. */
export interface WorkerFault {
  fault: string;
}

/** A worker, which is asked one thing at a time. After a fault it answers with that fault. */
export class WorkerClient<Fault extends WorkerFault = WorkerFault> {
  /** Shared with the worker, and 1 once it is to stop. */
  readonly stopped: Int32Array = new Int32Array(new SharedArrayBuffer(4));
  readonly #worker: Worker;
  #reply?: (reply: never) => void;
  #ended?: WorkerFault;
  #isReleased = false;

  /**
   * A notebook does not show what a worker prints, so its `warnings` come with its replies. `warned`
   * holds those that the task has shown, and its workers share it.
   */
  constructor(readonly module: URL, warned: Set<string>) {
    this.#worker = takeWorker(module);
    this.#worker.onmessage = ({ data }) => {
      for (const message of data.warnings ?? []) {
        if (!warned.has(message)) warn(message);
        warned.add(message);
      }
      if ("fault" in data) this.#ended ??= data;
      this.#reply?.(data as never);
    };
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.close(event.message);
    };
  }

  ask<Reply extends object>(message: object): Promise<Reply | Fault> {
    if (this.#ended) return Promise.resolve(this.#ended as Fault);
    return new Promise((resolve) => {
      this.#reply = resolve;
      this.#worker.postMessage(message);
    });
  }

  /** Lets another task have the worker. It must be idle, and have run no code of the user's. */
  release(): void {
    if (this.#ended) return;
    this.#ended = { fault: "it was released." };
    this.#isReleased = true;
    returnWorker(this.#worker, this.module);
  }

  /** Deno ends a worker only between its tasks, so a busy one is told through shared memory. */
  close(fault = "it was stopped."): void {
    if (this.#isReleased) return;
    Atomics.store(this.stopped, 0, 1);
    this.#worker.terminate();
    this.#ended ??= { fault };
    this.#reply?.(this.#ended as never);
  }
}
