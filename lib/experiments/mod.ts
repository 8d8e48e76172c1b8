export { highway } from "./scenarios.ts";
export { loadData, saveData } from "./data.ts";
export type { Metric, SweepOptions, SweepSolver } from "./options.ts";
export { compare, summarize, type SummaryOptions } from "./summaries.ts";
export { sweep } from "./sweep.ts";
