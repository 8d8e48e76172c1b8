import { checkOptions } from "../base/checks.ts";
import { InputError, show, unknownName } from "../base/errors.ts";
import { estimate, perTrial, type TrialValue } from "./estimate.ts";
import {
  checkColumn,
  columnsOf,
  type Data,
  groupsBy,
  numberIn,
  type Row,
  toRows,
  variedIn,
} from "./rows.ts";
import { type PairedTest, pairedTest } from "./statistics.ts";

/** What is averaged unless `y` says otherwise. */
export const DEFAULT_METRIC = "meanDelay";

/** The options of `summarize` and `compare`. */
export interface SummaryOptions {
  /** The column to average, or several, which adds a column `metric`. Default "meanDelay". */
  y?: string | readonly string[];
  /** The columns to group by. Default: the varied parameters, and `solver`. */
  by?: string | readonly string[];
}

/** A row of `compare`. It also has the columns that were grouped by. */
export interface Comparison extends PairedTest {
  /** The solver `a`. */
  solver: string;
  /** The solver `b`. */
  against: string;
  /** Trials in which `a` had the lower value. */
  lower: number;
  /** Trials in which the two were equal. */
  equal: number;
  /** Trials in which `a` had the higher value. */
  higher: number;
}

/** A row per group, with the mean of its rows and a 95% interval. */
export function summaryRows(results: Data, options: SummaryOptions): Row[] {
  const { rows, by, measures } = read("summarize", results, options);
  return measures.flatMap(({ y, label }) =>
    groupsBy(rows, by).map(({ key, members }) => ({
      ...key,
      ...label,
      ...estimate(members, y),
      ...proven(members),
    }))
  );
}

/** A row per point, with the paired difference `a − b` between solvers. */
export function comparisonRows(
  results: Data,
  a: string | readonly string[],
  b: string | readonly string[],
  options: SummaryOptions,
): Row[] {
  const { rows, by, measures } = read("compare", results, options);
  for (const name of ["trial", "solver"]) checkColumn("compare", name, rows);
  const [firsts, rivals] = [a, b].map((names) => checkSolvers(names, rows));
  const contests = firsts.flatMap((solver) => rivals.map((against) => ({ solver, against })));
  const instance = instanceColumns(rows);
  const points = groupsBy(rows, by.filter((name) => name !== "solver"));
  return measures.flatMap(({ y, label }) =>
    contests.flatMap(({ solver, against }) =>
      points.map(({ key, members }) => {
        const both = members.filter((row) => row.solver === solver || row.solver === against);
        const pairs = groupsBy(both, instance).flatMap(({ members }) =>
          pair(members, [solver, against], y)
        );
        const { p, ...interval } = testPairs(pairs);
        const count = (sign: number): number => pairs.filter((one) => one.sign === sign).length;
        const tally = { lower: count(-1), equal: count(0), higher: count(1) };
        return { ...key, solver, against, ...label, ...interval, p, ...tally, ...proven(both) };
      })
    )
  );
}

/** The other solvers' rows, each with `y` less that of the solver `baseline` on the same instance. */
export function subtractSolver(rows: Row[], y: string, baseline: string): Row[] {
  for (const name of ["trial", "solver", y]) checkColumn("y", name, rows);
  checkSolvers(baseline, rows);
  return groupsBy(rows, instanceColumns(rows)).flatMap(({ members }) => {
    const unproven = members.some((row) => row.solver === baseline && row.proven === false);
    return members.filter((row) => row.solver !== baseline).map((row) => {
      const [difference] = pair(members, [String(row.solver), baseline], y);
      return { ...row, [y]: difference?.value ?? null, baselineUnproven: unproven };
    });
  });
}

function checkSolvers(given: string | readonly string[], rows: Row[]): string[] {
  const known = [...new Set(rows.map((row) => String(row.solver)))], names = [given].flat();
  for (const name of names) if (!known.includes(name)) throw unknownName("solver", name, known);
  if (names.length === 0) throw new InputError("compare: expected a solver to compare with.");
  return names;
}

/** The columns that together name one instance. */
function instanceColumns(rows: Row[]): string[] {
  return [...variedIn(columnsOf(rows)), "trial"];
}

type Measure = { y: string; label: { metric?: string } };

function read(owner: string, results: Data, options: SummaryOptions) {
  const rows = toRows(owner, results);
  checkOptions(owner, options, ["y", "by"]);
  const all = columnsOf(rows);
  const { y = DEFAULT_METRIC, by = [...variedIn(all), ...all.filter((one) => one === "solver")] } =
    options;
  const measures = [y].flat().map((name): Measure => ({
    y: checkColumn("y", name, rows),
    label: Array.isArray(y) ? { metric: name } : {},
  }));
  if (measures.length === 0) throw new InputError("y: expected at least one column.");
  return { rows, measures, by: [by].flat().map((name) => checkColumn("by", name, rows)) };
}

/** The difference on one instance, if both solvers have a value there. */
function pair(rows: Row[], solvers: string[], y: string): (TrialValue & { sign: number })[] {
  const [first, second] = solvers.map((name) => {
    const own = rows.filter((row) => row.solver === name);
    if (own.length < 2) return own[0];
    throw new InputError(
      `compare: ${show(name)} has ${own.length} rows for trial ${own[0].trial}.`,
    );
  });
  if (!first || !second) return [];
  if (["objective", "gap"].includes(y) && first.objectiveName !== second.objectiveName) {
    throw new InputError(
      `compare: the two solvers have different objectives, ${first.objectiveName} and ` +
        `${second.objectiveName}. Compare their meanDelay or outage.`,
    );
  }
  const difference = numberIn(first, y) - numberIn(second, y);
  // Two sums of the same terms can differ by their rounding.
  const value = Math.abs(difference) <= 1e-12 * Math.abs(numberIn(first, y)) ? 0 : difference;
  return Number.isNaN(value) ? [] : [{ trial: first.trial, value, sign: Math.sign(value) }];
}

function testPairs(pairs: TrialValue[]): PairedTest {
  const differences = perTrial(pairs);
  return pairedTest(differences, differences.map(() => 0));
}

function proven(rows: Row[]): { proven?: boolean | null } {
  if (!("proven" in (rows[0] ?? {}))) return {};
  const known = rows.filter((row) => typeof row.proven === "boolean");
  return { proven: known.length > 0 ? known.every((row) => row.proven) : null };
}
