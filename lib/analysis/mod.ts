/**
 * The probes behind the verdicts on the paper's claims, as `offramp/analysis`.
 *
 * @module
 */
export * from "./claims/mod.ts";
export * from "./mobility/mod.ts";
export * from "./practice/mod.ts";
export * from "./proof/mod.ts";
