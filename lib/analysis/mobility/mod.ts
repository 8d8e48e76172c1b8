export { type LeavingOptions, type LeavingRow, probeLeaving } from "./leaving.ts";
export { probeWarmStart, type WarmStartRow } from "./warm.ts";
