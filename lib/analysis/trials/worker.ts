/**
 * A probe's worker. It imports the probe's module, and measures one batch of trials at a time.
 *
 * @module
 */
import { InputError, show } from "../../base/errors.ts";
import { collectWarnings } from "../../base/warn.ts";
import { describe } from "../../host/modules.ts";
import type { Instance } from "../../model/instance.ts";
import { scenarioNamed } from "../../scenarios/registry.ts";
import { instancesOf, measureTrials, type Probe, type Subject } from "./probe.ts";

/** A batch, with all that is needed to measure it. */
export interface ProbeBatch {
  module: string;
  name: string;
  settings: unknown;
  /** The instances, or the name of the built-in scenario to draw them from. */
  source: Instance[] | string;
  parameters: object;
  seed: number;
  from: number;
  to: number;
  /** Whether it begins a run. A worker may serve one run after another. */
  isFirst?: boolean;
}

const port = self as unknown as Worker;
let measure: ((subject: Subject) => unknown[]) | undefined;

async function prepare({ module, name, settings }: ProbeBatch): Promise<typeof measure> {
  const exported = Object.values<Probe<unknown, unknown>>(await import(module));
  const probe = exported.find((value) => value?.name === name && value.prepare);
  if (probe) return probe.prepare(settings);
  throw new InputError(`${module} exports no probe named ${show(name)}.`);
}

port.onmessage = async ({ data: batch }: MessageEvent<ProbeBatch>) => {
  try {
    if (batch.isFirst) measure = await prepare(batch);
    const { source, parameters } = batch;
    const instances = Array.isArray(source)
      ? source
      : instancesOf({ ...scenarioNamed(source), parameters }, batch);
    const warnings = new Set<string>();
    const rows = await collectWarnings(warnings, () => measureTrials(measure!, instances, batch));
    port.postMessage({ rows, warnings });
  } catch (error) {
    port.postMessage({ fault: describe(error) });
  }
};
