/**
 * The probes behind the verdicts on the paper's claims, as `offramp/analysis`.
 *
 * @module
 */
export type { Check, Claim, ClaimKind, PaperClaim, Reading, Verdict } from "./claims/claim.ts";
export type { Outcome } from "./claims/judge.ts";
export { type ClaimOptions, paperClaims } from "./claims/measure.ts";
export { type CheckColumns, type ClaimRow, claimRows } from "./claims/rows.ts";
export { showClaims, writeVerdicts } from "./claims/views.ts";
export { AUTHORS_CODE, highwayClaims, mapClaims, theoryClaims } from "./legacy/claims.ts";
export { writeClaims } from "./legacy/page.ts";
export {
  type Channel,
  contractionRatios,
  jacobians,
  lemmaOne,
  loadDifferences,
  longRuns,
  optimalityIdentity,
  type ProbeStudy,
  proofTerms,
  smallestExpansion,
  summarizeQueues,
  twoFixedPoints,
} from "./legacy/probes.ts";
export {
  type CheckRow,
  checkRows,
  type Findings,
  type LegacyOutcome,
  type LegacyVerdict,
  verdict,
} from "./legacy/verdict.ts";
export {
  type LeavingOptions,
  type LeavingRow,
  probeLeaving,
  type Protection,
} from "./mobility/leaving.ts";
export { probeWarmStart, type WarmStartRow } from "./mobility/warm.ts";
export { bestIterate } from "./practice/best_iterate.ts";
export type { ControlChannel } from "./practice/channel.ts";
export type { Code } from "./practice/codes.ts";
export type { ConvergenceOptions, ConvergenceRow } from "./practice/convergence.ts";
export type { MatchOptions, MatchRow } from "./practice/match.ts";
export type { MessageOptions, MessageRow } from "./practice/messages.ts";
export type { PriorityOptions, PriorityPolicy, PriorityRow } from "./practice/priority.ts";
export type { QueueOptions, TaskRow } from "./practice/queues.ts";
export type { QueueName, QueueSummary } from "./practice/tails.ts";
export {
  probeContraction,
  probeConvergence,
  probeJacobians,
  probeLemmaOne,
  probeLoadDifferences,
  probeLongRuns,
  probeMatch,
  probeMessages,
  probeOptimalityIdentity,
  probePriority,
  probeProofTerms,
  probeQueues,
} from "./probes.ts";
export type { RatioRow } from "./proof/contraction.ts";
export type { Expansion, ExpansionLink } from "./proof/expansion.ts";
export type { JacobianOptions, JacobianRow } from "./proof/jacobian.ts";
export type { LoadDifferenceRow } from "./proof/loads.ts";
export type { IterationOptions, MapForm } from "./proof/map.ts";
export type { Identity, IdentityRow, LemmaRow } from "./proof/optimality.ts";
export type { PairLabel, PairOptions, Sampling } from "./proof/pairs.ts";
export type { LongRunOptions, RunRow } from "./proof/runs.ts";
export type { Eigenvalue, Spectrum } from "./proof/spectrum.ts";
export { type TermStatistic, termStatistics } from "./proof/term_statistics.ts";
export type { Terms, TermsRow } from "./proof/terms.ts";
export type { FixedPoint, TwoFixedPoints } from "./proof/two_fixed_points.ts";
export { findExpansion, findTwoFixedPoints, queueStatistics } from "./searches.ts";
export type { Origin, Probe, Subject } from "./trials/probe.ts";
export { runProbe } from "./trials/run.ts";
export type { ProbeSource, ProbeTrials } from "./trials/source.ts";
