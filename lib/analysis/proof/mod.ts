export { contractionRatios } from "./contraction.ts";
export { smallestExpansion } from "./expansion.ts";
export { jacobians } from "./jacobian.ts";
export { loadDifferences } from "./loads.ts";
export { lemmaOne, optimalityIdentity } from "./optimality.ts";
export { longRuns } from "./runs.ts";
export type { ProbeStudy } from "./source.ts";
export { proofTerms } from "./terms.ts";
export { twoFixedPoints } from "./trap.ts";
