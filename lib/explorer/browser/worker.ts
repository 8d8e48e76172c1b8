/** Computes for the page, off its thread. Each request gets one reply. */
import { choicesOf } from "../choices.ts";
import { type Curve, type CurveRow, trialRows } from "../curve.ts";
import { type Snapshot, snapshots } from "../snapshot.ts";
import type { Source, State } from "../state.ts";

/** What the page can ask for. */
export interface Jobs {
  snapshot(state: State): Snapshot;
  choices: typeof choicesOf;
  trial(state: State, curve: Curve): CurveRow[];
}

function jobsFor(source: Source): Jobs {
  return {
    snapshot: snapshots(source),
    choices: choicesOf,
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
