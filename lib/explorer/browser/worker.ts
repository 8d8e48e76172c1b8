/** Computes for the page, off its thread. Each request gets one reply. */
import { type Choice, choicesOf } from "../choices.ts";
import { type Curve, type CurveRow, trialRows } from "../curve.ts";
import { type Snapshot, snapshots } from "../snapshot.ts";
import type { Source, State } from "../state.ts";

/** What the page can ask for. */
export interface Jobs {
  snapshot(state: State): Snapshot;
  choices(state: State, vehicle: number): Choice[];
  trial(state: State, curve: Curve): CurveRow[];
}

function jobsFor(source: Source): Jobs {
  const snapshotAt = snapshots(source);
  let last: { key: string; snapshot: Snapshot } | undefined;
  const snapshot = (state: State): Snapshot => {
    const key = JSON.stringify(state);
    if (last?.key !== key) last = { key, snapshot: snapshotAt(state) };
    return last.snapshot;
  };
  return {
    snapshot,
    choices: (state, vehicle) => choicesOf(snapshot(state), state.objective, vehicle),
    trial: (state, curve) => trialRows(source, state, curve),
  };
}

let jobs: Jobs;

addEventListener("message", (event) => {
  const { source, job, args } = (event as MessageEvent).data;
  if (source) return void (jobs = jobsFor(source));
  const reply: (message: object) => void = Reflect.get(globalThis, "postMessage");
  try {
    reply({ value: Reflect.apply(jobs[job as keyof Jobs], jobs, args) });
  } catch (error) {
    reply({ error: (error as Error).message });
  }
});
