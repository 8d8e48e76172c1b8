import { PATIENCE } from "../limits.ts";
import type { Source } from "../state.ts";
import type { Jobs } from "./worker.ts";

/** A request that is this many milliseconds old gives way to a newer one, and its worker is ended. */
const STALE_MS = 500;

interface Request {
  message: { job: string; args: unknown[] };
  resolve(value: unknown): void;
  reject(error: Error): void;
}

/** A worker that runs one request at a time. Of those that wait, only the newest is kept. */
export class Client {
  readonly #url: string;
  readonly #source: Source;
  #worker?: Worker;
  #running?: Request;
  #waiting?: Request;
  #started = 0;
  #timer?: ReturnType<typeof setTimeout>;

  constructor(script: string, source: Source) {
    this.#url = URL.createObjectURL(new Blob([script], { type: "text/javascript" }));
    this.#source = source;
  }

  /** The result, or nothing if a newer request has taken this one's place. */
  ask<Job extends keyof Jobs>(
    job: Job,
    ...args: Parameters<Jobs[Job]>
  ): Promise<ReturnType<Jobs[Job]> | undefined> {
    return new Promise((resolve, reject) => {
      this.#waiting?.resolve(undefined);
      this.#waiting = { message: { job, args }, resolve, reject };
      if (!this.#running) return this.#next();
      this.#endAt(this.#started + STALE_MS, (request) => request.resolve(undefined));
    });
  }

  #next(): void {
    clearTimeout(this.#timer);
    [this.#running, this.#waiting] = [this.#waiting, undefined];
    if (!this.#running) return;
    (this.#worker ??= this.#start()).postMessage(this.#running.message);
    this.#started = performance.now();
    const error = new Error(
      `Stopped after ${PATIENCE} s. Choose a smaller case, or run it in a cell.`,
    );
    this.#endAt(this.#started + 1000 * PATIENCE, (request) => request.reject(error));
  }

  #start(): Worker {
    const worker = new Worker(this.#url);
    worker.postMessage({ source: this.#source });
    worker.onmessage = ({ data }) => {
      if (worker !== this.#worker) return;
      if ("error" in data) this.#running!.reject(new Error(data.error));
      else this.#running!.resolve(data.value);
      this.#next();
    };
    worker.onerror = () =>
      this.#endAt(0, (request) => request.reject(new Error("The page's worker has failed.")));
    return worker;
  }

  /** Ends the worker at this time, unless it has replied by then. */
  #endAt(time: number, settle: (request: Request) => void): void {
    clearTimeout(this.#timer);
    this.#timer = setTimeout(() => {
      this.#worker?.terminate();
      this.#worker = undefined;
      if (this.#running) settle(this.#running);
      this.#next();
    }, time - performance.now());
  }
}
