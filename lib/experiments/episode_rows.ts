import { show } from "../base/errors.ts";
import { warn } from "../base/warn.ts";
import { checkAboveFloor } from "../simulation/floor/floor.ts";
import type { CellType } from "../tables/cells.ts";
import type { Outcome } from "./outcome.ts";
import type { Plan } from "./plan.ts";
import { where } from "./points.ts";
import { isFloor } from "./solvers.ts";

/**
 * What a row has in a sweep of episodes, besides `objective`, `meanDelay`, `outage` and
 * `meanEnergy`. The row of the floor has its bounds in `meanDelay` and `outage`, and no other metric.
 */
export interface EpisodeColumns {
  /** The mean delay above the floor, as a share of the floor. Null unless "floor" is a solver. */
  aboveFloor: number | null;
  /** Whether the load is not carried, so that the delays grow with the length of the episode. */
  unstable: boolean | null;
  /** The delay that 95% of the tasks do not exceed. */
  p95Delay: number | null;
  /** The delay that 99% of the tasks do not exceed. */
  p99Delay: number | null;
  /** The part of `meanDelay` spent on uploads and latency. */
  meanUpload: number | null;
  /** The part spent waiting, for a slot or in a queue. */
  meanWaiting: number | null;
  /** The part spent on a CPU. */
  meanExecution: number | null;
  /** The number of tasks after the warm-up. */
  tasks: number | null;
}

/** The columns of a sweep of episodes. It has no optimum, and so no `gap` and no `proven`. */
export const EPISODE_TYPES = {
  trial: "integer",
  solver: "text",
  meanDelay: "number",
  outage: "number",
  aboveFloor: "number",
  unstable: "boolean",
  p95Delay: "number",
  p99Delay: "number",
  meanUpload: "number",
  meanWaiting: "number",
  meanExecution: "number",
  meanEnergy: "number",
  tasks: "integer",
  objective: "number",
  objectiveName: "text",
} as const satisfies Record<string, CellType>;

/** How far a policy is above the highest floor of its trial. Throws if it is below any. */
export function aboveFloor(
  plan: Plan,
  { point, trial }: { point: number; trial: number },
  outcomes: Outcome[],
  index: number,
): number | null {
  const floors = outcomes.filter((_, at) => isFloor(plan.solvers[at]));
  if (floors.length === 0) return null;
  const own = outcomes[index];
  if (isFloor(plan.solvers[index])) return 0;
  const who = `The policy ${show(plan.solvers[index].name)}, ${where(plan, point, trial)},`;
  for (const floor of floors) checkAboveFloor(who, own, floor);
  const highest = Math.max(...floors.map(({ meanDelay }) => meanDelay));
  return highest > 0 ? Math.max(0, own.meanDelay / highest - 1) : null;
}

export function warnIfUnstable(name: string, { unstable }: Outcome): void {
  if (!unstable) return;
  warn(
    `${show(name)} does not carry the load in some episodes, which the column "unstable" marks. ` +
      "Their delays grow with the duration.",
  );
}
