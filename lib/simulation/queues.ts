import { checkNumber, checkOptions } from "../base/checks.ts";
import { InputError } from "../base/errors.ts";
import type { Episode } from "./episode.ts";
import type { EpisodeScore } from "./score.ts";

/** The tasks at one RSU at one moment. */
export interface QueueRow {
  /** In seconds. */
  time: number;
  /** Its index. */
  rsu: number;
  /** Tasks on their way to it. */
  uploading: number;
  /** Tasks in its queue. */
  waiting: number;
  /** Tasks on its CPUs. */
  running: number;
}

const STAGES = ["uploading", "waiting", "running"] as const;
const MOST_ROWS = 5_000_000;

/** Each RSU's queue at the multiples of `step` seconds (default 0.1), until the last task ends. */
export function queuesOverTime(
  episode: Episode,
  run: EpisodeScore,
  options: { step?: number } = {},
): QueueRow[] {
  checkOptions("queuesOverTime", options, ["step"]);
  const step = checkNumber("step", options.step ?? 0.1, "positive");
  const { rsus, tasks } = episode;
  if (run?.finish?.length !== tasks?.length) {
    throw new InputError("queuesOverTime: expected an episode, and what simulate gave for it.");
  }
  if (tasks.length === 0) return [];
  const first = Math.floor(tasks[0].time / step);
  const moments = Math.ceil(run.finish.reduce((a, b) => Math.max(a, b)) / step) - first + 1;
  if (moments * rsus.length > MOST_ROWS) {
    throw new InputError(`step: ${step} s gives over ${MOST_ROWS} rows. Take a longer one.`);
  }
  const rows = Array.from({ length: moments * rsus.length }, (_, at): QueueRow => {
    const time = Number(((first + Math.floor(at / rsus.length)) * step).toPrecision(15));
    return { time, rsu: at % rsus.length, uploading: 0, waiting: 0, running: 0 };
  });
  run.assignment.forEach((rsu, task) => {
    if (rsu === null) return;
    const { upload, execution } = run.delays[task];
    const placed = run.placed[task], finish = run.finish[task];
    const edges = [placed, placed + upload, finish - execution, finish]
      .map((time) => Math.ceil(time / step - 1e-9) - first);
    STAGES.forEach((stage, at) => {
      for (let n = edges[at]; n < edges[at + 1]; n++) rows[n * rsus.length + rsu][stage]++;
    });
  });
  return rows;
}
