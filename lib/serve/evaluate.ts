/** A sweep of episodes, in which some policies were played by the client. */
import { checkList, isRecord } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import type { SweepOptions } from "../experiments/options.ts";
import { toOutcome } from "../experiments/outcome.ts";
import { OPTIONS, type Plan, toPlan } from "../experiments/plan.ts";
import { draw } from "../experiments/points.ts";
import { definitionOf, provenanceOf } from "../experiments/provenance.ts";
import { columnsOf, toRows } from "../experiments/rows.ts";
import { type Attempt, prepare } from "../experiments/run/attempt.ts";
import { measure } from "../experiments/run/measure.ts";
import type { Assignment } from "../model/instance.ts";
import type { ObjectiveName } from "../model/objective.ts";
import type { Episode } from "../simulation/episode.ts";
import { simulateChecked } from "../simulation/simulate.ts";
import { dataFiles } from "../tables/data_format.ts";
import type { Row } from "../tables/rows.ts";
import { comparisonRows, summaryRows } from "../tables/summary_rows.ts";

type Sweep = Omit<SweepOptions, "metrics" | "workers">;

interface Evaluate extends Sweep {
  /** By policy, the assignment of each episode: point after point, and trial after trial. */
  played: Record<string, Assignment[]>;
  /** Stored with the tables, such as the command that made them. */
  notes?: object;
}

export const SWEEP_KEYS = OPTIONS.filter((key) => key !== "metrics" && key !== "workers");

const METRICS = ["meanDelay", "outage", "aboveFloor"];

/** The varied values of each point. It checks the sweep, before the client spends time on it. */
export async function points(
  { names = [], ...options }: Sweep & { names?: string[] },
): Promise<object[]> {
  if (!Array.isArray(names)) checkList("names", names);
  return (await planOf(names, options)).points;
}

/** A row for each episode and policy, their summary, and both as the files of data/1. */
export async function evaluate({ played, notes, ...options }: Evaluate): Promise<object> {
  const names = checkList("played", isRecord(played) ? Object.keys(played) : []);
  const plan = await planOf(names, options);
  const attempts = await Promise.all(
    plan.solvers.map((one) => one.kind === "built-in" ? prepare(one, plan.seed) : undefined),
  );
  const count = plan.points.length * plan.trials;
  for (const name of names) {
    if (played[name]?.length === count) continue;
    throw new InputError(
      `played: expected ${count} assignments for ${show(name)}, one an episode.`,
    );
  }
  const objective = plan.objective as ObjectiveName;
  const columns = columnsOf(plan).map(({ name }) => name);
  const rows = Array.from({ length: count }, (_, n) => {
    const point = Math.floor(n / plan.trials), trial = n % plan.trials;
    const episode = draw(plan, point, trial) as Episode;
    const outcomes = plan.solvers.map(({ name }, solver) => {
      const attempt: Attempt = attempts[solver] ??
        (() =>
          simulateChecked(episode, checkList(name, played[name][n]) as Assignment, { objective }));
      const result = attempt(episode, trial);
      return toOutcome(result, measure(plan, { point, trial, solver }, result, episode));
    });
    return toRows(plan, point, trial, outcomes);
  }).flat().map((cells) => Object.fromEntries(columns.map((name, at) => [name, cells[at]])));
  const summary = pairedSummary(plan, rows, names[0]);
  const solvers = plan.solvers.map((one) =>
    one.kind === "built-in" ? definitionOf(one) : { name: one.name, playedBy: "the client" }
  );
  const provenance = { ...provenanceOf(plan), solvers, notes };
  return {
    episodes: { rows, ...dataFiles(rows, provenance) },
    summary: { rows: summary, ...dataFiles(summary, { ...provenance, summaryOf: METRICS }) },
  };
}

async function planOf(names: readonly string[], options: Sweep): Promise<Plan> {
  const { scenario, solvers = [] } = options;
  if (!Array.isArray(solvers)) checkList("solvers", solvers);
  const isBuiltIn = (one: unknown): boolean =>
    typeof (isRecord(one) ? one.solver : one) === "string";
  if (typeof scenario !== "string" || !solvers.every(isBuiltIn)) {
    throw new InputError("evaluate takes only the names of built-in scenarios and policies.");
  }
  // The function only holds their place in the plan.
  const own = names.map((name) => ({ name, solver: (): Assignment => [] }));
  const plan = await toPlan({ ...options, solvers: [...solvers, ...own], workers: 1 });
  if (plan.overTime) return plan;
  throw new InputError(`scenario: expected one over time, found ${show(scenario)}.`);
}

/** Each mean with its interval, and the paired difference from the policy `against`. */
function pairedSummary(plan: Plan, rows: Row[], against: string): Row[] {
  const solvers = plan.solvers.map(({ name }) => name);
  const y = METRICS.filter((metric) => rows.some((row) => row[metric] !== null));
  const keyOf = (row: Row): string =>
    JSON.stringify([...Object.keys(plan.vary), "solver", "metric"].map((name) => row[name]));
  const paired = new Map(
    comparisonRows(rows, solvers, against, { y }).map((row) => [keyOf(row), row]),
  );
  return summaryRows(rows, { y }).map((row) => {
    const { mean, low, high, p } = row.solver === against ? {} as Row : paired.get(keyOf(row))!;
    const difference = { difference: mean, differenceLow: low, differenceHigh: high, p };
    return { ...row, against, ...difference };
  });
}
