import { checkChoices, checkNumber, checkOptions } from "../../base/checks.ts";
import type { Problem } from "../../model/problem.ts";
import type { Subject } from "../trials/probe.ts";
import {
  checkIterations,
  fixedPoint,
  FORMS,
  jitter,
  type MapForm,
  randomMessages,
  trajectory,
} from "./map.ts";

/**
 * How the pair y, z is drawn. The paper does not say.
 *
 * - `distant`: each entry of each is uniform from 0 to the vehicle's deadline (negated for ρ).
 * - `shifted`: z is drawn like that, and y is z with every ρ raised, or every α lowered, by `shift`.
 * - `one run`: z is iterate t of MP from the paper's start, and y is iterate t + 1.
 * - `next iterate`: the same pair the other way round, so that at t = 1 y is the start, ρ = 0.
 * - `two runs`: y is iterate t from the paper's start, and z iterate t from a random ρ, uniform
 *   from 0 to minus the local cost, the range that MP's own ρ keep to.
 * - `near fixed point`: each entry of each is uniform within `radius` of the fixed point. An
 *   instance on which MP has not converged after 300 iterations gives no pair.
 */
export type Sampling =
  | "distant"
  | "shifted"
  | "one run"
  | "next iterate"
  | "two runs"
  | "near fixed point";

/** Which pairs a probe looks at. */
export interface PairOptions {
  /** Default: all but `shifted` and `next iterate`. */
  samplings?: readonly Sampling[];
  /** Default: both. */
  forms?: readonly MapForm[];
  /** Pairs per instance, for the samplings that are not runs. Default 5. */
  pairs?: number;
  /** The t of the samplings that are runs. Default 1 to 15. */
  iterations?: readonly number[];
  /** In seconds. Default 0.001. */
  radius?: number;
  /** In seconds. Default 0.2. */
  shift?: number;
}

/** How a pair was drawn. */
export interface PairLabel {
  /** Which messages T acts on. */
  form: MapForm;
  /** How y and z were drawn. */
  sampling: Sampling;
  /** For a pair from runs, its t. */
  iteration: number | null;
}

export interface Pair {
  label: PairLabel;
  y: Float64Array;
  z: Float64Array;
}

/** Pairs closer than this differ by rounding alone, as in a run that has converged. */
export const SAME = 1e-7;

const USUAL: readonly Sampling[] = ["distant", "one run", "two runs", "near fixed point"];
const DEFAULTS: Required<PairOptions> = {
  samplings: USUAL,
  forms: FORMS,
  pairs: 5,
  iterations: Array.from({ length: 15 }, (_, t) => t + 1),
  radius: 0.001,
  shift: 0.2,
};

/** Checks the options, and returns the function that draws an instance's pairs. */
export function pairSampler(options: PairOptions): (subject: Subject, problem: Problem) => Pair[] {
  checkOptions("the pairs", options, Object.keys(DEFAULTS));
  const samplings = options.samplings ?? DEFAULTS.samplings;
  checkChoices("samplings", samplings, [...USUAL, "shifted", "next iterate"]);
  const forms = checkChoices("forms", options.forms ?? DEFAULTS.forms, FORMS);
  const length = checkNumber("pairs", options.pairs ?? DEFAULTS.pairs, "positiveCount");
  const iterations = checkIterations(options.iterations ?? DEFAULTS.iterations);
  const radius = checkNumber("radius", options.radius ?? DEFAULTS.radius, "positive");
  const shift = checkNumber("shift", options.shift ?? DEFAULTS.shift, "number");
  const last = Math.max(...iterations);

  return ({ instance, streams }, problem) => {
    const deadline = (link: number): number =>
      instance.vehicles[problem.linkVehicle[link]].deadline;
    const own = lazy(() => trajectory(problem, new Float64Array(problem.links), last + 1));
    const other = lazy(() =>
      trajectory(problem, randomMessages(problem, "rho", streams("other run")), last)
    );
    const rest = lazy(() => fixedPoint(problem));

    function draw(form: MapForm, sampling: Sampling): Pair[] {
      const random = streams("pairs", form, sampling);
      const anywhere = (): Float64Array => randomMessages(problem, form, random, deadline);
      const pair = (y: Float64Array, z: Float64Array, iteration: number | null = null): Pair => (
        { label: { form, sampling, iteration }, y, z }
      );
      switch (sampling) {
        case "distant":
          return Array.from({ length }, () => pair(anywhere(), anywhere()));
        case "shifted": {
          const by = form === "rho" ? shift : -shift;
          return Array.from({ length }, anywhere).map((z) => pair(z.map((x) => x + by), z));
        }
        case "one run":
          return iterations.map((t) => pair(own()[form][t], own()[form][t - 1], t));
        case "next iterate":
          return iterations.map((t) => pair(own()[form][t - 1], own()[form][t], t));
        case "two runs":
          return iterations.map((t) => pair(own()[form][t - 1], other()[form][t - 1], t));
        case "near fixed point": {
          const centre = rest()?.[form];
          if (!centre) return [];
          const near = (): Float64Array => jitter(centre, radius, random);
          return Array.from({ length }, () => pair(near(), near()));
        }
      }
    }
    return forms.flatMap((form) => samplings.flatMap((sampling) => draw(form, sampling)));
  };
}

function lazy<T>(make: () => T): () => T {
  let made: [T] | undefined;
  return () => (made ??= [make()])[0];
}
