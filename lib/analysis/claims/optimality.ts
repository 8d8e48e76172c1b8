/** How near MP comes to the optimum, and how soon. */
import { meanOf } from "../../base/arithmetic.ts";
import { gap } from "../../model/gap.ts";
import { CONVERGENCE, type ConvergenceRow } from "../practice/convergence.ts";
import { LONG_RUNS } from "../proof/runs.ts";
import type { Measuring } from "../trials/measuring.ts";
import { above, byDraws, meanShare, shareOf, SMALL } from "./checks.ts";
import type { Check, Evidence } from "./claim.ts";
import { NOT_OPTIMAL, placeOf } from "./counterexamples.ts";
import { each, examples, PAPERS_TABLE, type Run, type Sampler } from "./sampler.ts";
import { outOf, shown, span } from "./text.ts";

const SIZES = [20, 40, 60, 80, 100];

/** Instance by instance. A run of `exact` that is not proven has thrown, and `es` searches all. */
function gaps(run: Run, optimum: Run): number[] {
  return run.objective.map((value, trial) =>
    gap(value, { objective: optimum.objective[trial], proven: true })
  );
}

function optimalShare(run: Run, optimum: Run): ReturnType<typeof shareOf> {
  return shareOf(gaps(run, optimum).map((share) => share <= 1e-9));
}

export function* equalsSearch(sampler: Sampler): Measuring<Evidence> {
  const [{ mp, es }] = yield* sampler.scores(["mp", "es"], sampler.highway([{ vehicles: 10 }], 5));
  const quantity = "Instances where MP equals exhaustive search";
  const equal = { quantity, ...optimalShare(mp, es), atLeast: 1 - SMALL };
  return {
    kind: "simulation",
    claim: "At V = 10, MP gives the same delays as exhaustive search.",
    place: "Fig. 4",
    criterion: "The two objectives are equal on at least 99% of instances.",
    measured: `It does on ${outOf(equal)} instances.`,
    readings: [{ name: PAPERS_TABLE, checks: [equal] }],
    evidence: "02-delay-cdf",
  };
}

export function* globallyOptimal(sampler: Sampler): Measuring<Evidence> {
  const sizes = [40, 50, 60, 70, 80, 90, 100], [example] = NOT_OPTIMAL;
  const plan = sampler.highway(each("vehicles", sizes));
  const found = yield* sampler.scores(["mp", "best", "exact"], plan);
  const optimal = (solver: "mp" | "best"): Check[] =>
    found.map((runs, at) => ({
      quantity: `Optimal instances at V = ${sizes[at]}`,
      ...optimalShare(runs[solver], runs.exact),
      atLeast: 1,
    }));
  const meanGaps = found.map(({ mp, exact }, at): Check => (
    { quantity: `Mean gap at V = ${sizes[at]}`, ...meanShare(gaps(mp, exact)), atMost: 0 }
  ));
  const [[run]] = yield* sampler.rows(LONG_RUNS, examples([example]), {});
  const quantity = `Gap after MP has converged, at ${placeOf(example)}`;
  const [last, best] = [optimal("mp"), optimal("best")];
  const atRest: Check = { quantity, mean: run.gap, unit: "%", atMost: 0 };
  return {
    kind: "theorem",
    claim: "MP finds the global optimum.",
    place: "Abstract, Section IV",
    criterion: "MP's objective is the proven optimum on every instance.",
    measured: `From V = 40 to 100 it does on ${span(last)} of instances after the ` +
      `paper's 15 iterations, with a mean gap of ${span(meanGaps)}. The best of 30 iterates is ` +
      `optimal on ${span(best)}. At ${placeOf(example)}, MP converges ` +
      `${shown(atRest)} above the optimum.`,
    readings: [
      { name: "After 15 iterations, or at rest", checks: [atRest, ...last, ...meanGaps] },
      { name: "The best of 30 iterates, as in the authors' code", checks: best },
    ],
    evidence: "09-how-far-from-optimal",
  };
}

function objectives(rows: ConvergenceRow[], iteration: number): number[] {
  return rows.filter((row) => row.iteration === iteration).map((row) => row.objective);
}

export function* tenIterations(sampler: Sampler): Measuring<Evidence> {
  const plan = sampler.highway(each("vehicles", SIZES)), length = { iterations: 50 };
  const found = yield* sampler.rows(CONVERGENCE, plan, length);
  const excess = found.map((rows, at): Check => ({
    quantity: `Objective after 10 iterations above that after 50, at V = ${SIZES[at]}`,
    ...above(objectives(rows, 10), objectives(rows, 50)),
    atMost: SMALL,
  }));
  const mostly = (state: "decided" | "converged"): Check[] =>
    found.map((rows, at) => ({
      quantity: `Runs that have ${state} at iteration 10, at V = ${SIZES[at]}`,
      ...shareOf(rows.filter((row) => row.iteration === 10).map((row) => row[state])),
      atLeast: 0.5,
    }));
  const draws = yield* sampler.rows(CONVERGENCE, sampler.draws({ vehicles: 100 }, 0.02), length);
  const settled = draws.map((rows) =>
    meanOf(objectives(rows, 10), Number) <= (1 + SMALL) * meanOf(objectives(rows, 50), Number)
  );
  return {
    kind: "simulation",
    claim: "MP converges on average within 10 iterations.",
    place: "Section III-C, Fig. 10",
    criterion: "The mean objective, which the figure plots, is after 10 iterations at most 1% " +
      "above its value after 50, at each V from 20 to 100.",
    measured: `After 10 iterations the mean objective is ${shown(excess[0])} above its final ` +
      `value at V = 20, and ${span(excess.slice(1))} above it from V = 40 to 100.`,
    readings: [
      { name: PAPERS_TABLE, checks: excess },
      { name: "The authors' generator", checks: byDraws("that is so at V = 100", settled) },
      { name: "Most runs have their final decisions", checks: mostly("decided") },
      { name: "Most runs have their final messages", checks: mostly("converged") },
    ],
    evidence: "08-convergence",
  };
}
