import type { Origin, Probe } from "./probe.ts";
import type { TrialPlan } from "./source.ts";

/** A request for a probe's rows at each point of a plan. */
export type ProbeCall = [probe: Probe<unknown, unknown>, plan: TrialPlan, settings: unknown];

/**
 * A long computation, written once and run either at once or with progress and a gentle stop. It
 * yields a {@link ProbeCall} to get rows, and nothing to mark a step after which it may be stopped.
 */
export type Measuring<Result> = Generator<ProbeCall | undefined, Result, unknown[][]>;

/** Within a {@link Measuring}, `yield* rowsOf(...)` gives a probe's rows for each point. */
export function* rowsOf<Settings, Row>(
  probe: Probe<Settings, Row>,
  plan: TrialPlan,
  settings: Settings,
): Measuring<(Origin & Row)[][]> {
  return (yield [probe, plan, settings]) as (Origin & Row)[][];
}
