import { checkChoices, checkNumber, checkOptions } from "../../base/checks.ts";
import type { Random } from "../../base/random.ts";
import { type Problem, toProblem } from "../../model/problem.ts";
import { converge, CONVERGED, initialMessages } from "../../solvers/mp/iterate.ts";
import type { Origin, Probe } from "../trials/probe.ts";
import { multiply, norm, pieceAt, predicts, type Sparse } from "./linear.ts";
import { applyMap, distance, FORMS, jitter, type MapForm } from "./map.ts";
import { settle } from "./runs.ts";
import { type Spectrum, spectrum } from "./spectrum.ts";

/** The Jacobian J of T at one point. Its entries are whole numbers. */
export interface JacobianRow extends Origin, Spectrum {
  /** Which messages T acts on. */
  form: MapForm;
  /** On a cycle, J is that of a whole turn: of T applied `period` times. */
  at: "fixed point" | "cycle" | "on the way";
  /** 1, except on a cycle. */
  period: number;
  /** Its number of rows, one a link. Links are numbered by RSU, then by vehicle. */
  size: number;
  /** Its non-zero entries, as row, column, value. */
  entries: [number, number, number][];
  /** Whether linear pieces meet here. J is then the one with the largest norm among those met. */
  kink: boolean;
  /** ‖J‖∞. */
  norm: number;
  /** ‖J‖∞, ‖J²‖∞ and so on, up to the first that is 0, or else the twelfth. */
  powerNorms: number[];
  /** The least k with Jᵏ = 0; null if there is none. */
  nilpotency: number | null;
  /** The largest modulus of an eigenvalue; null if they were not found. */
  spectralRadius: number | null;
  /**
   * Steps until the solver's updates have wiped out a random disturbance of 1 µs, the most of 4
   * tries; null if 50 do not. This owes nothing to J, and so holds at a kink too. On the way, the
   * run moves on into other pieces, so the two need not agree.
   */
  recovery: number | null;
}

/** Far enough to leave a tie, and too near to reach another piece. */
const NUDGE = 1e-8;

/** The options of `probeJacobians`. */
export interface JacobianOptions {
  /** Default: both. */
  forms?: readonly MapForm[];
  /** Looks here at a run that has not converged by then. */
  iteration?: number;
}

/** The probe behind `probeJacobians`. */
export const JACOBIANS: Probe<JacobianOptions, Omit<JacobianRow, keyof Origin>> = {
  name: "Jacobians",
  module: import.meta.url,
  prepare(options) {
    checkOptions("probeJacobians", options, ["forms", "iteration"]);
    const forms = checkChoices("forms", options.forms ?? FORMS, FORMS);
    const { iteration } = options;
    if (iteration !== undefined) checkNumber("iteration", iteration, "positiveCount");
    return ({ instance, streams }) => {
      const problem = toProblem(instance);
      const messages = initialMessages(problem);
      const early = iteration !== undefined && !converge(problem, messages, iteration).converged;
      const period = early ? 1 : settle(problem, messages, 2000).period;
      if (period === null) return [];
      const at = early ? "on the way" : period === 1 ? "fixed point" : "cycle";
      return forms.map((form) => ({
        form,
        at: at as JacobianRow["at"],
        ...jacobianAt(problem, form, messages[form], period, streams("jacobian", form)),
      }));
    };
  },
};

/** The Jacobian of `period` steps of T at `y`. */
export function jacobianAt(
  problem: Problem,
  form: MapForm,
  y: Float64Array,
  period: number,
  random: Random,
): Omit<JacobianRow, keyof Origin | "form" | "at"> {
  const path = (from: Float64Array): Float64Array[] => {
    const points = [from];
    for (let k = 0; k < period; k++) points.push(applyMap(problem, form, points[k]));
    return points;
  };
  // Ties leave T without a Jacobian at y itself. A random nudge lands inside one of the pieces.
  const nudged = Array.from({ length: 8 }, () => path(jitter(y, NUDGE, random)));
  const slopes = (points: Float64Array[]): Sparse[] =>
    points.slice(0, -1).map((point) => pieceAt(problem, form, point));
  const product = (steps: Sparse[]): Sparse => steps.reduce((sofar, step) => multiply(step, sofar));
  const first = slopes(nudged[0]);
  const kink = nudged.some((points) =>
    first.some((step, k) => !predicts(problem, form, step, nudged[0][k], points[k]))
  );
  const matrix = (kink ? nudged.map(slopes) : [first]).map(product)
    .reduce((a, b) => norm(b) > norm(a) ? b : a);

  const { zeros, eigenvalues } = spectrum(matrix);
  const nilpotent = zeros === matrix.length, powerNorms = [norm(matrix)];
  for (let power = matrix; nilpotent ? powerNorms.at(-1) : powerNorms.length < 12;) {
    powerNorms.push(norm(power = multiply(power, matrix)));
  }
  const [largest = { re: 0, im: 0 }] = eigenvalues ?? [];
  const tries = Array.from({ length: 4 }, () => {
    let calm = y, disturbed = jitter(y, 1e-6, random);
    for (let steps = 1; steps <= 50; steps++) {
      [calm, disturbed] = [path(calm)[period], path(disturbed)[period]];
      if (distance(calm, disturbed) <= CONVERGED / 1000) return steps;
    }
    return Infinity;
  });
  return {
    period,
    size: matrix.length,
    entries: matrix.flatMap((row, i) =>
      [...row].map(([j, x]): [number, number, number] => [i, j, x])
    ),
    kink,
    norm: powerNorms[0],
    powerNorms,
    nilpotency: nilpotent ? powerNorms.length : null,
    zeros,
    eigenvalues,
    spectralRadius: eigenvalues && Math.round(1e5 * Math.hypot(largest.re, largest.im)) / 1e5,
    recovery: tries.includes(Infinity) ? null : Math.max(...tries),
  };
}
