import type { Origin, Probe } from "./probe.ts";
import { runProbe, runProbeSync } from "./run.ts";
import type { ProbeSource } from "./source.ts";

type ProbeCall = [probe: Probe<unknown, unknown>, source: ProbeSource, settings: unknown];

/** A computation that asks for probes as it goes. It is written once, and can be run in both ways. */
export type Measuring<Result> = Generator<ProbeCall, Result, unknown[]>;

/** Within a {@link Measuring}, `yield* rowsOf(...)` gives a probe's rows. */
export function* rowsOf<Settings, Row>(
  probe: Probe<Settings, Row>,
  source: ProbeSource,
  settings: Settings,
): Measuring<(Origin & Row)[]> {
  return (yield [probe, source, settings]) as (Origin & Row)[];
}

/** Runs it on all cores, with progress and a gentle stop. */
export async function runMeasuring<Result>(measuring: Measuring<Result>): Promise<Result> {
  let next = measuring.next();
  while (!next.done) next = measuring.next(await runProbe(...next.value));
  return next.value;
}

/** Runs it at once, on this thread. */
export function runMeasuringSync<Result>(measuring: Measuring<Result>): Result {
  let next = measuring.next();
  while (!next.done) next = measuring.next(runProbeSync(...next.value));
  return next.value;
}
