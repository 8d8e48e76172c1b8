import type { SolveOptions } from "../solvers/solver.ts";

/** The work of `exact` and of `es` on one instance. It is repeatable, as a time limit is not. */
const WORK: Record<string, SolveOptions> = { exact: { workLimit: 2e7 }, es: { searchLimit: 1e7 } };

/** The most vehicles, RSUs and links that the page draws. */
export const MOST = { vehicles: 5000, rsus: 1000, links: 200_000 };

/** After this many seconds on one request, the page ends its worker. */
export const PATIENCE = 20;

/** The iterations of MP that the slider reaches. */
export const MOST_ITERATIONS = 40;

/** The options that keep a solver within the work limit. */
export function limitOf(solver: string): SolveOptions {
  return WORK[solver] ?? {};
}
