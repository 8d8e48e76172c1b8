import { checkNames, checkNumber, checkOptions, firstRepeated, isRecord } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import { warn } from "../base/warn.ts";
import { workerCount } from "../host/environment.ts";
import { type FromModule, load, locate, type Located } from "../host/modules.ts";
import { kindMetrics } from "../model/kinds.ts";
import { checkObjective, type Objective } from "../model/objective.ts";
import { checkScenario, configure } from "../parameters/configure.ts";
import { kindNames } from "../scenarios/kinds.ts";
import type { Scenario } from "../scenarios/scenario.ts";
import { anyBuiltInOf, anyScenarioNamed, makesEpisodes } from "../simulation/episodes/scenario.ts";
import type { Metric, SweepOptions } from "./options.ts";
import { draw } from "./points.ts";
import { reservedColumns } from "./rows.ts";
import { type PlannedSolver, planSolvers } from "./solvers.ts";

/** A sweep whose every option has been checked. */
export interface Plan {
  scenario: Scenario;
  /** Its parameters as they were before the option `parameters`. */
  defaults: object;
  /** Where the scenario came from, if from a module. */
  located?: Located;
  /** The built-in scenario that it is a case of, which workers can sample for themselves. */
  builtIn?: Scenario;
  /** Whether its trials are episodes, and its solvers policies. */
  overTime: boolean;
  /** Values by parameter, in SI units. */
  vary: Record<string, unknown[]>;
  /** The varied values of each point. The last parameter changes fastest. */
  points: Record<string, unknown>[];
  solvers: PlannedSolver[];
  /** Those `ofKind` follow from the parameter `kinds`, and the others are the user's. */
  metrics: { name: string; measure: Metric; located?: Located; ofKind?: boolean }[];
  trials: number;
  seed: number;
  objective: Objective;
  workers: number;
}

/** The keys of {@link SweepOptions}. */
export const OPTIONS = [
  "scenario",
  "parameters",
  "vary",
  "solvers",
  "trials",
  "seed",
  "objective",
  "metrics",
  "workers",
];

const MOST_POINTS = 1_000_000;

/** Checks all that can be checked before any solver runs. Paths start from the folder `base`. */
export async function toPlan(options: SweepOptions, base: string = Deno.cwd()): Promise<Plan> {
  if (!isRecord(options)) {
    throw new InputError(`Expected { scenario, solvers, trials }, found ${show(options)}.`);
  }
  checkOptions("a sweep", options, OPTIONS);
  const { scenario: given, located } = await findScenario(options.scenario, base);
  const scenario = configure(given, options.parameters ?? {});
  const overTime = makesEpisodes(scenario);
  const objective = checkObjective(options.objective ?? (overTime ? "delay" : "capped"));
  const grid = toGrid(scenario, options.vary ?? {});
  const plan: Plan = {
    scenario,
    defaults: given.parameters,
    located,
    builtIn: anyBuiltInOf(scenario),
    overTime,
    ...grid,
    solvers: planSolvers(options.solvers, { objective, base, overTime }),
    metrics: withKinds(scenario, grid.vary, await toMetrics(options.metrics ?? {}, base)),
    trials: checkNumber("trials", options.trials, "positiveCount"),
    seed: checkNumber("seed", options.seed ?? 1, "count"),
    objective,
    workers: workerCount(options.workers),
  };
  const names = [
    ...reservedColumns(plan),
    ...Object.keys(plan.vary),
    ...plan.metrics.map(({ name }) => name),
  ];
  const twice = firstRepeated(names);
  if (twice) throw new InputError(`The results have a column ${show(twice)}. Choose another name.`);
  for (const name of Object.keys(options.parameters ?? {}).filter((name) => name in plan.vary)) {
    warn(`parameters.${name} has no effect, because vary gives ${name} its values.`);
  }
  if (plan.vary.slot && plan.solvers.some(({ slot }) => slot !== undefined)) {
    warn("vary.slot has no effect on a solver that has a slot of its own.");
  }
  if (!plan.builtIn && JSON.stringify(draw(plan, 0, 0)) !== JSON.stringify(draw(plan, 0, 0))) {
    throw new InputError(
      `The scenario ${show(scenario.name)} gave two different instances for one seed. ` +
        "Draw from the random source that it is given, not from Math.random.",
    );
  }
  return plan;
}

