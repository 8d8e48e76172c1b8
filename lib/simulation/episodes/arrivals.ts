import { InputError, show } from "../../base/errors.ts";
import type { Random } from "../../base/random.ts";
import type { Rule } from "../../scenarios/scenario.ts";

/** The parameters that a scenario gains over time. */
export interface TimeParameters {
  /** Tasks per vehicle and second. The default is the paper's: one for each deadline of 0.6 s. */
  rate: number;
  /** Seconds in which tasks are made. */
  duration: number;
  /** Each vehicle makes its tasks at equal intervals, or as a Poisson process. */
  arrivals: "periodic" | "poisson";
  /** The share of the period over which periodic tasks are spread. At 0 all come at once. */
  spread: number;
  /** A task is placed at the first multiple of this many seconds. At 0 it is placed at once. */
  slot: number;
  /** Tasks of the first so many seconds fill the queues, and count in no metric. */
  warmUp: number;
}

export const TIME: TimeParameters = {
  rate: 1 / 0.6,
  duration: 30,
  arrivals: "periodic",
  spread: 1,
  slot: 0,
  warmUp: 0,
};

export const TIME_RULES: Record<Exclude<keyof TimeParameters, "arrivals">, Rule> = {
  rate: { domain: "positive", unit: "Hz" },
  duration: { domain: "positive", unit: "s", most: 86_400 },
  spread: { domain: "fraction" },
  slot: { domain: "nonNegative", unit: "s" },
  warmUp: { domain: "nonNegative", unit: "s" },
};

/** The most tasks of a generated episode. */
export const MOST_TASKS = 1_000_000;

/** Throws if the parameters of time do not fit together. */
export function checkTime({ arrivals, spread, warmUp, duration }: TimeParameters): void {
  if (arrivals !== "periodic" && arrivals !== "poisson") {
    throw new InputError(`arrivals: expected "periodic" or "poisson", found ${show(arrivals)}.`);
  }
  if (arrivals === "poisson" && spread !== TIME.spread) {
    throw new InputError('spread would have no effect: it is for arrivals that are "periodic".');
  }
  if (warmUp < duration) return;
  throw new InputError(`warmUp: ${warmUp} s leaves nothing of the duration of ${duration} s.`);
}

/** Throws if so many tasks would not fit in memory. */
export function checkTaskCount(expected: number): void {
  if (expected <= MOST_TASKS) return;
  throw new InputError(
    `The episode would have about ${
      Math.round(expected)
    } tasks, over the limit of ${MOST_TASKS}. ` +
      "Lower the duration or the rate, and take more trials.",
  );
}

/** When one vehicle makes its tasks. A longer duration adds to them, and changes none. */
export function arrivalTimes(time: TimeParameters, random: Random): number[] {
  const { rate, duration, arrivals, spread } = time;
  const phase = spread * random();
  const times: number[] = [];
  for (let n = 0, periods = 0;; n++) {
    periods = arrivals === "poisson" ? periods - Math.log(random()) : n + phase;
    // To the nanosecond, so that a period of 0.6 s keeps to slots of 0.6 s.
    const next = Math.round(periods / rate * 1e9) / 1e9;
    if (next >= duration) return times;
    times.push(next);
  }
}
