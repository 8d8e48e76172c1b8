import { checkNumber } from "../model/domain.ts";
import { InputError, show } from "../model/errors.ts";
import type { Instance } from "../model/instance.ts";
import { displayAs } from "../notebook/display.ts";
import { withProgress } from "../notebook/progress.ts";
import { showInstance } from "../notebook/views.ts";

/** The instance of one moment, in seconds. A vehicle keeps its `id`, or else its index. */
export interface Step extends Instance {
  time: number;
}

/** Sites and moving vehicles. Each `for await` goes through its steps anew, one in memory at a time. */
export interface Traffic extends AsyncIterable<Step> {
  /** Says whether it is generated, for the note under a figure. */
  readonly label: string;
  /** An RSU's coverage radius, in metres. */
  readonly coverage: number;
  /** The seed and the parameters behind what is drawn, for the record that `saveData` keeps. */
  readonly settings: object;
  /** What was read, assumed and left out. */
  readonly notes: readonly string[];
  /** The first step at or after `time`. Default: the first step with a vehicle in range. */
  at(time?: number): Promise<Step>;
}

/** Traffic from a function that goes through its steps. A cell shows its label and notes. */
export function toTraffic(
  facts: Pick<Traffic, "label" | "coverage" | "settings" | "notes">,
  steps: () => AsyncIterable<Step> | Iterable<Step>,
): Traffic {
  const traffic: Traffic = {
    ...facts,
    async *[Symbol.asyncIterator]() {
      for await (const step of steps()) yield showInstance(step);
    },
    async at(time) {
      if (time !== undefined) checkNumber("time", time, "number");
      let last: number | undefined;
      for await (const step of traffic) {
        if (time === undefined ? step.links.length > 0 : step.time >= time) return step;
        last = step.time;
      }
      throw new InputError(
        time === undefined
          ? "No vehicle ever comes within range of a site."
          : `time: the traffic ends at ${last} s, before ${time} s.`,
      );
    },
  };
  return displayAs(traffic, ({ label, notes }) => ({ "text/plain": [label, ...notes].join("\n") }));
}

/** Throws unless `value` is traffic. */
export function checkTraffic(value: Traffic): Traffic {
  if (typeof value?.[Symbol.asyncIterator] === "function") return value;
  const found = value instanceof Promise ? 'a promise. Put "await" before it' : show(value);
  throw new InputError(`Expected traffic from drive() or readTraffic(), found ${found}.`);
}

/** What tells a step's vehicles apart from one step to the next. */
export function vehicleKeys({ vehicles }: Instance): (string | number)[] {
  return vehicles.map(({ id }, i) => id ?? i);
}

/** Goes through the steps so that a notebook's stop button works. Their number is not known. */
export function eachStep(
  label: string,
  traffic: Traffic,
  visit: (step: Step, n: number) => void,
): Promise<void> {
  checkTraffic(traffic);
  return withProgress(label, 1, async ({ advance, breathe }) => {
    let n = 0;
    for await (const step of traffic) {
      visit(step, n++);
      await breathe();
    }
    advance();
  });
}
