/** That MP converges, to one fixed point, which is optimal. */
import { gap } from "../../model/gap.ts";
import { toProblem } from "../../model/problem.ts";
import { score } from "../../model/score.ts";
import { CONVERGED } from "../../solvers/mp/iterate.ts";
import { decode } from "../../solvers/mp/mp.ts";
import { solve } from "../../solvers/solve.ts";
import { alphaFrom, applyMap, distance } from "../proof/map.ts";
import { LONG_RUNS, type RunRow } from "../proof/runs.ts";
import type { Measuring } from "../trials/measuring.ts";
import { byTrial } from "../trials/probe.ts";
import { shareOf } from "./checks.ts";
import type { Check, Evidence } from "./claim.ts";
import { CYCLING, placeOf, TWO_FIXED_POINTS } from "./counterexamples.ts";
import { AUTHORS_GENERATOR, each, examples, PAPERS_TABLE, type Sampler } from "./sampler.ts";
import { outOf, shown } from "./text.ts";

const SHARED = { kind: "theorem", evidence: "12-fixed-points" } as const;
const SEARCH = "The search runs MP for up to 1,000 iterations, at V = 40, 60 and 100.";

/**
 * How often an instance is an exception, on the highway and with the authors' generator. `test` sees
 * the runs from ρ = 0 and from a random start. Exceptions are rare: hence the trials.
 */
function* exceptions(
  sampler: Sampler,
  quantity: string,
  test: (own: RunRow, random: RunRow) => boolean | undefined,
): Measuring<Check[]> {
  const sizes = each("vehicles", [40, 60, 100]), checks: Check[] = [];
  for (const plan of [sampler.highway(sizes, 10), sampler.authors(sizes)]) {
    const found = yield* sampler.rows(LONG_RUNS, plan, { starts: 1, limit: 1000 });
    const cases = found.flatMap(byTrial).flatMap(([own, random]) => test(own, random) ?? []);
    checks.push({ quantity, ...shareOf(cases), atMost: 0 });
  }
  return checks;
}

const atRest = (run: RunRow): boolean => run.fate === "fixed point";

/** The small network's two fixed points, once it is seen that an iteration leaves both as they are. */
function smallExample(): { apart: number; worseGap: number } {
  const { instance, better, worse } = TWO_FIXED_POINTS, problem = toProblem(instance);
  if ([better, worse].some((rho) => distance(rho, applyMap(problem, "rho", rho)) > CONVERGED)) {
    throw new Error("The counterexample's messages are not fixed points of MP.");
  }
  const { objective } = score(instance, decode(problem, alphaFrom(problem, worse)).assignment);
  return { apart: distance(better, worse), worseGap: gap(objective, solve(instance, "exact")) };
}

export function* alwaysConverges(sampler: Sampler): Measuring<Evidence> {
  const [often, inCode] = yield* exceptions(
    sampler,
    "Instances on which MP cycles",
    (own) => own.fate === "cycle",
  );
  const [[run]] = yield* sampler.rows(LONG_RUNS, examples([CYCLING]), {});
  const quantity = `Iterations after which the messages repeat, at ${placeOf(CYCLING)}`;
  const period: Check = { quantity, mean: run.period ?? NaN, atMost: 1 };
  return {
    claim: "The messages converge.",
    place: "Theorems 1 and 3",
    criterion: `No run from ρ = 0 enters a cycle. ${SEARCH} One that is then still unsettled ` +
      "counts for the paper.",
    measured: `They cycle for ever on ${shown(often)} of instances at V = 40, 60 and 100. At ` +
      `${placeOf(CYCLING)}, they repeat every ${shown(period)} iterations.`,
    readings: [
      { name: PAPERS_TABLE, checks: [period, often] },
      { name: AUTHORS_GENERATOR, checks: [inCode] },
    ],
    note: "The first author's code keeps its best iterate, and a comment there says that the " +
      "solution can oscillate.",
    ...SHARED,
  };
}

export function* uniqueFixedPoint(sampler: Sampler): Measuring<Evidence> {
  const [often, inCode] = yield* exceptions(
    sampler,
    "Instances where two runs converge to different fixed points",
    (own, random) =>
      atRest(own) && atRest(random) ? own.fixedPoint !== random.fixedPoint : undefined,
  );
  const quantity = "Distance between two fixed points of three vehicles";
  const apart: Check = { quantity, mean: smallExample().apart, unit: "s", atMost: 0 };
  return {
    claim: "The fixed point is unique.",
    place: "Theorems 1 and 3",
    criterion: `No instance has two. ${SEARCH} More starts than its two could only find more.`,
    measured: `Three vehicles can have two, ${shown(apart)} apart. It is rare on the highway: ` +
      `a second start finds another on ${outOf(often)} instances.`,
    readings: [
      { name: PAPERS_TABLE, checks: [apart, often] },
      { name: AUTHORS_GENERATOR, checks: [inCode] },
    ],
    ...SHARED,
  };
}

export function* fixedPointOptimal(sampler: Sampler): Measuring<Evidence> {
  const [often, inCode] = yield* exceptions(
    sampler,
    "Runs from ρ = 0 that converge, but not to the optimum",
    (own) => atRest(own) ? own.gap > 0 : undefined,
  );
  const quantity = "Gap of a fixed point of three vehicles";
  const example: Check = { quantity, mean: smallExample().worseGap, unit: "%", atMost: 0 };
  return {
    claim: "Where the messages converge, the assignment is optimal.",
    place: "Section IV, after Theorem 3",
    criterion: `No fixed point costs more than the proven optimum. ${SEARCH}`,
    measured: `Nearly always: ${outOf(often)} runs that converge on the highway miss the ` +
      `optimum. With three vehicles, a fixed point can be ${shown(example)} above it.`,
    readings: [
      { name: PAPERS_TABLE, checks: [example, often] },
      { name: AUTHORS_GENERATOR, checks: [inCode] },
    ],
    ...SHARED,
  };
}
