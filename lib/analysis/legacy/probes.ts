/** The probes' names of version 0.1.0. They keep working; nothing in the project uses them. */
import type { ControlChannel } from "../practice/channel.ts";
import type { TaskRow } from "../practice/queues.ts";
import { measureQueues, type QueueSummary } from "../practice/tails.ts";
import { CONTRACTION, type RatioRow } from "../proof/contraction.ts";
import { type Expansion, searchExpansion } from "../proof/expansion.ts";
import { type JacobianOptions, type JacobianRow, JACOBIANS } from "../proof/jacobian.ts";
import { LOAD_DIFFERENCES, type LoadDifferenceRow } from "../proof/loads.ts";
import type { IterationOptions, MapForm } from "../proof/map.ts";
import {
  type IdentityRow,
  LEMMA_ONE,
  type LemmaRow,
  OPTIMALITY_IDENTITY,
} from "../proof/optimality.ts";
import type { PairOptions } from "../proof/pairs.ts";
import { LONG_RUNS, type LongRunOptions, type RunRow } from "../proof/runs.ts";
import { PROOF_TERMS, type TermsRow } from "../proof/terms.ts";
import { searchTwoFixedPoints, type TwoFixedPoints } from "../proof/two_fixed_points.ts";
import { runMeasuringSync } from "../trials/run_measuring.ts";
import { runProbeSync } from "../trials/run.ts";
import type { ProbeSource, ProbeTrials } from "../trials/source.ts";

/**
 * The rows of `probeContraction`, at once and on one core.
 *
 * @deprecated Await `probeContraction`, which shows progress and can be stopped.
 */
export function contractionRatios(source: ProbeSource, options: PairOptions = {}): RatioRow[] {
  return runProbeSync(CONTRACTION, source, options);
}

/**
 * The rows of `probeProofTerms`, at once and on one core, but without the links that are `idle`.
 *
 * @deprecated Await `probeProofTerms`, which shows progress and can be stopped.
 */
export function proofTerms(source: ProbeSource, options: PairOptions = {}): TermsRow[] {
  return runProbeSync(PROOF_TERMS, source, options).map((row) => {
    const terms = row.terms.filter(({ idle }) => !idle);
    return { ...row, undefinedIndex: row.growing - terms.length, terms };
  });
}

/**
 * The rows of `probeLongRuns`, at once and on one core.
 *
 * @deprecated Await `probeLongRuns`, which shows progress and can be stopped.
 */
export function longRuns(source: ProbeSource, options: LongRunOptions = {}): RunRow[] {
  return runProbeSync(LONG_RUNS, source, options);
}

/**
 * The rows of `probeLoadDifferences`, at once and on one core.
 *
 * @deprecated Await `probeLoadDifferences`, which shows progress and can be stopped.
 */
export function loadDifferences(
  source: ProbeSource,
  options: IterationOptions = {},
): LoadDifferenceRow[] {
  return runProbeSync(LOAD_DIFFERENCES, source, options);
}

/**
 * The rows of `probeLemmaOne`, at once and on one core.
 *
 * @deprecated Await `probeLemmaOne`, which shows progress and can be stopped.
 */
export function lemmaOne(source: ProbeSource, options: IterationOptions = {}): LemmaRow[] {
  return runProbeSync(LEMMA_ONE, source, options);
}

/**
 * The rows of `probeOptimalityIdentity`, at once and on one core.
 *
 * @deprecated Await `probeOptimalityIdentity`, which shows progress and can be stopped.
 */
export function optimalityIdentity(source: ProbeSource): IdentityRow[] {
  return runProbeSync(OPTIMALITY_IDENTITY, source, undefined);
}

/**
 * The rows of `probeJacobians`, at once and on one core.
 *
 * @deprecated Await `probeJacobians`, which shows progress and can be stopped.
 */
export function jacobians(source: ProbeSource, options: JacobianOptions = {}): JacobianRow[] {
  return runProbeSync(JACOBIANS, source, options);
}

/**
 * The result of `findExpansion`, at once.
 *
 * @deprecated Await `findExpansion`, which shows progress and can be stopped.
 */
export function smallestExpansion(form: MapForm = "rho"): Expansion {
  return runMeasuringSync(searchExpansion(form));
}

/**
 * The result of `findTwoFixedPoints`, at once.
 *
 * @deprecated Await `findTwoFixedPoints`, which shows progress and can be stopped.
 */
export function twoFixedPoints(): TwoFixedPoints {
  return runMeasuringSync(searchTwoFixedPoints());
}

/**
 * The result of `queueStatistics`, at once.
 *
 * @deprecated Await `queueStatistics`, which shows progress and can be stopped.
 */
export function summarizeQueues(rows: readonly TaskRow[]): QueueSummary[] {
  return runMeasuringSync(measureQueues(rows));
}

/**
 * The earlier name of `ProbeTrials`.
 *
 * @deprecated Use `ProbeTrials`. A study is a sweep that is saved in a folder.
 */
export type ProbeStudy = ProbeTrials;

/**
 * The earlier name of `ControlChannel`.
 *
 * @deprecated Use `ControlChannel`. The channel of the model is the radio link of an upload.
 */
export type Channel = ControlChannel;
