import { checkNumber } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import { withProgress } from "../host/progress.ts";
import { isCloud } from "../model/extensions.ts";
import type { Instance } from "../model/instance.ts";

/** The instance of one moment, in seconds. A vehicle keeps its `id`, or else its index. */
export interface Step extends Instance {
  /** In seconds. */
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
  /** What was read, assumed and left out. For files, a pass through the steps completes them. */
  readonly notes: readonly string[];
  /** The first step at or after `time`. Default: the first step with a vehicle in range. */
  at(time?: number): Promise<Step>;
}

/** Traffic from a function that goes through its steps. */
export function toTraffic(
  facts: Pick<Traffic, "label" | "coverage" | "settings" | "notes">,
  steps: () => AsyncIterable<Step> | Iterable<Step>,
): Traffic {
  const traffic: Traffic = {
    ...facts,
    async *[Symbol.asyncIterator]() {
      yield* steps();
    },
    async at(time) {
      if (time !== undefined) checkNumber("time", time, "number");
      const isWanted = (step: Step): boolean =>
        time === undefined ? step.links.some(({ rsu }) => !isCloud(step, rsu)) : step.time >= time;
      let last: Step | undefined;
      await eachStep("Reading", traffic, (step) => {
        last = step;
        if (isWanted(step)) return "stop";
      });
      if (last && isWanted(last)) return last;
      throw new InputError(
        time === undefined
          ? "No vehicle ever comes within range of a site."
          : `time: the traffic ends at ${last?.time} s, before ${time} s.`,
      );
    },
  };
  return traffic;
}

/** Throws unless `value` is traffic. */
function checkTraffic(value: Traffic): Traffic {
  if (typeof value?.[Symbol.asyncIterator] === "function") return value;
  const found = value instanceof Promise ? 'a promise. Put "await" before it' : show(value);
  throw new InputError(`Expected traffic from drive() or readTraffic(), found ${found}.`);
}

/** What tells a step's vehicles apart from one step to the next. */
export function vehicleKeys({ vehicles }: Instance): (string | number)[] {
  return vehicles.map(({ id }, i) => id ?? i);
}

/** The one loop over time steps, with progress and a gentle stop. `visit` may end it early. */
export function eachStep(
  label: string,
  traffic: Traffic,
  visit: (step: Step, index: number) => void | "stop",
): Promise<void> {
  checkTraffic(traffic);
  return withProgress(label, undefined, async ({ advance, yieldAndCheck }) => {
    let index = 0;
    for await (const step of traffic) {
      if (visit(step, index++) === "stop") return;
      advance();
      await yieldAndCheck();
    }
  });
}
