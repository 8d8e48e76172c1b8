import { significant } from "../base/format.ts";
import { gapOrNull } from "../model/gap.ts";
import { ITERATIONS } from "../solvers/mp/mp.ts";
import type { SolverName } from "../solvers/registry.ts";
import { checkSize, solveAt } from "./snapshot.ts";
import { instanceAt, type Slider, type Source, type State } from "./state.ts";

/** A metric against a parameter, for some solvers. */
export interface Curve {
  x: string;
  values: number[];
  y: string;
  solvers: SolverName[];
}

/** A row of a curve, with the names that a sweep's row has. */
export type CurveRow = {
  x: number;
  trial: number;
  solver: SolverName;
  y: number | null;
  proven?: boolean;
};

const MOST_POINTS = 10;

/** Round, evenly spaced values of a slider. 0 is left out where a curve has enough without it. */
export function valuesOf({ min, max, step }: Slider): number[] {
  if (min === max) return [min];
  const least = (max - min) / MOST_POINTS;
  const power = 10 ** Math.floor(Math.log10(least));
  const round = power * [1, 2, 5, 10].find((digit) => digit * power >= least * (1 - 1e-9))!;
  const stride = Math.max(round, Number.isInteger(step) ? 1 : 0);
  const [first, last] = [Math.ceil(min / stride - 1e-9), Math.floor(max / stride + 1e-9)];
  const values = Array.from(
    { length: last - first + 1 },
    (_, n) => significant((first + n) * stride, 10),
  );
  return values.length > 5 ? values.filter((value) => value !== 0) : values;
}

/** The rows of the state's trial at every value of the curve. A gap needs `exact` among its solvers. */
export function trialRows(source: Source, state: State, curve: Curve): CurveRow[] {
  return curve.values.flatMap((x) => {
    const at = { ...state, moved: { ...state.moved, [curve.x]: x }, iterations: ITERATIONS };
    const instance = checkSize(instanceAt(source, at));
    const solutions = curve.solvers.map((solver) => solveAt(instance, { ...at, solver }));
    const optimum = solutions[curve.solvers.indexOf("exact")];
    return solutions.map((solution, n) => ({
      x,
      trial: state.trial,
      solver: curve.solvers[n],
      y: curve.y === "gap"
        ? gapOrNull(solution.objective, optimum)
        : Reflect.get(solution, curve.y),
      proven: solution.proven,
    }));
  });
}
