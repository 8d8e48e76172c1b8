import { unknownName } from "../model/errors.ts";
import { mp } from "./mp/mp.ts";
import type { BuiltIn } from "./solver.ts";

/** The name of a built-in solver. */
export type SolverName =
  | "mp"
  | "mp-plus"
  | "exact"
  | "es"
  | "sc"
  | "gt"
  | "bm"
  | "ea"
  | "pd"
  | "local";

const SOLVERS: Record<string, BuiltIn> = {
  mp: { run: mp },
  local: { run: ({ vehicles }) => vehicles.map(() => null) },
};

export const SOLVER_NAMES = Object.keys(SOLVERS) as readonly SolverName[];

/** The built-in solver with this name. */
export function builtIn(name: string): BuiltIn {
  if (Object.hasOwn(SOLVERS, name)) return SOLVERS[name as SolverName];
  throw unknownName("solver", name, SOLVER_NAMES);
}
