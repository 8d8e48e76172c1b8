import { gap } from "../../model/gap.ts";
import { solve } from "../../solvers/solve.ts";
import { shareInterval } from "../../tables/statistics.ts";
import { ITERATION_LIMIT } from "../proof/map.ts";
import {
  type IdentityRow,
  LEMMA_ONE,
  type LemmaRow,
  OPTIMALITY_IDENTITY,
} from "../proof/optimality.ts";
import { LONG_RUNS, type RunRow } from "../proof/runs.ts";
import { searchTwoFixedPoints } from "../proof/two_fixed_points.ts";
import type { Measuring } from "../trials/measuring.ts";
import { rowsOf } from "./rows_of.ts";
import type { ProbeTrials } from "../trials/source.ts";
import type { Check, Claim } from "./claim.ts";
import { IN_CODE, scaled, type Settings } from "./contraction.ts";

const EVIDENCE = "12-fixed-points";

function share(quantity: string, outcomes: boolean[], range: Partial<Check>): Check {
  const hits = outcomes.filter(Boolean).length, n = outcomes.length;
  return { quantity, ...shareInterval(hits, n), unit: "%", ...range };
}

/** A theorem allows no exception, so its exceptions are counted, and have no interval. */
function exceptions(quantity: string, outcomes: boolean[]): Check {
  return { quantity, mean: outcomes.filter(Boolean).length, n: outcomes.length, atMost: 0 };
}

/** That MP converges, to one fixed point, which is optimal. Exceptions are rare: hence the trials. */
export function* fixedPointClaims({ paper, code }: Settings): Measuring<Claim[]> {
  function* runsOf(study: ProbeTrials, factor: number): Measuring<RunRow[][]> {
    const rows = yield* rowsOf(LONG_RUNS, scaled(study, factor, [40, 60, 100]), {
      starts: 1,
      limit: 1000,
    });
    return [...Map.groupBy(rows, (row) => `${row.vehicles} ${row.trial}`).values()];
  }
  const onPaper = yield* runsOf(paper, 5), inCode = yield* runsOf(code, 1);
  const { instance, better, worse } = yield* searchTwoFixedPoints();
  const atRest = (run: RunRow): boolean => run.fate === "fixed point";
  const readings = (what: string, fails: (runs: RunRow[][]) => boolean[], example: Check[]) => {
    const rarely = (runs: RunRow[][]): Check[] => [share(what, fails(runs), { atMost: 0.01 })];
    return [
      { name: "Always", checks: [exceptions(what, fails(onPaper)), ...example] },
      { name: "Nearly always, on the highway", checks: rarely(onPaper) },
      { name: `Nearly always, ${IN_CODE.replace("W", "w")}`, checks: rarely(inCode) },
    ];
  };
  const criterion = (exception: string): string =>
    `${exception} on the highway at V = 40, 60 and 100. Nearly always allows 1% of instances.`;
  return [{
    id: "always-converges",
    claim: "The messages converge to a fixed point.",
    place: "Section IV, Theorems 1 and 3",
    criterion: criterion("No run from ρ = 0 enters a cycle"),
    readings: readings(
      "Instances on which MP cycles",
      (runs) => runs.map(([own]) => own.fate === "cycle"),
      [],
    ),
    note: "A run that has neither converged nor repeated itself after 1000 iterations counts for " +
      "the paper.",
    evidence: EVIDENCE,
  }, {
    id: "unique-fixed-point",
    claim: "The fixed point is unique, whatever the start.",
    place: "Section IV, Theorems 1 and 3",
    criterion: criterion(
      "ρ = 0 and a random start never reach different fixed points, neither on a " +
        "small example nor",
    ),
    readings: readings(
      "Instances with a second fixed point",
      (runs) => runs.filter((all) => all.every(atRest)).map((all) => all.some((r) => r.fixedPoint)),
      [{
        quantity: "Distance between two fixed points of a small example",
        mean: Math.max(...better.rho.map((rho, e) => Math.abs(rho - worse.rho[e]))),
        unit: "s",
        atMost: 0,
      }],
    ),
    evidence: EVIDENCE,
  }, {
    id: "fixed-point-optimal",
    claim: "The assignment at a fixed point is globally optimal.",
    place: "Section IV, after Theorem 3",
    criterion: criterion(
      "No fixed point costs more than the optimum, neither on a small example nor",
    ),
    readings: readings(
      "Instances where MP converges, but not to the optimum",
      (runs) => runs.filter(([own]) => atRest(own)).map(([own]) => own.gap > 0),
      [{
        quantity: "Gap of a fixed point of a small example",
        mean: gap(worse.objective, solve(instance, "exact")),
        unit: "%",
        atMost: 0,
      }],
    ),
    evidence: EVIDENCE,
  }];
}

/** The two steps of the proof of optimality. */
export function* argumentClaims({ paper, code }: Settings): Measuring<Claim[]> {
  const study = scaled(paper, 0.25, [40, 100]);
  const lemma = yield* rowsOf(LEMMA_ONE, study, { iterations: [15, ITERATION_LIMIT] });
  const broken = (name: string, keep: (row: LemmaRow) => boolean) => ({
    name,
    checks: [exceptions(
      "Instances where a vehicle breaks it",
      lemma.filter(keep).map((row) => row.violated > 0),
    )],
  });
  const rivals = yield* rowsOf(OPTIMALITY_IDENTITY, study, undefined);
  const inCode = yield* rowsOf(OPTIMALITY_IDENTITY, scaled(code, 0.25, [40, 100]), undefined);
  const balanced = (name: string, rows: IdentityRow[], rival: IdentityRow["rival"]) => ({
    name,
    checks: [exceptions(
      "Instances where its sides differ",
      rows.filter((row) => row.rival === rival && row.moved > 0)
        .map((row) => Math.abs(row.residual) > 1e-6),
    )],
  });
  return [{
    id: "lemma-1",
    claim: "If one option of a vehicle has p < 0, every other has a p of at least minus that.",
    place: "Section IV, Lemma 1",
    criterion: "No vehicle breaks the inequality, at V = 40 and 100.",
    readings: [
      broken(
        "At the fixed point, where the proof uses it",
        (row) => row.converged && row.iteration === ITERATION_LIMIT && row.reading === "printed",
      ),
      broken(
        "At iteration 15, with ρ as printed",
        (row) => row.iteration === 15 && row.reading === "printed",
      ),
      broken(
        "At iteration 15, with the ρ computed from the same α",
        (row) => row.iteration === 15 && row.reading === "answered",
      ),
    ],
    evidence: EVIDENCE,
  }, {
    id: "optimality-identity",
    claim: "Over the vehicles that another assignment moves, the sum of p equals ΔT + Δρ.",
    place: "Section IV, before Lemma 1",
    criterion: "At the fixed point its two sides agree within 1 µs, at V = 40 and 100.",
    readings: [
      balanced("Against the fixed point's assignment with one vehicle moved", rivals, "one move"),
      balanced("Against the selfish equilibrium", rivals, "gt"),
      balanced(IN_CODE, inCode, "one move"),
    ],
    note: "The proof applies it to the optimum, but derives it from feasibility alone. Where the " +
      "fixed point is the optimum, no vehicle moves and it says 0 = 0.",
    evidence: EVIDENCE,
  }];
}
