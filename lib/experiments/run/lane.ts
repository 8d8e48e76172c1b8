import { InputError, show } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { score } from "../../model/score.ts";
import type { Solution } from "../../solvers/solve.ts";
import { isPortable } from "../entrants.ts";
import { draw, parametersAt, type Plan, where } from "../plan.ts";
import { type Outcome, toOutcome } from "../rows.ts";
import { type Attempt, prepare } from "./attempt.ts";
import { Child } from "./child.ts";
import { deadline } from "./deadline.ts";
import { TrialError } from "./failure.ts";
import { measure } from "./measure.ts";
import { type Fault, Remote, type Setup, type Solved } from "./remote.ts";

/** Some solvers, on the trials of one point from `from` up to, not including, `to`. */
export interface Span {
  point: number;
  from: number;
  to: number;
  solvers: number[];
}

/** The least seconds that a worker is given to load its modules. */
const LOADING = 60;

/** One core's share of a sweep: a worker, a process per program, and turns on this thread. */
export class Lane {
  readonly #plan: Plan;
  readonly #breathe: () => Promise<void>;
  readonly #attempts = new Map<number, Attempt>();
  readonly #children = new Map<number, { child: Child; point: number; trial: number }>();
  #remote?: Remote;

  /** `breathe` is awaited before each step on this thread, and throws once the sweep is over. */
  constructor(plan: Plan, breathe: () => Promise<void>) {
    this.#plan = plan;
    this.#breathe = breathe;
  }

  /** Loads the solvers. */
  async start(): Promise<void> {
    const { entrants, seed } = this.#plan;
    const portable: Setup["entrants"] = new Map();
    for (const [index, entrant] of entrants.entries()) {
      if (entrant.kind === "command") continue;
      if (isPortable(entrant)) portable.set(index, entrant);
      else this.#attempts.set(index, await prepare(entrant, seed));
    }
    await this.#breathe();
    if (portable.size === 0) return;
    const remote = this.#remote = new Remote();
    const seconds = Math.max(LOADING, ...entrants.map((one) => "timeout" in one ? one.timeout : 0));
    const cancel = deadline(seconds, () => remote.close(`it did not load within ${seconds} s.`));
    const reply = await remote.start({ entrants: portable, seed }).finally(cancel);
    if ("fault" in reply) throw this.#toError(reply, 0);
  }

  /** The outcomes of a span, by trial and then in the order of its solvers. */
  async run(span: Span): Promise<Outcome[][]> {
    const plan = this.#plan;
    const { point, from, to, solvers } = span;
    const far = solvers.filter((solver) => isPortable(plan.entrants[solver]));
    const measured = plan.metrics.length > 0;
    const needed = measured || far.length < solvers.length;
    const solved = far.length > 0 ? await this.#send({ ...span, solvers: far }, needed) : undefined;
    if (!needed) return solved!.outcomes;
    const outcomes: Outcome[][] = [];
    for (let trial = from; trial < to; trial++) {
      const instance = solved?.instances[trial - from] ?? draw(plan, point, trial);
      const row: Outcome[] = [];
      for (const solver of solvers) {
        await this.#breathe();
        const at = far.indexOf(solver);
        if (at >= 0 && !measured) {
          row.push(solved!.outcomes[trial - from][at]);
          continue;
        }
        const { name, objective } = plan.entrants[solver];
        const answer = solved?.answers[trial - from]?.[at];
        const solution = answer
          ? { ...answer, ...score(instance, answer.assignment, objective), solver: name }
          : { ...await this.#solveHere(instance, point, trial, solver), solver: name };
        row.push([
          ...toOutcome(solution),
          ...measure(plan, { point, trial, solver }, solution, instance),
        ]);
      }
      outcomes.push(row);
    }
    return outcomes;
  }

  /** Lets the programs exit, and throws if one had printed too much. */
  async finish(): Promise<void> {
    for (const [solver, { child, point, trial }] of this.#children) {
      await child.finish().catch((cause) => {
        throw new TrialError(this.#plan, { point, trial, solver }, cause);
      });
    }
  }

  /** Ends the worker and the programs, whatever they are doing. */
  async close(): Promise<void> {
    this.#remote?.close();
    await Promise.all([...this.#children.values()].map(({ child }) => child.kill()));
  }

  async #send({ point, from, to, solvers }: Span, needed: boolean): Promise<Solved> {
    const plan = this.#plan;
    const source = plan.builtIn
      ? { name: plan.builtIn.name, parameters: parametersAt(plan, point) }
      : Array.from({ length: to - from }, (_, n) => draw(plan, point, from + n));
    const drawn = Array.isArray(source);
    const detail = { instances: needed && !drawn, answers: plan.metrics.length > 0 };
    const reply = await this.#remote!.solve({ from, to, solvers, source, detail });
    if ("fault" in reply) throw this.#toError(reply, point);
    return drawn ? { ...reply, instances: source } : reply;
  }

  async #solveHere(
    instance: Instance,
    point: number,
    trial: number,
    solver: number,
  ): Promise<Solution> {
    const entrant = this.#plan.entrants[solver];
    try {
      if (entrant.kind !== "command") return this.#attempts.get(solver)!(instance, trial);
      const child = this.#children.get(solver)?.child ?? new Child(entrant);
      this.#children.set(solver, { child, point, trial });
      return await child.solve(instance, this.#plan.seed, trial);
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
    const suspects = plan.entrants.filter(({ kind }, at) =>
      solver === undefined ? kind === "module" : at === solver
    );
    const names = suspects.map(({ name }) => show(name)).join(" or ");
    return new InputError(`${names ? `The solver ${names}` : "A worker"} failed: ${fault}`);
  }
}
