import { InputError, show } from "../../base/errors.ts";
import { disagreement, type Outcome } from "../outcome.ts";
import type { Plan } from "../plan.ts";
import { where } from "../points.ts";
import { run } from "../run/run.ts";
import type { Span } from "../run/runner.ts";
import type { Parts } from "./parts.ts";

/** Saved rows of each solver that are computed again, at points spread over the study. */
const ROWS_PER_SOLVER = 4;

/**
 * Computes a few saved rows again, and throws unless they come out as saved. A study's keys watch
 * only the files that it names. This also catches a change to the model, to what those files
 * import, or to what a function closes over, if it shows in one of these rows.
 */
export async function spotCheck(plan: Plan, folder: string, parts: Parts): Promise<void> {
  const saved = pickSaved(plan, parts);
  if (saved.length === 0) return;
  const metrics = plan.metrics.map(({ name }) => name);
  await run(plan, "Checking saved work", {
    rows: saved.length,
    spans: saved.map(({ span }) => span).values(),
    keep({ point, from, solvers: [solver] }, [[fresh]]) {
      const { outcome } = saved.find(({ span }) =>
        span.point === point && span.from === from && span.solvers[0] === solver
      )!;
      const differs = disagreement(outcome, fresh, metrics);
      if (!differs) return;
      throw new InputError(
        `The code no longer gives the rows that are saved in ${folder}: for the solver ` +
          `${show(plan.solvers[solver].name)} ${where(plan, point, from)}, ${differs}. ` +
          "Nothing was changed. Choose another folder or, if only that solver has changed, " +
          'give it a new "name". A solver must draw only from the random source that it is given.',
      );
    },
  });
}

/** For each solver, saved trials at the first point, the last, and some between. */
function pickSaved(plan: Plan, parts: Parts): { span: Span; outcome: Outcome }[] {
  const blocks = parts.begunBlocks().filter(({ point }) => point < plan.points.length);
  const picked = new Map<string, { span: Span; outcome: Outcome }>();
  for (let n = 0; n < ROWS_PER_SOLVER && blocks.length > 0; n++) {
    const spread = <Item>(list: Item[]): Item | undefined =>
      list[Math.round(n * (list.length - 1) / (ROWS_PER_SOLVER - 1))];
    const block = spread(blocks)!, trials = parts.read(block);
    for (const solver of plan.solvers.keys()) {
      const at = spread([...trials.keys()].filter((trial) => trials[trial][solver]));
      if (at === undefined) continue;
      const from = block.from + at;
      const span = { point: block.point, from, to: from + 1, solvers: [solver] };
      picked.set(JSON.stringify(span), { span, outcome: trials[at][solver]! });
    }
  }
  return [...picked.values()];
}
