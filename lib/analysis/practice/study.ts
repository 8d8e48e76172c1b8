import { checkNumber } from "../../model/domain.ts";
import { checkNames, InputError, show } from "../../model/errors.ts";
import type { Instance } from "../../model/instance.ts";
import { withProgress } from "../../notebook/progress.ts";
import { override, sample, type Scenario } from "../../scenarios/scenario.ts";

/** The instances that a probe runs on. They are those of a sweep with the same values. */
export interface Study {
  scenario: Scenario;
  /** The numbers of vehicles to try. Default: the scenario's own. */
  vehicles?: readonly number[];
  /** Instances for each number of vehicles. */
  trials: number;
  /** Default 1. */
  seed?: number;
}

/** The columns that say which instance a row is about. */
export interface Trial {
  vehicles: number;
  trial: number;
}

/** Runs `probe` on every instance of a study, which may also have the options named in `own`. */
export async function overTrials<Row>(
  study: Study,
  own: readonly string[],
  probe: (instance: Instance, draw: { seed: number; trial: number }) => Row[],
): Promise<(Trial & Row)[]> {
  checkNames("option", study, ["scenario", "vehicles", "trials", "seed", ...own]);
  const { scenario, seed = 1 } = study;
  if (typeof scenario?.generate !== "function") {
    throw new InputError(`scenario: expected one such as highway(), found ${show(scenario)}.`);
  }
  const trials = checkNumber("trials", study.trials, "positiveCount");
  const points = study.vehicles === undefined
    ? [scenario]
    : checkList("vehicles", study.vehicles).map((vehicles) => override(scenario, { vehicles }));
  return await withProgress("Probe", points.length * trials, async ({ advance, breathe }) => {
    const rows: (Trial & Row)[] = [];
    for (const point of points) {
      for (let trial = 0; trial < trials; trial++) {
        const instance = sample(point, { seed, trial });
        const vehicles = instance.vehicles.length;
        for (const row of probe(instance, { seed, trial })) rows.push({ vehicles, trial, ...row });
        advance();
        await breathe();
      }
    }
    return rows;
  });
}

/** Returns `list` if it is a list of at least one item. */
export function checkList<Item>(name: string, list: readonly Item[]): readonly Item[] {
  if (Array.isArray(list) && list.length > 0) return list;
  throw new InputError(`${name}: expected a list of at least one, found ${show(list)}.`);
}

/** The mean of `value` over some items, and 0 for none. */
export function meanOf<Item>(items: readonly Item[], value: (item: Item) => number): number {
  return items.reduce((sum, item) => sum + value(item), 0) / (items.length || 1);
}
