// Public names on their way into lib/mod.ts.
export { type CostLink, type CostScore, type CostTable, scoreCosts } from "../model/costs.ts";
export type { Queue } from "../model/instance.ts";
export type { KindScore } from "../model/kinds.ts";
export type { Task } from "../model/objective.ts";
export type { Energy } from "../model/score.ts";
export type { WithTable } from "../parameters/define.ts";
export type { Kind } from "../scenarios/kinds.ts";
export type { ModelParameters } from "../scenarios/models.ts";
export { type CostSolution, solveCosts } from "../solvers/solve_costs.ts";
