import { meanOf } from "../../base/arithmetic.ts";
import { checkList } from "../../base/checks.ts";
import { requirePaperModel } from "../../model/extensions.ts";
import type { SolverName } from "../../solvers/registry.ts";
import { solve } from "../../solvers/solve.ts";
import type { Solver } from "../../solvers/solver.ts";
import type { Origin, Probe } from "../trials/probe.ts";
import type { ProbeTrials } from "../trials/source.ts";

/** How well one solver matches tasks to CPUs on one instance, by five definitions. All are shares. */
export interface MatchRow extends Origin {
  /** Its name. */
  solver: string;
  /** RSUs whose load is k, 2k, 3k, …: every CPU has the same number of tasks, and none is idle. */
  wholeRounds: number;
  /** RSUs with exactly one task per CPU. */
  onePerCpu: number;
  /** CPUs with at least one task. */
  cpusInUse: number;
  /** RSUs with the load that they have in the optimum. */
  optimalLoad: number;
  /** Vehicles that go where they go in the optimum. */
  optimalChoice: number;
  /** Whether that optimum is proven. */
  proven: boolean;
}

/** The trials, and the solvers to compare. */
export interface MatchOptions extends ProbeTrials {
  /** Built-in ones, or functions of your own. */
  solvers: readonly (SolverName | Solver)[];
}

/** The probe behind `probeMatch`. */
export const MATCH: Probe<Omit<MatchOptions, keyof ProbeTrials>, Omit<MatchRow, keyof Origin>> = {
  name: "Match of tasks to CPUs",
  module: import.meta.url,
  prepare(options) {
    checkList("solvers", options.solvers);
    return ({ instance, seed, trial }) => {
      requirePaperModel("probeMatch", instance);
      const optimum = solve(instance, "exact");
      return options.solvers.map((solver) => {
        const solution = solver === "exact" ? optimum : solve(instance, solver, { seed, trial });
        const { loads, assignment } = solution;
        const rsus = instance.rsus.map(({ cpus }, a) => ({
          cpus,
          load: loads[a],
          best: optimum.loads[a],
        }));
        const same = assignment.map((a, i) => a === optimum.assignment[i]);
        return {
          solver: solution.solver,
          wholeRounds: meanOf(rsus, ({ load, cpus }) => Number(load > 0 && load % cpus === 0)),
          onePerCpu: meanOf(rsus, ({ load, cpus }) => Number(load === cpus)),
          cpusInUse: meanOf(rsus, ({ load, cpus }) => Math.min(load, cpus)) /
            (meanOf(rsus, ({ cpus }) => cpus) || 1),
          optimalLoad: meanOf(rsus, ({ load, best }) => Number(load === best)),
          optimalChoice: meanOf(same, Number),
          proven: optimum.proven === true,
        };
      });
    };
  },
};
