import { shareInterval } from "../../experiments/statistics.ts";
import type { Check, Claim } from "../claims/claim.ts";
import { IN_CODE, scaled, type Settings } from "./contraction_claims.ts";
import { PATIENCE } from "./map.ts";
import { type IdentityRow, lemmaOne, type LemmaRow, optimalityIdentity } from "./optimality.ts";
import { longRuns, type RunRow } from "./runs.ts";
import type { ProbeStudy } from "./source.ts";
import { twoFixedPoints } from "./trap.ts";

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
export function fixedPointClaims({ paper, code }: Settings): Claim[] {
  const runsOf = (study: ProbeStudy, factor: number): RunRow[][] => {
    const rows = longRuns(scaled(study, factor, [40, 60, 100]), { starts: 1, limit: 1000 });
    return [...Map.groupBy(rows, (row) => `${row.vehicles} ${row.trial}`).values()];
  };
  const onPaper = runsOf(paper, 5), inCode = runsOf(code, 1);
  const { better, worse } = twoFixedPoints();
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
        mean: worse.objective / better.objective - 1,
        unit: "%",
        atMost: 0,
      }],
    ),
    evidence: EVIDENCE,
  }];
}

/** The two steps of the proof of optimality. */
export function argumentClaims({ paper, code }: Settings): Claim[] {
  const study = scaled(paper, 0.25, [40, 100]);
  const lemma = lemmaOne(study, { iterations: [15, PATIENCE] });
  const broken = (name: string, keep: (row: LemmaRow) => boolean) => ({
    name,
    checks: [exceptions(
      "Instances where a vehicle breaks it",
      lemma.filter(keep).map((row) => row.violated > 0),
    )],
  });
  const rivals = optimalityIdentity(study);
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
        (row) => row.converged && row.iteration === PATIENCE && row.reading === "printed",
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
      balanced(IN_CODE, optimalityIdentity(scaled(code, 0.25, [40, 100])), "one move"),
    ],
    note: "The proof applies it to the optimum, but derives it from feasibility alone. Where the " +
      "fixed point is the optimum, no vehicle moves and it says 0 = 0.",
    evidence: EVIDENCE,
  }];
}
