import { unknownName } from "../base/errors.ts";
import { toProblem } from "../model/problem.ts";
import { bm } from "./baselines/bm.ts";
import { ea } from "./baselines/ea.ts";
import { es } from "./baselines/es.ts";
import { gt } from "./baselines/gt.ts";
import { pd } from "./baselines/pd.ts";
import { sc } from "./baselines/sc.ts";
import { exact, exactOnCosts } from "./exact/exact.ts";
import { mp } from "./mp/mp.ts";
import { mpPlus } from "./mp/plus.ts";
import type { BuiltIn, CostSolver } from "./solver.ts";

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

function seesCosts(onCosts: CostSolver): BuiltIn {
  return {
    run: (instance, context) => onCosts(toProblem(instance, context.objective), context),
    onCosts,
  };
}

const SOLVERS: Record<SolverName, BuiltIn> = {
  mp: { ...seesCosts(mp), options: { iterations: "positiveCount" } },
  "mp-plus": { ...seesCosts(mpPlus), options: { iterations: "positiveCount" } },
  exact: {
    run: exact,
    onCosts: exactOnCosts,
    options: { workLimit: "nonNegative", timeLimit: "nonNegative" },
  },
  es: { ...seesCosts(es), options: { searchLimit: "positive" } },
  sc: { run: sc, options: { clusters: "positiveCount", taskLimit: "count" } },
  gt: { ...seesCosts(gt), options: { rounds: "positiveCount" } },
  bm: { run: bm, options: { tasksPerCpu: "positive" } },
  ea: {
    ...seesCosts(ea),
    options: {
      population: "positiveCount",
      generations: "positiveCount",
      tournament: "positiveCount",
      mutations: "nonNegative",
    },
  },
  pd: {
    ...seesCosts(pd),
    options: { iterations: "positiveCount", step: "positive", loadStep: "positive" },
  },
  local: {
    run: ({ vehicles }) => vehicles.map(() => null),
    onCosts: ({ localCost }) => Array.from(localCost, () => null),
  },
};

export const SOLVER_NAMES = Object.keys(SOLVERS) as readonly SolverName[];

/** The built-in solver with this name. */
export function builtIn(name: string): BuiltIn {
  if (Object.hasOwn(SOLVERS, name)) return SOLVERS[name as SolverName];
  throw unknownName("solver", name, SOLVER_NAMES);
}
