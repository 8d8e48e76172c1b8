import { fileName } from "../host/modules.ts";
import type { Provenance } from "../tables/frame.ts";
import type { Plan } from "./plan.ts";
import { objectiveName, type PlannedSolver } from "./solvers.ts";

/** A sweep's settings. The number of workers is not one of them. */
export function provenanceOf(plan: Plan): Provenance {
  const fixed = Object.entries(plan.scenario.parameters).filter(([name]) => !(name in plan.vary));
  return {
    scenario: plan.scenario.name,
    parameters: Object.fromEntries(fixed),
    vary: plan.vary,
    solvers: plan.solvers.map(definitionOf),
    trials: plan.trials,
    seed: plan.seed,
    objective: objectiveName(plan.objective),
    metrics: plan.metrics.map(({ name }) => name),
  };
}

/** What a solver is, with nothing that depends on where the project lies. */
export function definitionOf(planned: PlannedSolver): object {
  const { name, objective, slot } = planned;
  const common = { name, objective: objectiveName(objective), ...slot !== undefined && { slot } };
  switch (planned.kind) {
    case "built-in":
      return { ...common, solver: planned.solver, ...planned.options };
    case "function":
      return { ...common, function: planned.run.name };
    case "module": {
      const { located, settings } = planned;
      return { ...common, module: fileName(located), export: located.export, settings };
    }
    case "command":
      return { ...common, command: planned.command, settings: planned.settings };
  }
}
