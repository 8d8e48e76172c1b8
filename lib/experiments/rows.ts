import { TIE } from "../model/problem.ts";
import type { Solution } from "../solvers/solve.ts";
import { objectiveName } from "./entrants.ts";
import type { Cell } from "./options.ts";
import type { Plan } from "./plan.ts";

/** What a column holds. */
export type CellType = "integer" | "number" | "boolean" | "text" | "list";

/** A row of a sweep. It also has the varied parameters and the metrics, by name. */
export interface SweepRow {
  trial: number;
  solver: string;
  objective: number;
  meanDelay: number;
  outage: number;
  overloadRatio: number;
  /** Above the optimum, as a share of it. Null unless `exact` ran with the same objective. */
  gap: number | null;
  objectiveName: string;
  proven: boolean | null;
  lowerBound: number | null;
  iterations: number | null;
  converged: boolean | null;
  repaired: number | null;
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
} as const satisfies Record<keyof SweepRow, CellType>;

/** The columns of every sweep, between the varied parameters and the metrics. */
export const COLUMNS: readonly string[] = Object.keys(TYPES);

const SCORES = ["objective", "meanDelay", "outage", "overloadRatio"] as const;
const REPORTS = ["proven", "lowerBound", "iterations", "converged", "repaired"] as const;

/** What is kept of one solution: its scores, the solver's reports, then the metrics. Studies store it. */
export type Outcome = Cell[];

export function toOutcome(solution: Solution): Outcome {
  return [...SCORES, ...REPORTS].map((name) => solution[name] ?? null);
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
    ...Object.entries(TYPES).map(([name, type]) => ({ name, type })),
    ...plan.metrics.map(({ name }) => ({ name })),
  ];
}

/** The narrowest type that holds `cell` and whatever `type` holds. */
export function widen(type: CellType | undefined, cell: Cell): CellType | undefined {
  if (cell === null) return type;
  const own = typeof cell === "number"
    ? (cell | 0) === cell ? "integer" : "number"
    : typeof cell === "boolean"
    ? "boolean"
    : typeof cell === "string"
    ? "text"
    : "list";
  if (type === undefined || type === own) return own;
  return [type, own].every((one) => one === "integer" || one === "number") ? "number" : "text";
}

/** The type of a column of the user's, in which whole numbers may be so by chance. */
export function settle(seen: CellType | undefined): CellType {
  return seen === undefined || seen === "integer" ? "number" : seen;
}

/** A cell as a column of this type holds it. */
export function asType(cell: Cell, type: CellType): Cell {
  return type === "text" && cell !== null && typeof cell !== "string" ? JSON.stringify(cell) : cell;
}

/** A range is text, such as `[4,8]`, so that it can be grouped by. */
function parameterCell(value: unknown): Cell {
  return typeof value === "object" && value !== null ? JSON.stringify(value) : value as Cell;
}

/** The rows of one trial, from the outcome of each solver. */
export function toRows(plan: Plan, point: number, trial: number, outcomes: Outcome[]): Cell[][] {
  const varied = Object.values(plan.points[point]).map(parameterCell);
  return plan.entrants.map(({ name, objective }, index) => [
    ...varied,
    trial,
    name,
    ...outcomes[index].slice(0, SCORES.length),
    gap(plan, outcomes, index),
    objectiveName(objective),
    ...outcomes[index].slice(SCORES.length),
  ]);
}

/** Relative to the optimum or, where `exact` did not prove it, to its bound: never too small. */
function gap({ entrants }: Plan, outcomes: Outcome[], index: number): number | null {
  let best = -Infinity;
  entrants.forEach((other, at) => {
    if (other.kind !== "built-in" || other.solver !== "exact") return;
    if (other.objective !== entrants[index].objective) return;
    const [proven, lowerBound] = outcomes[at].slice(SCORES.length);
    best = Math.max(best, (proven ? outcomes[at][0] : lowerBound ?? -Infinity) as number);
  });
  if (best === -Infinity) return null;
  const excess = outcomes[index][0] as number - best;
  if (Math.abs(excess) <= TIE * Math.abs(best)) return 0;
  return best === 0 ? null : excess / Math.abs(best);
}
