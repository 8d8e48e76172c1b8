import { InputError, show } from "../../base/errors.ts";
import { allTrials, runBatches, type Runner, type TrialRange } from "../../host/batches.ts";
import { workerCount } from "../../host/environment.ts";
import { withProgress } from "../../host/progress.ts";
import { WorkerClient } from "../../host/worker_client.ts";
import { builtInOf } from "../../scenarios/registry.ts";
import { instancesOf, measureTrials, type Origin, type Probe, type Subject } from "./probe.ts";
import { planTrials, type ProbeSource, type TrialPlan } from "./source.ts";
import type { ProbeBatch } from "./worker.ts";

/** Workers take a moment to start and to warm up, so less work than this stays on one thread. */
const WORTH_WORKERS_MS = 600;
/** The pace is judged after this long. */
const TIMING_MS = 60;
/** The folder of the library's own probes. */
const BUILT_IN = new URL("..", import.meta.url).href;

/**
 * Runs a probe on each instance of a source, with progress and a gentle stop, and gives its rows in
 * the order of the trials. It uses all cores if the probe names its `module` and the settings hold
 * no function.
 *
 * ```ts
 * import { strictEqual } from "node:assert";
 * import { highway } from "offramp";
 * const rows = await runProbe({
 *   name: "Links",
 *   prepare: () => ({ instance }) => [{ links: instance.links.length }],
 * }, { scenario: highway(), vehicles: [10, 20], trials: 3 }, {});
 * strictEqual(rows.length, 6);
 * ```
 */
export async function runProbe<Settings, Row>(
  probe: Probe<Settings, Row>,
  source: ProbeSource,
  settings: Settings,
): Promise<(Origin & Row)[]> {
  if (typeof probe?.name !== "string" || typeof probe.prepare !== "function") {
    throw new InputError(`runProbe: expected a probe { name, prepare }, found ${show(probe)}.`);
  }
  return (await runPlan(probe, planTrials(source), settings)).flat();
}

/** The rows of {@link runProbe} for each point of a plan. */
export async function runPlan<Settings, Row>(
  probe: Probe<Settings, Row>,
  plan: TrialPlan,
  settings: Settings,
): Promise<(Origin & Row)[][]> {
  const measure = probe.prepare(settings);
  const { points, trials } = plan, workers = workerCount(plan.workers);
  const steps = points.length * trials;
  const portable = workers > 1 && probe.module !== undefined &&
    Deno.permissions.querySync({ name: "read" }).state === "granted" &&
    isCloneable([settings, points[0].scenario.parameters]);
  const done = points.map((): { from: number; rows: (Origin & Row)[] }[] => []);
  const warned = new Set<string>();
  let start: number | undefined, finished = 0, worthWorkers = false;
  const useWorkers = (): boolean => {
    start ??= performance.now();
    const spent = performance.now() - start;
    worthWorkers ||= spent > TIMING_MS && spent * (steps - finished) / finished > WORTH_WORKERS_MS;
    return portable && worthWorkers;
  };

  function makeRunner(): Runner<TrialRange, (Origin & Row)[]> {
    let worker: WorkerClient | undefined, closed = false;
    return {
      async run(range) {
        if (closed) return [];
        if (!useWorkers()) return measureHere(measure, plan, range);
        const isFirst = worker === undefined;
        worker ??= new WorkerClient(new URL("./worker.ts", import.meta.url), warned);
        const reply = await worker.ask<{ rows: (Origin & Row)[] }>(
          { ...toBatch(probe, settings, plan, range), isFirst },
        );
        if ("fault" in reply) throw new InputError(reply.fault);
        return reply.rows;
      },
      finish() {
        if (probe.module?.startsWith(BUILT_IN)) worker?.release();
      },
      close() {
        closed = true;
        worker?.close();
      },
    };
  }

  await withProgress(probe.name, steps, (progress) =>
    runBatches<TrialRange, (Origin & Row)[]>({
      ranges: allTrials(points.length, trials),
      steps,
      stepsPerTrial: () => 1,
      runners: portable ? Math.min(workers, steps) : 1,
      makeRunner,
      keep({ point, from, to }, rows) {
        done[point].push({ from, rows });
        finished += to - from;
      },
    }, progress));
  return done.map((batches) => batches.sort((a, b) => a.from - b.from).flatMap(({ rows }) => rows));
}

/** {@link runProbe} for the functions that return their rows at once. It cannot be stopped. */
export function runProbeSync<Settings, Row>(
  probe: Probe<Settings, Row>,
  source: ProbeSource,
  settings: Settings,
): (Origin & Row)[] {
  return runPlanSync(probe, planTrials(source), settings).flat();
}

/** {@link runPlan} at once, on this thread. */
export function runPlanSync<Settings, Row>(
  probe: Probe<Settings, Row>,
  plan: TrialPlan,
  settings: Settings,
): (Origin & Row)[][] {
  const measure = probe.prepare(settings);
  return plan.points.map((_, point) =>
    measureHere(measure, plan, { point, from: 0, to: plan.trials })
  );
}

function measureHere<Row>(
  measure: (subject: Subject) => Row[],
  { points }: TrialPlan,
  range: TrialRange,
): (Origin & Row)[] {
  const { scenario, seed } = points[range.point];
  const batch = { ...range, seed, parameters: scenario.parameters };
  return measureTrials(measure, instancesOf(scenario, batch), batch);
}

function toBatch<Settings>(
  { module, name }: Probe<Settings, unknown>,
  settings: Settings,
  { points }: TrialPlan,
  { point, from, to }: TrialRange,
): ProbeBatch {
  const { scenario, seed } = points[point];
  const source = builtInOf(scenario)?.name ?? [...instancesOf(scenario, { seed, from, to })];
  return {
    module: module!,
    name,
    settings,
    source,
    parameters: scenario.parameters,
    seed,
    from,
    to,
  };
}

function isCloneable(value: unknown): boolean {
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}
