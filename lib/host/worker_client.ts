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

  constructor(module: URL) {
    this.#worker = new Worker(module, { type: "module" });
    this.#worker.onmessage = ({ data }) => {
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

  /** Deno ends a worker only between its tasks, so a busy one is told through shared memory. */
  close(fault = "it was stopped."): void {
    Atomics.store(this.stopped, 0, 1);
    this.#worker.terminate();
    this.#ended ??= { fault };
    this.#reply?.(this.#ended as never);
  }
}
