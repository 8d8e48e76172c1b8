import { InputError, show } from "../base/errors.ts";
import { boundOf, gapOrNull } from "../model/gap.ts";
import { refutes } from "../solvers/reports.ts";
import { type Cell, type CellType, widen } from "../tables/cells.ts";
import { NAMED, type Outcome } from "./outcome.ts";
import type { Plan } from "./plan.ts";
import { where } from "./points.ts";
import { objectiveName } from "./solvers.ts";

/** A row of a sweep. It also has the varied parameters and the metrics, by name. */
export interface SweepRow {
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
} as const satisfies Record<keyof SweepRow, CellType>;

const COLUMNS = Object.keys(TYPES) as (keyof SweepRow)[];

/** The names that no metric and no varied parameter may have. */
export const RESERVED_COLUMNS: readonly string[] = COLUMNS.filter((name) =>
  !NAMED.some((added) => added === name)
);

/** The columns between the varied parameters and the metrics. */
function builtInColumns({ vary, metrics }: Plan): (keyof SweepRow)[] {
  return COLUMNS.filter((column) =>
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
    ...builtInColumns(plan).map((name) => ({ name, type: TYPES[name] })),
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
    const outcome = outcomes[index];
    const row: Required<SweepRow> = {
      ...outcome,
      trial,
      solver: name,
      gap: gapInTrial(plan, { point, trial }, outcomes, index),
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
