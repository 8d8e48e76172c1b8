import { InputError, show } from "../base/errors.ts";
import { boundOf, gapOrNull } from "../model/gap.ts";
import { refutes } from "../solvers/reports.ts";
import { type Cell, type CellType, widen } from "../tables/cells.ts";
import { aboveFloor, EPISODE_TYPES, type EpisodeColumns, warnIfUnstable } from "./episode_rows.ts";
import { NAMED, type Outcome } from "./outcome.ts";
import type { Plan } from "./plan.ts";
import { where } from "./points.ts";
import { objectiveName } from "./solvers.ts";

/**
 * A row of a sweep. It also has the varied parameters and the metrics, by name. A sweep of episodes
 * has the {@link EpisodeColumns} in place of `overloadRatio`, `gap` and what solvers report.
 */
export interface SweepRow extends Partial<EpisodeColumns> {
  /** Counted from 0. With the seed and the parameters, it fixes the instance. */
  trial: number;
  /** The solver's name in the sweep. */
  solver: string;
  /** The weighted sum of the tasks' costs. */
  objective: number;
  /** In seconds. */
  meanDelay: number;
  /** The share of tasks that miss their deadline. */
  outage: number;
  /** The share of RSUs with more tasks than CPUs. */
  overloadRatio: number;
  /** Above the optimum, as a share of it. Null unless `exact` ran with the same objective. */
  gap: number | null;
  /** Which objective the solver minimised. */
  objectiveName: string;
  /** Whether the solver proved its assignment optimal. Like the rest, null if it does not say. */
  proven: boolean | null;
  /** No assignment has a smaller objective. */
  lowerBound: number | null;
  /** Iterations run. */
  iterations: number | null;
  /** Whether the solver had come to rest. */
  converged: boolean | null;
  /** Vehicles moved to fit the capacities. */
  repaired: number | null;
  /** Messages sent in all. */
  messages?: number | null;
  /** The longest chain of messages that wait for each other. */
  rounds?: number | null;
  /** The vehicles' mean energy, in joules. Null in work that was saved without it. */
  meanEnergy?: number | null;
}

const TYPES = {
  trial: "integer",
  solver: "text",
  objective: "number",
  meanDelay: "number",
  outage: "number",
  overloadRatio: "number",
  gap: "number",
  objectiveName: "text",
  proven: "boolean",
  lowerBound: "number",
  iterations: "integer",
  converged: "boolean",
  repaired: "integer",
  messages: "number",
  rounds: "number",
  meanEnergy: "number",
} as const satisfies Record<Exclude<keyof SweepRow, keyof EpisodeColumns>, CellType>;

function typesOf({ overTime }: Plan): Partial<Record<keyof SweepRow, CellType>> {
  return overTime ? EPISODE_TYPES : TYPES;
}

/** The names that no metric and no varied parameter may have. */
export function reservedColumns(plan: Plan): string[] {
  const columns = Object.keys(typesOf(plan));
  return plan.overTime ? columns : columns.filter((name) => !NAMED.some((one) => one === name));
}

/** The columns between the varied parameters and the metrics. */
function builtInColumns(plan: Plan): (keyof SweepRow)[] {
  const { vary, metrics } = plan;
  return (Object.keys(typesOf(plan)) as (keyof SweepRow)[]).filter((column) =>
    !(column in vary) && !metrics.some(({ name }) => name === column)
  );
}

/** A plan's columns. Those of the metrics have no type until their cells are seen. */
export function columnsOf(plan: Plan): { name: string; type?: CellType }[] {
  return [
    ...Object.entries(plan.vary).map(([name, values]) => {
      const domain = plan.scenario.rules?.[name]?.domain;
      const type = values.map(parameterCell).reduce<CellType | undefined>(widen, undefined);
      const whole = domain === "count" || domain === "positiveCount";
      return { name, type: type === "integer" && !whole ? "number" : type };
    }),
    ...builtInColumns(plan).map((name) => ({ name, type: typesOf(plan)[name] })),
    ...plan.metrics.map(({ name }) => ({ name })),
  ];
}

/** A range is text, such as `[4,8]`, so that it can be grouped by. */
function parameterCell(value: unknown): Cell {
  return typeof value === "object" && value !== null ? JSON.stringify(value) : value as Cell;
}

/** The rows of one trial, from the outcome of each solver. */
export function toRows(plan: Plan, point: number, trial: number, outcomes: Outcome[]): Cell[][] {
  const varied = Object.values(plan.points[point]).map(parameterCell);
  const columns = builtInColumns(plan);
  return plan.solvers.map(({ name, objective }, index) => {
    const outcome = outcomes[index], place = { point, trial };
    if (plan.overTime) warnIfUnstable(name, outcome);
    const row: Required<SweepRow> = {
      ...outcome,
      trial,
      solver: name,
      gap: plan.overTime ? null : gapInTrial(plan, place, outcomes, index),
      aboveFloor: plan.overTime ? aboveFloor(plan, place, outcomes, index) : null,
      objectiveName: objectiveName(objective),
    };
    return [...varied, ...columns.map((column) => row[column]), ...outcome.metrics];
  });
}

/**
 * A solver's gap to the best bound that `exact` found for its objective. Throws if its assignment
 * is better than what any solver, the user's too, has reported as an optimum or a bound.
 */
function gapInTrial(
  plan: Plan,
  { point, trial }: { point: number; trial: number },
  outcomes: Outcome[],
  index: number,
): number | null {
  const own = plan.solvers[index], { objective } = outcomes[index];
  let best: Outcome | undefined;
  for (const [at, other] of plan.solvers.entries()) {
    if (other.objective !== own.objective) continue;
    const claimed = outcomes[at];
    if (refutes(objective, claimed)) {
      throw new InputError(
        `The solver ${show(own.name)} has the objective ${objective} ${
          where(plan, point, trial)
        }, ` +
          `below the ${claimed.proven ? "optimum" : "lower bound"} ${boundOf(claimed)} that ` +
          `${
            show(other.name)
          } reports. That report is false, or the two were scored by different code.`,
      );
    }
    const isExact = other.kind === "built-in" && other.solver === "exact";
    if (isExact && (!best || boundOf(claimed) > boundOf(best))) best = claimed;
  }
  return best ? gapOrNull(objective, best) : null;
}
