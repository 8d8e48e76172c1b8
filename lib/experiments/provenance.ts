import manifest from "../../deno.json" with { type: "json" };
import { type Entrant, objectiveName } from "./entrants.ts";
import { fileName } from "./modules.ts";
import type { Plan } from "./plan.ts";

/** The version of the package. */
export const VERSION: string = manifest.version;

/** What made a table, as JSON. It holds no date, so the same run gives the same bytes. */
export type Provenance = Record<string, unknown>;

/** A sweep's settings. The number of workers is not one of them. */
export function provenanceOf(plan: Plan): Provenance {
  const fixed = Object.entries(plan.scenario.parameters).filter(([name]) => !(name in plan.vary));
  return {
    scenario: plan.scenario.name,
    parameters: Object.fromEntries(fixed),
    vary: plan.vary,
    solvers: plan.entrants.map(definitionOf),
    trials: plan.trials,
    seed: plan.seed,
    objective: objectiveName(plan.objective),
    metrics: plan.metrics.map(({ name }) => name),
  };
}

/** What a solver is, with nothing that depends on where the project lies. */
export function definitionOf(entrant: Entrant): object {
  const common = { name: entrant.name, objective: objectiveName(entrant.objective) };
  switch (entrant.kind) {
    case "built-in":
      return { ...common, solver: entrant.solver, ...entrant.options };
    case "function":
      return { ...common, function: entrant.run.name };
    case "module": {
      const { located, settings } = entrant;
      return { ...common, module: fileName(located), export: located.export, settings };
    }
    case "command":
      return { ...common, command: entrant.command, settings: entrant.settings };
  }
}
