/**
 * Offramp: vehicular task offloading, with the proven optimum beside every result.
 *
 * @module
 */
export { slowdown } from "./model/delay.ts";
export { InputError } from "./model/errors.ts";
export type { Assignment, Instance, Link, Rsu, Vehicle } from "./model/instance.ts";
export type { Objective } from "./model/objective.ts";
export { InfeasibleError, type Score, score } from "./model/score.ts";
export type { Scenario } from "./scenarios/scenario.ts";
export { type MpStep, traceMp } from "./solvers/mp/trace.ts";
export type { SolverName } from "./solvers/registry.ts";
export type { Solution } from "./solvers/solve.ts";
export type { SolveOptions, Solver } from "./solvers/solver.ts";
export * from "./experiments/mod.ts";
export * from "./figures/mod.ts";
export * from "./notebook/mod.ts";
export * from "./maps/mod.ts";
export { toLp } from "./io/lp.ts";
export { configure } from "./io/units.ts";
