import { withProgress } from "../../host/progress.ts";
import type { Measuring } from "./measuring.ts";
import { runPlan, runPlanSync } from "./run.ts";

/** Runs it on all cores, with a gentle stop, under a bar of its `steps` if their number is known. */
export function runMeasuring<Result>(
  label: string,
  measuring: Measuring<Result>,
  steps?: number,
): Promise<Result> {
  return withProgress(label, steps, async ({ advance, yieldAndCheck }) => {
    let next = measuring.next();
    while (!next.done) {
      if (!next.value) advance();
      await yieldAndCheck();
      next = measuring.next(next.value ? await runPlan(...next.value) : []);
    }
    return next.value;
  });
}

/** Runs it at once, on this thread. */
export function runMeasuringSync<Result>(measuring: Measuring<Result>): Result {
  let next = measuring.next();
  while (!next.done) next = measuring.next(next.value ? runPlanSync(...next.value) : []);
  return next.value;
}
