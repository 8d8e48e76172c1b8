import { meanOf } from "../../base/arithmetic.ts";
import { checkNumber, checkOptions } from "../../base/checks.ts";
import { InputError } from "../../base/errors.ts";
import { checkEpisode } from "../check.ts";
import type { Episode } from "../episode.ts";
import { type EpisodeScore, firstCounted } from "../score.ts";
import { simulateChecked } from "../simulate.ts";
import { listChoices } from "./choices.ts";
import { Relaxation } from "./relaxation.ts";

/** Bounds with hindsight. No policy gets below either, and none need reach them. */
export interface Floor {
  /** On the mean delay, in seconds. */
  meanDelay: number;
  /** On the share of tasks that miss their deadline. */
  outage: number;
}

/** The options of the floor. */
export interface FloorOptions {
  /** Tasks made before this time are left out. Default: the episode's, or 0. */
  warmUp?: number;
  /** Subgradient steps. More take longer, and give a higher floor. Default 80. */
  iterations?: number;
}

/** What is allowed for rounding: in seconds on a deadline, and as a share on a bound. */
const ROUNDING = 1e-9;
/** Bins in the mean delay of a feasible schedule. Twice as many raise the floor by under 1%. */
const BINS_PER_DELAY = 16;
/** For the outage: bins in a mean execution time, and the most bins in a deadline. */
const BINS_PER_RUN = 4, BINS_PER_DEADLINE = 20;

/** Throws unless these are options of the floor. */
export function checkFloorOptions(options: FloorOptions): void {
  checkOptions("the floor", options, ["warmUp", "iterations"]);
  checkNumber("warmUp", options.warmUp ?? 0, "nonNegative");
  checkNumber("iterations", options.iterations ?? 0, "count");
}

/** The floor of an episode. It holds for every slot length, and for a policy that sees ahead. */
export function floor(episode: Episode, options: FloorOptions = {}): Floor {
  checkFloorOptions(options);
  return floorChecked(checkEpisode(episode), options);
}

/** {@link floor} for an episode and options that have been checked. */
export function floorChecked(
  whole: Episode,
  options: FloorOptions & { checkpoint?: () => void },
): Floor {
  const { warmUp = whole.warmUp ?? 0, iterations = 80, checkpoint } = options;
  const episode = { ...whole, tasks: whole.tasks.slice(firstCounted(whole, warmUp)) };
  if (episode.tasks.length === 0) return { meanDelay: 0, outage: 0 };
  // A feasible schedule shows the scale of the delays, and when a bound can rise no further.
  const feasible = simulateChecked(episode, "toll", { slot: 0, warmUp: 0 });
  return {
    meanDelay: delayFloor(episode, feasible, iterations, checkpoint),
    outage: outageFloor(episode, feasible, iterations, checkpoint),
  };
}

function delayFloor(
  episode: Episode,
  { meanDelay, meanExecution, p99Delay, tasks }: EpisodeScore,
  steps: number,
  checkpoint?: () => void,
): number {
  const choices = listChoices(episode, meanDelay / BINS_PER_DELAY, 2 * p99Delay);
  const deadlines = new Float64Array(tasks).fill(Infinity);
  const relaxation = new Relaxation(choices, { perDelay: 1, miss: Infinity, deadlines });
  const scale = meanDelay / meanExecution;
  const schedule = { steps, firstStep: 0.5 * scale, lastStep: 0.03 * scale, momentum: 0.75 };
  const enough = (1 - ROUNDING) * meanDelay * tasks / choices.width;
  const total = relaxation.maximise(schedule, enough, checkpoint) * choices.width;
  return (1 - ROUNDING / 100) * total / tasks;
}

function outageFloor(
  episode: Episode,
  { meanExecution, p99Delay, outage, tasks }: EpisodeScore,
  steps: number,
  checkpoint?: () => void,
): number {
  if (outage === 0) return 0;
  const reach = meanOf(episode.tasks, ({ deadline }) => Math.min(deadline, 2 * p99Delay));
  const width = Math.max(meanExecution / BINS_PER_RUN, reach / BINS_PER_DEADLINE);
  const choices = listChoices(episode, width, reach);
  const slack = ROUNDING + 4 * Number.EPSILON * episode.tasks.at(-1)!.time;
  const deadlines = Float64Array.from(
    episode.tasks,
    ({ deadline }) => (deadline + slack) / choices.width,
  );
  const relaxation = new Relaxation(choices, { perDelay: 0, miss: 1, deadlines });
  const scale = choices.width / meanExecution;
  const schedule = { steps, firstStep: 0.6 * scale, lastStep: 0.03 * scale, momentum: 0.7 };
  const misses = relaxation.maximise(schedule, outage * tasks - 0.99, checkpoint);
  // The number of misses is whole.
  return Math.max(0, Math.ceil(misses - 1e-4)) / tasks;
}

/** Throws if a policy, which `who` names, did better than the floor. One of the two is then wrong. */
export function checkAboveFloor(who: string, run: Floor, bound: Floor): void {
  for (const metric of ["meanDelay", "outage"] as const) {
    if (run[metric] >= bound[metric] * (1 - 1000 * ROUNDING)) continue;
    throw new InputError(
      `${who} has the ${metric} ${run[metric]}, below the floor of ${bound[metric]}. ` +
        "The two were not computed for the same tasks, or one of them is wrong.",
    );
  }
}
