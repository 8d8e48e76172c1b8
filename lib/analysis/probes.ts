/** The public probes over trials. They stand apart from their modules, which workers import. */
import {
  CONVERGENCE,
  type ConvergenceOptions,
  type ConvergenceRow,
} from "./practice/convergence.ts";
import { MATCH, type MatchOptions, type MatchRow } from "./practice/match.ts";
import { type MessageOptions, type MessageRow, MESSAGES } from "./practice/messages.ts";
import { PRIORITY, type PriorityOptions, type PriorityRow } from "./practice/priority.ts";
import { type QueueOptions, QUEUES, type TaskRow } from "./practice/queues.ts";
import { CONTRACTION, type RatioRow } from "./proof/contraction.ts";
import { type JacobianOptions, type JacobianRow, JACOBIANS } from "./proof/jacobian.ts";
import { LOAD_DIFFERENCES, type LoadDifferenceRow } from "./proof/loads.ts";
import type { IterationOptions } from "./proof/map.ts";
import {
  type IdentityRow,
  LEMMA_ONE,
  type LemmaRow,
  OPTIMALITY_IDENTITY,
} from "./proof/optimality.ts";
import type { PairOptions } from "./proof/pairs.ts";
import { LONG_RUNS, type LongRunOptions, type RunRow } from "./proof/runs.ts";
import { PROOF_TERMS, type TermsRow } from "./proof/terms.ts";
import { runProbe } from "./trials/run.ts";
import { type ProbeSource, splitOptions } from "./trials/source.ts";

/**
 * The ratio that the paper's Theorem 3 puts below 1, for pairs of message vectors. A pair that
 * coincides has no ratio, and no row.
 *
 * ```ts
 * import { ok } from "node:assert";
 * import { highway } from "offramp";
 * const rows = await probeContraction({ scenario: highway(), vehicles: [100], trials: 10 });
 * ok(rows.some((row) => row.ratio > 1));
 * ```
 */
export function probeContraction(
  source: ProbeSource,
  options: PairOptions = {},
): Promise<RatioRow[]> {
  return runProbe(CONTRACTION, source, options);
}

/**
 * Computes the bound of the paper's Theorem 2 on every link, for pairs of message vectors. The
 * bound is a formula in ρ, so a pair of α first passes through the vehicles' update.
 */
export function probeProofTerms(
  source: ProbeSource,
  options: PairOptions = {},
): Promise<TermsRow[]> {
  return runProbe(PROOF_TERMS, source, options);
}

/**
 * Runs MP from the paper's start and from `starts` random ones (default 0), each until it
 * converges, repeats itself, or has had `limit` iterations (default 2000).
 */
export function probeLongRuns(
  source: ProbeSource,
  options: LongRunOptions = {},
): Promise<RunRow[]> {
  return runProbe(LONG_RUNS, source, options);
}

/**
 * How many more tasks an RSU would serve with a vehicle than without it, m_a − m̄_a, which the
 * proof needs to tend to 1. It looks after each of `iterations` (default 1, 15 and 300).
 */
export function probeLoadDifferences(
  source: ProbeSource,
  options: IterationOptions = {},
): Promise<LoadDifferenceRow[]> {
  return runProbe(LOAD_DIFFERENCES, source, options);
}

/**
 * Checks the paper's Lemma 1 for each vehicle at each of `iterations` (default 2, 15 and 300).
 * Local execution counts as an option, with the local cost as its α.
 */
export function probeLemmaOne(
  source: ProbeSource,
  options: IterationOptions = {},
): Promise<LemmaRow[]> {
  return runProbe(LEMMA_ONE, source, options);
}

/**
 * Evaluates the identity Σp = ΔT + Δρ, on which the proof of optimality rests, at MP's fixed point.
 * Where that is the optimum, F is empty and the identity says 0 = 0. Its derivation uses nothing
 * about x* but feasibility, so other feasible assignments stand in for x* as well.
 */
export function probeOptimalityIdentity(source: ProbeSource): Promise<IdentityRow[]> {
  return runProbe(OPTIMALITY_IDENTITY, source, undefined);
}

/**
 * The Jacobian of T where MP ends up from the paper's start: at a fixed point or on a cycle. With
 * `iteration`, a run that has not converged by then is looked at there instead. A run that is still
 * unsettled after 2000 iterations has no row.
 */
export function probeJacobians(
  source: ProbeSource,
  options: JacobianOptions = {},
): Promise<JacobianRow[]> {
  return runProbe(JACOBIANS, source, options);
}

/**
 * Runs MP with rounded, lost, late or unsynchronised messages, and counts what it sends. Gives a
 * row for each instance and channel. The scenario needs positions, and a parameter `dataBits`.
 */
export async function probeMessages(options: MessageOptions): Promise<MessageRow[]> {
  return await runProbe(
    MESSAGES,
    ...splitOptions("probeMessages", options, ["channels", "headerBits"]),
  );
}

/** Solves each instance, simulates the CPUs of every RSU, and gives a row for each task. */
export async function probeQueues(options: QueueOptions): Promise<TaskRow[]> {
  return await runProbe(QUEUES, ...splitOptions("probeQueues", options, ["solver", "objective"]));
}

/** Solves each instance under each policy, and gives a row for the urgent tasks and the others. */
export async function probePriority(options: PriorityOptions): Promise<PriorityRow[]> {
  return await runProbe(
    PRIORITY,
    ...splitOptions("probePriority", options, ["urgent", "policies", "solver"]),
  );
}

/** Measures the match of tasks to CPUs, and gives a row for each instance and solver. */
export async function probeMatch(options: MatchOptions): Promise<MatchRow[]> {
  return await runProbe(MATCH, ...splitOptions("probeMatch", options, ["solvers"]));
}

/** Follows MP through its iterations, and gives a row for each instance and iteration. */
export async function probeConvergence(options: ConvergenceOptions): Promise<ConvergenceRow[]> {
  return await runProbe(CONVERGENCE, ...splitOptions("probeConvergence", options, ["iterations"]));
}
