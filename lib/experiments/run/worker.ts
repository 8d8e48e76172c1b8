/**
 * A sweep's worker. It starts at once, because it imports only the pure core.
 *
 * @module
 */
import process from "node:process";
import { InputError } from "../../base/errors.ts";
import { collectWarnings } from "../../base/warn.ts";
import { describe } from "../../host/modules.ts";
import { sharingWork } from "../../model/sharing.ts";
import { anyScenarioNamed } from "../../simulation/episodes/scenario.ts";
import { toOutcome } from "../outcome.ts";
import { isEpisode, type Result, sampleTrial } from "../trial.ts";
import { type Attempt, prepare } from "./attempt.ts";
import type { Batch, Fault, Setup, Solved } from "./protocol.ts";

const port = self as unknown as Worker;
const attempts = new Map<number, Attempt>();
let setup: Setup;
/** What is being done, for the report if it fails. */
let doing: Omit<Fault, "fault"> = {};
let lastOwn = doing;

// Standard output is for results. And a worker that exits would do so without a word.
console.log = console.info = console.debug = console.error;
for (const [owner, name] of [[Deno, "exit"], [process, "exit"], [self, "close"]] as const) {
  const value = (): never => {
    throw new InputError(`it called ${name}().`);
  };
  Object.defineProperty(owner, name, { value });
}

function checkpoint(): void {
  if (Atomics.load(setup.stopped, 0)) throw new InputError("it was stopped.");
}

async function start(given: Setup): Promise<object> {
  setup = given;
  attempts.clear();
  for (const [solver, planned] of setup.planned) {
    doing = { solver };
    attempts.set(solver, await prepare(planned, setup.seed, checkpoint));
  }
  return {};
}

function solve({ from, to, solvers, source, detail }: Batch): Solved {
  const solved: Solved = { outcomes: [], instances: [], answers: [] };
  for (let trial = from; trial < to; trial++) {
    doing = { trial };
    const instance = Array.isArray(source) ? source[trial - from] : sampleTrial(
      { ...anyScenarioNamed(source.name), parameters: source.parameters },
      { seed: setup.seed, trial },
    );
    const attempt = (solver: number): Result => {
      doing = { trial, solver };
      if (setup.planned.get(solver)!.kind === "module") lastOwn = doing;
      checkpoint();
      return attempts.get(solver)!(instance, trial);
    };
    // A metric may read a solver's `seconds`, which must then include all its preparation.
    const solutions = detail.answers
      ? solvers.map(attempt)
      : sharingWork(instance, () => solvers.map(attempt));
    solved.outcomes.push(solutions.map((solution) => toOutcome(solution)));
    if (detail.instances) solved.instances.push(instance);
    if (!detail.answers) continue;
    solved.answers.push(
      isEpisode(instance) ? solutions : solutions.map((one) => ({ ...one, delays: [] })),
    );
  }
  return solved;
}

port.onmessage = async ({ data }: MessageEvent<Setup | Batch>) => {
  try {
    const warnings = new Set<string>();
    const reply = await collectWarnings(
      warnings,
      () => "planned" in data ? start(data) : solve(data),
    );
    port.postMessage({ ...reply, warnings });
  } catch (error) {
    port.postMessage({ ...doing, fault: describe(error) } satisfies Fault);
  }
};

// Such as a timer or a promise that a module left behind. The last module to run is the suspect.
for (const type of ["error", "unhandledrejection"]) {
  addEventListener(type, (event) => {
    event.preventDefault();
    const thrown = (event as ErrorEvent).error ?? (event as PromiseRejectionEvent).reason;
    port.postMessage({ ...lastOwn, fault: describe(thrown) } satisfies Fault);
  });
}
