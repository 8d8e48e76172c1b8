import { checkNumber } from "../../base/checks.ts";
import { gap } from "../../model/gap.ts";
import { CONVERGED } from "../../solvers/mp/iterate.ts";
import { traceMp } from "../../solvers/mp/trace.ts";
import { solveChecked } from "../../solvers/solve.ts";
import type { Origin, Probe } from "../trials/probe.ts";
import type { ProbeTrials } from "../trials/source.ts";

/** MP after one iteration on one instance. */
export interface ConvergenceRow extends Origin {
  /** Counted from 1. */
  iteration: number;
  /** The objective of what `mp` would return if it stopped here. */
  objective: number;
  /** That objective per vehicle, which the paper's figure plots. */
  cost: number;
  /** The optimum per vehicle. */
  optimum: number;
  /** Above the optimum or, where that is not proven, its bound. */
  gap: number;
  /** Whether the optimum is proven. */
  proven: boolean;
  /** Whether no vehicle changes its choice in this iteration or a later one. */
  decided: boolean;
  /** Whether no message moved in this iteration. */
  converged: boolean;
}

/** The trials, and how long to follow MP on each. */
export interface ConvergenceOptions extends ProbeTrials {
  /** Default 50. */
  iterations?: number;
}

/** The probe behind `probeConvergence`. */
export const CONVERGENCE: Probe<{ iterations?: number }, Omit<ConvergenceRow, keyof Origin>> = {
  name: "Convergence",
  module: import.meta.url,
  prepare({ iterations = 50 }) {
    checkNumber("iterations", iterations, "positiveCount");
    return ({ instance }) => {
      const optimum = solveChecked(instance, "exact", {}), tasks = instance.vehicles.length || 1;
      const steps = traceMp(instance, { iterations });
      const lastSwitch = steps.findLast((step) => step.switched > 0)?.iteration ?? 0;
      return steps.map(({ iteration, objective, change }) => ({
        iteration,
        objective,
        cost: objective / tasks,
        optimum: optimum.objective / tasks,
        gap: gap(objective, optimum),
        proven: optimum.proven === true,
        decided: iteration > lastSwitch,
        converged: change <= CONVERGED,
      }));
    };
  },
};
