import { SOLVERS } from "../figures/theme.ts";
import type { ObjectiveName } from "../model/objective.ts";

/** A solver's name for a reader. `exact` is called the optimum only if nothing says otherwise. */
export function solverLabel(solver: string, objective: ObjectiveName, proven?: boolean): string {
  if (solver === "exact" && proven === false) return "Best found, not proven";
  const key = solver === "exact" && objective !== "capped" ? `least ${objective}` : solver;
  return SOLVERS.get(key)?.label ?? solver;
}
