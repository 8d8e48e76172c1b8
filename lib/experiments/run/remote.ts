import type { Instance } from "../../model/instance.ts";
import type { Answer } from "../../solvers/solver.ts";
import type { Entrant } from "../entrants.ts";
import type { Outcome } from "../rows.ts";

/** A worker's first message. */
export interface Setup {
  /** The solvers that it runs, by their index in the sweep. */
  entrants: Map<number, Exclude<Entrant, { kind: "command" }>>;
  seed: number;
  /** Shared with the worker, and 1 once it is to stop. */
  stopped: Int32Array;
}

/** Trials for a worker to solve, from `from` up to, not including, `to`. */
export interface Batch {
  from: number;
  to: number;
  solvers: number[];
  /** The instances, or the built-in scenario to draw them from. */
  source: Instance[] | { name: string; parameters: object };
  /** What to send back besides the outcomes. */
  detail: { instances: boolean; answers: boolean };
}

/** The reply to a batch: by trial, then by solver. */
export interface Solved {
  outcomes: Outcome[][];
  instances: Instance[];
  answers: (Answer & { seconds: number })[][];
}

/** The reply when something went wrong. */
export interface Fault {
  fault: string;
  solver?: number;
  trial?: number;
}

/** A worker, which is asked one thing at a time. */
export class Remote {
  readonly #worker = new Worker(new URL("./worker.ts", import.meta.url), { type: "module" });
  readonly #stopped = new Int32Array(new SharedArrayBuffer(4));
  #reply?: (reply: Solved | Fault) => void;
  #ended?: Fault;

  constructor() {
    this.#worker.onmessage = ({ data }) => {
      if ("fault" in data) this.#ended ??= data;
      this.#reply?.(data);
    };
    this.#worker.onerror = (event) => {
      event.preventDefault();
      this.close(event.message);
    };
  }

  start(setup: Omit<Setup, "stopped">): Promise<object | Fault> {
    return this.#ask({ ...setup, stopped: this.#stopped });
  }

  solve(batch: Batch): Promise<Solved | Fault> {
    return this.#ask(batch);
  }

  /** Deno ends a worker only between its tasks, so a busy one is told through shared memory. */
  close(fault = "it was stopped."): void {
    Atomics.store(this.#stopped, 0, 1);
    this.#worker.terminate();
    this.#ended ??= { fault };
    this.#reply?.(this.#ended);
  }

  #ask(message: Setup | Batch): Promise<Solved | Fault> {
    if (this.#ended) return Promise.resolve(this.#ended);
    return new Promise((resolve) => {
      this.#reply = resolve;
      this.#worker.postMessage(message);
    });
  }
}
