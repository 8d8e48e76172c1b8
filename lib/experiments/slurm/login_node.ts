import { say } from "./messages.ts";
import { TrialError } from "../run/failure.ts";
import type { Span } from "../run/runner.ts";
import {
  CHECK_SECONDS,
  checkUnconfirmed,
  pickRows,
  spotCheck,
  type Study,
} from "../study/spot_check.ts";

/**
 * Checks saved rows as far as a login node may: on one core, for a few seconds. Returns the rows of
 * the spot check if they take longer, or if a solver does not run here, such as for want of a GPU.
 */
export async function checkOnLoginNode(study: Study, seconds = CHECK_SECONDS): Promise<Span[]> {
  const onOneCore = { ...study, plan: { ...study.plan, workers: 1 } };
  let unchecked = pickRows(study);
  const signal = AbortSignal.timeout(1000 * seconds);
  try {
    await spotCheck(onOneCore, unchecked, signal);
    unchecked = [];
    await checkUnconfirmed(onOneCore, signal);
  } catch (error) {
    if (error !== signal.reason && !(error instanceof TrialError)) throw error;
    const why = error instanceof TrialError ? error.message.split("\n")[0] : "It takes too long.";
    say(`Saved rows cannot be checked on this machine. ${why}`);
  }
  return unchecked;
}
