import { type Measuring, rowsOf as rowsAt } from "../trials/measuring.ts";
import type { Origin, Probe } from "../trials/probe.ts";
import { planTrials, type ProbeSource } from "../trials/source.ts";

/** A probe's rows on a source. */
export function* rowsOf<Settings, Row>(
  probe: Probe<Settings, Row>,
  source: ProbeSource,
  settings: Settings,
): Measuring<(Origin & Row)[]> {
  return (yield* rowsAt(probe, planTrials(source), settings)).flat();
}
