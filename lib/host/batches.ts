import type { Progress } from "./progress.ts";

/** The trials of one point, from `from` up to, not including, `to`. */
export interface TrialRange {
  point: number;
  from: number;
  to: number;
}

/** Computes batches of trials on one core. */
export interface Runner<Batch, Result> {
  start?(): Promise<void>;
  run(batch: Batch): Promise<Result>;
  /** Called after its last batch. It may still throw. */
  finish?(): void | Promise<void>;
  /** Ends it, whatever it is doing. */
  close(): void | Promise<void>;
}

/** Trials to compute, and where their results go. */
export interface Batches<Batch extends TrialRange, Result> {
  /** Each is cut into batches, which keep its other fields. */
  ranges: Iterator<Batch>;
  /** The steps of progress in all the ranges, and in one trial of a range. */
  steps: number;
  stepsPerTrial(range: Batch): number;
  runners: number;
  /** `pause` is to be awaited before each step on this thread. It throws once the work is over. */
  makeRunner(pause: () => Promise<void>): Runner<Batch, Result>;
  /** Takes the result of a batch. They come in no fixed order. */
  keep(batch: Batch, result: Result): void;
}

/** Long enough to hide the cost of a message, short enough to lose little when stopped. */
const BATCH_MS = 80;
const MOST_TRIALS = 250;

/**
 * The one loop over trials, behind sweeps, studies and probes: it hands batches to the runners as
 * they fall idle. However it ends, every runner is closed.
 */
export async function runBatches<Batch extends TrialRange, Result>(
  work: Batches<Batch, Result>,
  { advance, signal, yieldAndCheck }: Progress,
): Promise<void> {
  const failure = new AbortController();
  const over = AbortSignal.any([signal, failure.signal]);
  const pause = (): Promise<void> => yieldAndCheck().then(() => over.throwIfAborted());
  const runners = Array.from({ length: work.runners }, () => work.makeRunner(pause));
  const close = (): Promise<unknown> => Promise.all(runners.map((runner) => runner.close()));
  over.addEventListener("abort", close);
  let rest: Batch | undefined, stepsLeft = work.steps;

  async function feed(runner: Runner<Batch, Result>): Promise<void> {
    await runner.start?.();
    let lastKind = "", size = 1;
    while ((rest ??= work.ranges.next().value)) {
      const range: Batch = rest!;
      const { from, to: end, ...kind } = range;
      // The pace is known only for trials of the same kind. The last batches shrink.
      if (JSON.stringify(kind) !== lastKind) size = 1;
      lastKind = JSON.stringify(kind);
      const fairShare = Math.ceil(stepsLeft / work.stepsPerTrial(range) / (2 * runners.length));
      const to = Math.min(end, from + Math.max(1, Math.min(size, fairShare)));
      const batch = { ...range, to }, steps = (to - from) * work.stepsPerTrial(range);
      rest = to < end ? { ...range, from: to } : undefined;
      stepsLeft -= steps;
      const start = performance.now();
      const result = await runner.run(batch);
      const fitting = Math.floor((to - from) * BATCH_MS / (performance.now() - start));
      size = Math.min(4 * size, fitting, MOST_TRIALS) || 1;
      work.keep(batch, result);
      advance(steps);
      await pause();
    }
    await runner.finish?.();
  }

  await Promise.all(runners.map((runner) => feed(runner).catch((error) => failure.abort(error))));
  over.removeEventListener("abort", close);
  await close();
  over.throwIfAborted();
}

/** Every trial of every point. The first of each comes first, so that a fault is found at once. */
export function* allTrials(points: number, trials: number): Generator<TrialRange> {
  for (const [from, to] of [[0, 1], [1, trials]]) {
    for (let point = 0; point < points && from < to; point++) yield { point, from, to };
  }
}
