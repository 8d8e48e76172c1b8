import { unknownName } from "../base/errors.ts";
import { bm } from "./baselines/bm.ts";
import { ea } from "./baselines/ea.ts";
import { es } from "./baselines/es.ts";
import { gt } from "./baselines/gt.ts";
import { pd } from "./baselines/pd.ts";
import { sc } from "./baselines/sc.ts";
import { exact } from "./exact/exact.ts";
import { mp } from "./mp/mp.ts";
import { mpPlus } from "./mp/plus.ts";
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

const SOLVERS: Record<SolverName, BuiltIn> = {
  mp: { run: mp, options: { iterations: "positiveCount" } },
  "mp-plus": { run: mpPlus, options: { iterations: "positiveCount" } },
  exact: { run: exact, options: { workLimit: "nonNegative", timeLimit: "nonNegative" } },
  es: { run: es, options: { searchLimit: "positive" } },
  sc: { run: sc, options: { clusters: "positiveCount", taskLimit: "count" } },
  gt: { run: gt, options: { rounds: "positiveCount" } },
  bm: { run: bm, options: { tasksPerCpu: "positive" } },
  ea: {
    run: ea,
    options: {
      population: "positiveCount",
      generations: "positiveCount",
      tournament: "positiveCount",
      mutations: "nonNegative",
    },
  },
  pd: { run: pd, options: { iterations: "positiveCount", step: "positive", loadStep: "positive" } },
  local: { run: ({ vehicles }) => vehicles.map(() => null) },
};

export const SOLVER_NAMES = Object.keys(SOLVERS) as readonly SolverName[];

/** The built-in solver with this name. */
export function builtIn(name: string): BuiltIn {
  if (Object.hasOwn(SOLVERS, name)) return SOLVERS[name as SolverName];
  throw unknownName("solver", name, SOLVER_NAMES);
}
