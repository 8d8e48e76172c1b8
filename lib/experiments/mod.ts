export { loadData, saveData } from "./data.ts";
export { defineScenario } from "./define.ts";
export type { Metric, ModuleSolver, SweepOptions, SweepSolver } from "./options.ts";
export type { SweepRow } from "./rows.ts";
export { highway } from "./scenarios.ts";
export { runStudy, type StudyOptions } from "./study/study.ts";
export { compare, summarize } from "./summaries.ts";
export { sweep } from "./sweep.ts";
