import { InputError, show } from "../base/errors.ts";
import { percent } from "../base/format.ts";
import { warn } from "../base/warn.ts";
import { readAssignments, type Submitted, toAssignments } from "../io/assignments.ts";
import type { Placed } from "../io/instances.ts";
import { parseJson } from "../io/json.ts";
import { gapOrNull, type Optimum } from "../model/gap.ts";
import { checkObjective, OBJECTIVE_NAMES, type ObjectiveName } from "../model/objective.ts";
import { refutes } from "../solvers/reports.ts";
import { scoreEither, solveEither } from "../solvers/solve_costs.ts";
import { parseArguments, printLine } from "./command.ts";
import {
  type AnyScore,
  atPlace,
  describeKinds,
  describeObjective,
  describeScore,
  inputOf,
  readProblems,
} from "./problems.ts";

export const HELP = `Usage: deno task score FILE ASSIGNMENTS [options]

Checks and scores assignments that were made elsewhere, one for each instance or table of costs in
FILE, in order. An assignment gives each vehicle's RSU, counted from 0, or null for its own CPU:
[0, null, 2], or {"assignment": [0, null, 2]} as "solve --json" prints it.

ASSIGNMENTS is a JSON or JSON Lines file, or the list itself in quotes. Either file may be "-", for
standard input. An infeasible assignment is an error.

  --objective NAME  ${OBJECTIVE_NAMES.join(", ")} (default: capped)
  --gap             Also find the optimum, and the gap to it
  --json            Print each score as a line of JSON`;

/** A stated objective may have been rounded, or come from a MILP solver. */
const TOLERANCE = 1e-5;

export async function main(argv: string[]): Promise<void> {
  const args = parseArguments(argv, { values: ["objective"], switches: ["json", "gap"] });
  const { positionals, switches } = args, [file, source] = positionals;
  if (positionals.length !== 2) {
    throw new InputError(
      `score needs a FILE and its ASSIGNMENTS, and got ${positionals.length}. See --help.`,
    );
  }
  if (file === "-" && source === "-") throw new InputError(`Only one of the files can be "-".`);
  const objective = args.values.objective as ObjectiveName | undefined;
  checkObjective(objective ?? "capped");
  const submitted = await assignmentsOf(source);
  let count = 0;
  for await (const { value: problem, place } of readProblems(file)) {
    const given = submitted[count++];
    if (!given) throw new InputError(`${place} has no assignment: there are only ${count - 1}.`);
    const both = `${given.place}, for ${place}`;
    const { assignment } = given.value;
    const scored = {
      assignment,
      ...atPlace(both, () => scoreEither(problem, assignment, objective)),
    };
    const optimum = switches.has("gap") ? solveEither(problem, "exact", { objective }) : undefined;
    warnOfFalseReports(given, scored.objective, optimum);
    const json = switches.has("json");
    await printLine(json ? toJson(scored, optimum) : `${place}: ${summary(scored, optimum)}`);
  }
  if (count === submitted.length) return;
  throw new InputError(`${submitted[count].place} has no instance: there are only ${count}.`);
}

async function assignmentsOf(source: string): Promise<Placed<Submitted>[]> {
  if (!/^\s*(\[.*\]|\{.*\})\s*$/s.test(source)) return await readAssignments(...inputOf(source));
  return toAssignments(await parseJson(source, "ASSIGNMENTS", 1), "ASSIGNMENTS");
}

function warnOfFalseReports(
  { value, place }: Placed<Submitted>,
  objective: number,
  optimum: Optimum | undefined,
): void {
  const { objective: stated, proven, lowerBound } = value;
  if (
    typeof stated === "number" && Math.abs(stated - objective) > TOLERANCE * Math.abs(objective)
  ) {
    warn(
      `${place} states the objective ${show(stated)}, but scores ${objective}. ` +
        `Was it made for another model, or another --objective?`,
    );
  }
  const best = Math.min(objective, optimum?.objective ?? Infinity);
  const bound = typeof lowerBound === "number" ? lowerBound : undefined;
  if (!refutes(best, { objective, proven: proven === true, lowerBound: bound })) return;
  warn(`${place} states a proof or a lower bound, which an objective of ${best} refutes.`);
}

function toJson(scored: AnyScore, optimum: Optimum | undefined): string {
  const { delays: _delays, energies: _energies, ...metrics } = scored;
  if (!optimum) return JSON.stringify(metrics);
  const { objective, proven, lowerBound } = optimum;
  const gap = gapOrNull(scored.objective, optimum);
  return JSON.stringify({ ...metrics, gap, optimum: { objective, proven, lowerBound } });
}

function summary(scored: AnyScore, optimum: Optimum | undefined): string {
  const parts = [`feasible, objective ${describeObjective(scored.objective)}`];
  if (optimum) {
    const gap = gapOrNull(scored.objective, optimum);
    const target = optimum.proven
      ? `the optimum ${describeObjective(optimum.objective)}`
      : `the lower bound ${describeObjective(optimum.lowerBound!)}`;
    parts.push(gap === null ? `above ${target}` : `gap ${percent(gap, 3)} to ${target}`);
  }
  return [...parts, ...describeScore(scored)].join(", ") + describeKinds(scored);
}
