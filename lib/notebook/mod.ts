export { sample } from "../scenarios/scenario.ts";
export { solve } from "../solvers/solve.ts";
export { type Markdown, md } from "./md.ts";
export { trialCount } from "./trials.ts";
