import { checkNumber, checkOptions, isRecord } from "../base/checks.ts";
import { InputError, show } from "../base/errors.ts";
import { checkInstance, checkRoads, type Instance, ROADS } from "../model/instance.ts";
import { checkObjective, type ObjectiveName } from "../model/objective.ts";
import { checkScenario } from "../parameters/configure.ts";
import { builtInOf, SCENARIOS } from "../scenarios/registry.ts";
import type { Scenario } from "../scenarios/scenario.ts";
import { ITERATIONS } from "../solvers/mp/mp.ts";
import { builtIn, type SolverName } from "../solvers/registry.ts";
import { axisFor, instanceSliders, scenarioSliders, type Sliders } from "./sliders.ts";
import { checkSize } from "./snapshot.ts";
import type { Setup, State } from "./state.ts";

/** The options of {@link explore}. */
export interface ExploreOptions {
  /**
   * Parameters to move: `["vehicles", "cpus"]`, or with their ends `{ deadline: ["200 ms", 1] }`.
   * Default: vehicles, cpus, capacity and deadline.
   */
  sliders?: Sliders;
  /** The built-in solver to start with. Default "mp". */
  solver?: SolverName;
  /** The objective to start with. Default "capped". */
  objective?: ObjectiveName;
  /** Default 1. */
  seed?: number;
  /** The first draw of a scenario. Default 0. */
  trial?: number;
  /** Above the view. */
  title?: string;
  /** Under it, such as the credit for a map's data. */
  note?: string;
}

const OPTIONS = ["sliders", "solver", "objective", "seed", "trial", "title", "note"];
const METRICS = ["meanDelay", "outage", "overloadRatio"];

/** Checks what the user gave, and returns it as the page needs it. */
export function setupOf(subject: Scenario | Instance, options: ExploreOptions): Setup {
  checkOptions("explore", options, OPTIONS);
  const { title, note } = options;
  for (const [name, text] of Object.entries({ title, note })) {
    if (text === undefined || typeof text === "string") continue;
    throw new InputError(`${name}: expected text, found ${show(text)}.`);
  }
  const common = { state: stateOf(options), title, note };
  if (isRecord(subject) && "format" in subject) {
    if (options.trial !== undefined) throw new InputError("trial: an instance has no other draws.");
    const instance = checkSize(checkInstance(subject));
    const roads = instance[ROADS] ?? [];
    checkRoads(roads);
    const sliders = instanceSliders(instance, options.sliders);
    return { ...common, source: { instance, roads }, sliders, metrics: METRICS.map(axisFor) };
  }
  if (!isRecord(subject) || !("generate" in subject)) {
    const found = subject instanceof Promise ? 'a promise. Put "await" before it' : show(subject);
    throw new InputError(
      `explore: expected a scenario such as highway(), or an instance, found ${found}.`,
    );
  }
  const scenario = checkScenario(subject as Scenario);
  const usual = builtInOf(scenario);
  if (!usual) {
    throw new InputError(
      `explore: a page can draw from ${SCENARIOS.map(({ name }) => name).join(", ")}, and cannot ` +
        `run the code of ${
          show(scenario.name)
        }. Explore one of its instances: explore(sample(scenario)).`,
    );
  }
  const changed = Object.entries(scenario.parameters).filter(([name, value]) =>
    JSON.stringify(value) !== JSON.stringify(Reflect.get(usual.parameters, name))
  );
  return {
    ...common,
    source: { scenario: usual.name, parameters: Object.fromEntries(changed) },
    sliders: scenarioSliders(scenario, options.sliders),
    metrics: [...METRICS, "gap"].map(axisFor),
  };
}

function stateOf(options: ExploreOptions): State {
  const { solver = "mp", objective = "capped", seed = 1, trial = 0 } = options;
  for (const [name, value] of Object.entries({ solver, objective })) {
    if (typeof value === "string") continue;
    throw new InputError(
      `${name}: a page runs only built-in ones, so expected a name, found ${show(value)}.`,
    );
  }
  builtIn(solver);
  checkObjective(objective);
  checkNumber("seed", seed, "count");
  checkNumber("trial", trial, "count");
  return { moved: {}, solver, objective, seed, trial, iterations: ITERATIONS };
}