async function findScenario(
  given: unknown,
  base: string,
): Promise<Pick<Plan, "scenario" | "located">> {
  if (typeof given === "string") return { scenario: anyScenarioNamed(given) };
  const located = locateIfModule("scenario", given, base);
  const found = located ? await load<unknown>(located, "object") : given;
  return { scenario: checkScenario(found as Scenario), located };
}

function locateIfModule(what: string, given: unknown, base: string): Located | undefined {
  if (!isRecord(given) || !("module" in given)) return undefined;
  checkNames(`key of ${what}`, given, ["module", "export"]);
  return locate(given as unknown as FromModule, base);
}

function toGrid(scenario: Scenario, given: unknown): Pick<Plan, "vary" | "points"> {
  if (!isRecord(given)) {
    throw new InputError(`vary: expected { parameter: [values] }, found ${show(given)}.`);
  }
  // Whether values fit together is a matter for whole points.
  const unchecked = { ...scenario, check: undefined };
  const vary: Plan["vary"] = {};
  let points: Plan["points"] = [{}];
  for (const [name, values] of Object.entries(given)) {
    checkNames(`${scenario.name} parameter`, { [name]: 0 }, Object.keys(scenario.parameters));
    if (!Array.isArray(values) || values.length === 0 || [...values].includes(undefined)) {
      throw new InputError(`vary.${name}: expected a list of values, found ${show(values)}.`);
    }
    vary[name] = values.map((value) =>
      Reflect.get(configure(unchecked, { [name]: value }).parameters, name)
    );
    const seen = new Set<string>();
    for (const value of vary[name]) {
      const text = JSON.stringify(value);
      if (text === undefined) throw new InputError(`vary.${name}: cannot store ${show(value)}.`);
      if (seen.has(text)) throw new InputError(`vary.${name}: ${show(value)} is there twice.`);
      seen.add(text);
    }
    if (points.length * values.length > MOST_POINTS) {
      throw new InputError(`vary: expected at most ${MOST_POINTS} combinations of values.`);
    }
    points = points.flatMap((point) => vary[name].map((value) => ({ ...point, [name]: value })));
  }
  for (const point of points) scenario.check?.({ ...scenario.parameters, ...point });
  return { vary, points };
}

/** The user's metrics, after those of each kind of task whose names they have not taken. */
function withKinds(scenario: Scenario, vary: Plan["vary"], own: Plan["metrics"]): Plan["metrics"] {
  if (!scenario.rules?.kinds?.fields) return own;
  const names = kindNames(vary.kinds ?? [Reflect.get(scenario.parameters, "kinds")]);
  const ofKinds = Object.entries(kindMetrics(names))
    .filter(([name]) => !own.some((metric) => metric.name === name))
    .map(([name, measure]) => ({ name, measure, ofKind: true }));
  return [...ofKinds, ...own];
}

async function toMetrics(given: unknown, base: string): Promise<Plan["metrics"]> {
  if (!isRecord(given)) {
    throw new InputError(`metrics: expected { name: function }, found ${show(given)}.`);
  }
  const metrics: Plan["metrics"] = [];
  for (const [name, value] of Object.entries(given)) {
    const located = locateIfModule(`metrics.${name}`, value, base);
    const measure = located ? await load(located, "function") : value;
    if (name === "") throw new InputError("metrics: each needs a name.");
    if (typeof measure !== "function") {
      throw new InputError(
        `metrics.${name}: expected a function or { module }, found ${show(measure)}.`,
      );
    }
    metrics.push({ name, measure: measure as Metric, located });
  }
  return metrics;
}
