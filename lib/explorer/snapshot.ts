import { InputError } from "../base/errors.ts";
import { counted } from "../base/format.ts";
import { gap } from "../model/gap.ts";
import { type Instance, type Road, ROADS } from "../model/instance.ts";
import { type MpStep, traceMp } from "../solvers/mp/trace.ts";
import { type Solution, solveChecked } from "../solvers/solve.ts";
import { limitOf, MOST, MOST_ITERATIONS } from "./limits.ts";
import { instanceAt, type Source, type State } from "./state.ts";

/** All that the view of one instance shows. */
export interface Snapshot {
  instance: Instance;
  roads: readonly Road[];
  solution: Solution;
  optimum: Solution;
  gap: number;
  /** With MP: the present iteration, and the gap after each. */
  mp?: { step: MpStep; gaps: number[] };
}

/** What stays the same while the solver or MP's iteration changes. */
interface Solved {
  key: string;
  instance: Instance;
  optimum: Solution;
  trace?: MpStep[];
}

/** Runs the state's solver on an instance, within the work limit. */
export function solveAt(instance: Instance, state: State): Solution {
  const { solver, objective, seed, trial, iterations } = state;
  const own = solver === "mp" ? { iterations } : limitOf(solver);
  return solveChecked(instance, solver, { objective, seed, trial, ...own });
}

/** Throws if an instance is too large to be drawn without holding up the page. */
export function checkSize(instance: Instance): Instance {
  for (const list of ["vehicles", "rsus", "links"] as const) {
    if (instance[list].length <= MOST[list]) continue;
    throw new InputError(
      `The explorer shows at most ${counted(MOST[list])} ${list}, and this instance has ` +
        `${counted(instance[list].length)}.`,
    );
  }
  return instance;
}

/** A function from a state to its snapshot. It keeps the last instance, with its optimum. */
export function snapshots(source: Source): (state: State) => Snapshot {
  let last: Solved | undefined;
  return (state) => {
    const { moved, objective, seed, trial } = state;
    const key = JSON.stringify([moved, objective, seed, trial]);
    if (last?.key !== key) {
      const instance = checkSize(instanceAt(source, state));
      last = { key, instance, optimum: solveAt(instance, { ...state, solver: "exact" }) };
    }
    const { instance, optimum } = last;
    const solution = state.solver === "exact" ? optimum : solveAt(instance, state);
    const roads = "roads" in source ? source.roads : instance[ROADS] ?? [];
    const snapshot = { instance, roads, solution, optimum, gap: gap(solution.objective, optimum) };
    if (state.solver !== "mp") return snapshot;
    last.trace ??= traceMp(instance, { objective, iterations: MOST_ITERATIONS });
    const gaps = last.trace.map((step) => gap(step.objective, optimum));
    return { ...snapshot, mp: { step: last.trace[state.iterations - 1], gaps } };
  };
}
