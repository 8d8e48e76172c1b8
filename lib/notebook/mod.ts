export { sample } from "../scenarios/scenario.ts";
export { solve } from "../solvers/solve.ts";
