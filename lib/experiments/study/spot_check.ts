import { InputError, show } from "../../base/errors.ts";
import { disagreement, type Outcome } from "../outcome.ts";
import type { Plan } from "../plan.ts";
import { where } from "../points.ts";
import { run } from "../run/run.ts";
import type { Span } from "../run/runner.ts";
import { countRows, everyPoint, type Parts } from "./parts.ts";

/** A study's plan, and where its work is saved. */
export interface Study {
  plan: Plan;
  folder: string;
  parts: Parts;
}

/** The time that a study gives to a check that it may leave unfinished. */
export const CHECK_SECONDS = 10;
/** Saved rows of each solver that are computed again, at points spread over the study. */
const ROWS_PER_SOLVER = 4;

/**
 * Computes these saved rows again, and throws unless they come out as saved. That catches a change
 * that neither keys nor fingerprints see, such as to what a function closes over, if it shows in
 * one of them.
 */
export async function spotCheck(study: Study, rows: Span[], signal?: AbortSignal): Promise<void> {
  if (rows.length === 0) return;
  await run(study.plan, "Checking saved work", {
    rows: rows.length,
    spans: rows.values(),
    keep: (span, fresh) => compare(study, span, fresh),
    signal,
  });
}

/**
 * Does the same for all the rows that other code saved, until `signal` ends it. Those that agree
 * are saved with today's fingerprint, and so are not checked again. Returns whether there were any.
 */
export async function checkUnconfirmed(study: Study, signal: AbortSignal): Promise<boolean> {
  const { plan, parts } = study;
  const rows = countRows(parts.unconfirmed(everyPoint(plan.points.length, 0, plan.trials)));
  if (rows === 0) return false;
  // Every point has its turn before any has many.
  const ranges = [[0, 1], [1, 10], [10, 100], [100, Infinity]].values()
    .flatMap(([from, to]) => everyPoint(plan.points.length, from, Math.min(to, plan.trials)));
  await run(plan, "Checking rows that other code saved", {
    rows,
    spans: parts.unconfirmed(ranges),
    keep: (span, fresh) => parts.add(span, compare(study, span, fresh)),
    signal,
  }).catch((error) => {
    if (error !== signal.reason) throw error;
  });
  return true;
}

/** For each solver, saved rows that the results will use: the first, the last, and some between. */
export function pickRows({ plan, parts }: Study): Span[] {
  const trials = Math.max(plan.trials, ROWS_PER_SOLVER);
  const blocks = parts.begunBlocks()
    .filter(({ point, from }) => point < plan.points.length && from < trials)
    .map((block) => ({ ...block, to: Math.min(block.to, trials) }));
  const blocksOfSolver = plan.solvers.map((): typeof blocks => []);
  for (const block of blocks) {
    const saved = parts.read(block);
    blocksOfSolver.forEach((list, solver) => saved.some((row) => row[solver]) && list.push(block));
  }
  const picked = new Map<string, Span>();
  for (let n = 0; n < ROWS_PER_SOLVER; n++) {
    const spread = <Item>(list: Item[]): Item =>
      list[Math.round(n * (list.length - 1) / (ROWS_PER_SOLVER - 1))];
    for (const [solver, list] of blocksOfSolver.entries()) {
      if (list.length === 0) continue;
      const block = spread(list), saved = parts.read(block);
      const from = block.from + spread([...saved.keys()].filter((at) => saved[at][solver]));
      const span = { point: block.point, from, to: from + 1, solvers: [solver] };
      picked.set(JSON.stringify(span), span);
    }
  }
  return [...picked.values()];
}

/** The saved outcomes of a span. Throws unless the `fresh` ones repeat them. */
function compare({ plan, folder, parts }: Study, span: Span, fresh: Outcome[][]): Outcome[][] {
  const metrics = plan.metrics.map(({ name }) => name);
  return parts.read(span).map((row, n) =>
    span.solvers.map((solver, at) => {
      const place = (): string => where(plan, span.point, span.from + n);
      const saved = row[solver];
      if (!saved) throw new InputError(`The work saved ${place()} is gone. Run the study again.`);
      const differs = disagreement(saved, fresh[n][at], metrics);
      if (!differs) return saved;
      throw new InputError(
        `The code no longer gives the rows that are saved in ${folder}: for the solver ` +
          `${show(plan.solvers[solver].name)} ${place()}, ${differs}. No result was changed. ` +
          'Choose another folder or, if only that solver has changed, give it a new "name". ' +
          (countRows(parts.unconfirmed([span])) > 0
            ? "Or add --recompute, which replaces all the rows that other code saved."
            : "A solver must draw only from the random source that it is given."),
      );
    })
  );
}
