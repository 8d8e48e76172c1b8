import { InputError, show } from "../../base/errors.ts";
import type { Runner, TrialRange } from "../../host/batches.ts";
import { startTimeout } from "../../host/timeout.ts";
import { WorkerClient } from "../../host/worker_client.ts";
import { score } from "../../model/score.ts";
import { type Outcome, toOutcome } from "../outcome.ts";
import type { Plan } from "../plan.ts";
import { draw, parametersAt, where } from "../points.ts";
import { isPortable } from "../solvers.ts";
import { type Drawn, isEpisode, type Result } from "../trial.ts";
import { type Attempt, prepare } from "./attempt.ts";
import { askPolicy, askSolver } from "./ask.ts";
import { TrialError } from "./failure.ts";
import { measure } from "./measure.ts";
import { Program } from "./program.ts";
import type { Batch, Fault, Setup, Solved } from "./protocol.ts";

/** Some solvers, by their index, on a range of trials. */
export interface Span extends TrialRange {
  solvers: number[];
}

/** The least seconds that a worker is given to load its modules. */
const LOADING = 60;

/**
 * Runs batches of trials for one core: built-in solvers and modules in a Worker, each external
 * program in a child process, and functions from a notebook on the main thread.
 */
export class SweepRunner implements Runner<Span, Outcome[][]> {
  readonly #plan: Plan;
  readonly #pause: () => Promise<void>;
  readonly #warned: Set<string>;
  readonly #attempts = new Map<number, Attempt>();
  readonly #programs = new Map<number, { program: Program; point: number; trial: number }>();
  #worker?: WorkerClient<Fault>;

  /**
   * `pause` is awaited before each step on this thread, and throws once the sweep is over. `warned`
   * has the warnings that its workers have given.
   */
  constructor(plan: Plan, pause: () => Promise<void>, warned: Set<string>) {
    this.#warned = warned;
    this.#plan = plan;
    this.#pause = pause;
  }

  /** Loads the solvers. */
  async start(): Promise<void> {
    const { solvers, seed } = this.#plan;
    const portable: Setup["planned"] = new Map();
    for (const [index, planned] of solvers.entries()) {
      if (planned.kind === "command") continue;
      if (isPortable(planned)) portable.set(index, planned);
      else this.#attempts.set(index, await prepare(planned, seed));
    }
    await this.#pause();
    if (portable.size === 0) return;
    const worker = new WorkerClient<Fault>(new URL("./worker.ts", import.meta.url), this.#warned);
    this.#worker = worker;
    const seconds = Math.max(LOADING, ...solvers.map((one) => "timeout" in one ? one.timeout : 0));
    const cancel = startTimeout(
      seconds,
      () => worker.close(`it did not load within ${seconds} s.`),
    );
    const setup: Setup = { planned: portable, seed, stopped: worker.stopped };
    const reply = await worker.ask<Solved>(setup).finally(cancel);
    if ("fault" in reply) throw this.#toError(reply, 0);
  }

  /** The outcomes of a span, by trial and then in the order of its solvers. */
  async run(span: Span): Promise<Outcome[][]> {
    const plan = this.#plan;
    const { point, from, to, solvers } = span;
    const inWorker = solvers.filter((solver) => isPortable(plan.solvers[solver]));
    const measured = plan.metrics.length > 0;
    const needed = measured || inWorker.length < solvers.length;
    const solved = inWorker.length > 0
      ? await this.#send({ ...span, solvers: inWorker }, needed)
      : undefined;
    if (!needed) return solved!.outcomes;
    const outcomes: Outcome[][] = [];
    for (let trial = from; trial < to; trial++) {
      const instance = solved?.instances[trial - from] ?? draw(plan, point, trial);
      const row: Outcome[] = [];
      for (const solver of solvers) {
        await this.#pause();
        const at = inWorker.indexOf(solver);
        if (at >= 0 && !measured) {
          row.push(solved!.outcomes[trial - from][at]);
          continue;
        }
        const { name, objective } = plan.solvers[solver];
        const answer = solved?.answers[trial - from]?.[at];
        const scored = answer && "assignment" in answer && !isEpisode(instance)
          ? { ...answer, ...score(instance, answer.assignment, objective) }
          : answer ?? await this.#solveHere(instance, point, trial, solver);
        const solution = { ...scored, solver: name };
        const metrics = measure(plan, { point, trial, solver }, solution, instance);
        row.push(toOutcome(solution, metrics));
      }
      outcomes.push(row);
    }
    return outcomes;
  }

  /** Lets the worker go and the programs exit, and throws if one had printed too much. */
  async finish(): Promise<void> {
    if (this.#plan.solvers.every(({ kind }) => kind !== "module")) this.#worker?.release();
    for (const [solver, { program, point, trial }] of this.#programs) {
      await program.finish().catch((cause) => {
        throw new TrialError(this.#plan, { point, trial, solver }, cause);
      });
    }
  }

  /** Ends the worker and the programs, whatever they are doing. */
  async close(): Promise<void> {
    this.#worker?.close();
    await Promise.all([...this.#programs.values()].map(({ program }) => program.kill()));
  }

  async #send({ point, from, to, solvers }: Span, needed: boolean): Promise<Solved> {
    const plan = this.#plan;
    const source = plan.builtIn
      ? { name: plan.builtIn.name, parameters: parametersAt(plan, point) }
      : Array.from({ length: to - from }, (_, n) => draw(plan, point, from + n));
    const drawn = Array.isArray(source);
    const detail = { instances: needed && !drawn, answers: plan.metrics.length > 0 };
    const reply = await this.#worker!.ask<Solved>(
      { from, to, solvers, source, detail } satisfies Batch,
    );
    if ("fault" in reply) throw this.#toError(reply, point);
    return drawn ? { ...reply, instances: source } : reply;
  }

  async #solveHere(
    instance: Drawn,
    point: number,
    trial: number,
    solver: number,
  ): Promise<Result> {
    const planned = this.#plan.solvers[solver];
    try {
      if (planned.kind !== "command") return this.#attempts.get(solver)!(instance, trial);
      const program = this.#programs.get(solver)?.program ?? new Program(planned);
      this.#programs.set(solver, { program, point, trial });
      const { seed } = this.#plan;
      if (isEpisode(instance)) return await askPolicy(program, planned, instance, { seed, trial });
      return await askSolver(program, planned, instance, { seed, trial });
    } catch (cause) {
      throw new TrialError(this.#plan, { point, trial, solver }, cause);
    }
  }

  #toError({ fault, solver, trial }: Fault, point: number): InputError {
    const plan = this.#plan;
    if (trial !== undefined) {
      return solver === undefined
        ? new InputError(`The scenario failed ${where(plan, point, trial)}: ${fault}`)
        : new TrialError(plan, { point, trial, solver }, new InputError(fault));
    }
    const suspects = plan.solvers.filter(({ kind }, at) =>
      solver === undefined ? kind === "module" : at === solver
    );
    const names = suspects.map(({ name }) => show(name)).join(" or ");
    return new InputError(`${names ? `The solver ${names}` : "A worker"} failed: ${fault}`);
  }
}
