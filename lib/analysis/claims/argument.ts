/** The two steps of the proof of optimality. */
import { LEMMA_ONE, type LemmaRow, OPTIMALITY_IDENTITY } from "../proof/optimality.ts";
import type { Measuring } from "../trials/measuring.ts";
import { shareOf } from "./checks.ts";
import type { Check, Evidence } from "./claim.ts";
import { NOT_OPTIMAL, placeOf } from "./counterexamples.ts";
import { each, examples, type Sampler } from "./sampler.ts";
import { outOf, span } from "./text.ts";

const SHARED = { kind: "theorem", evidence: "12-fixed-points" } as const;
const SIZES = each("vehicles", [40, 100]);

/** Two sides that differ by less than this many seconds are equal. */
const EQUAL = 1e-6;

export function* lemmaOne(sampler: Sampler): Measuring<Evidence> {
  const found = yield* sampler.rows(LEMMA_ONE, sampler.highway(SIZES, 0.5), {
    iterations: [15, 300],
  });
  const printed = found.flat().filter((row) => row.reading === "printed");
  const broken = (rows: LemmaRow[]): Check => ({
    quantity: "Instances where a vehicle breaks it",
    mean: rows.filter((row) => row.violated > 0).length,
    n: rows.length,
    atMost: 0,
  });
  const atRest = broken(printed.filter((row) => row.iteration === 300 && row.converged));
  return {
    claim: "If one option of a vehicle has a score p below 0, every other has at least −p.",
    place: "Lemma 1",
    criterion: "No vehicle breaks the inequality at a fixed point, at V = 40 and 100.",
    measured: `Its proof is sound at a fixed point, where it is used. It fails at ${atRest.mean} ` +
      `of ${atRest.n} fixed points.`,
    readings: [
      { name: "At the fixed point", checks: [atRest] },
      {
        name: "At iteration 15, where the printed ρ is one step behind α",
        checks: [broken(printed.filter((row) => row.iteration === 15))],
      },
    ],
    ...SHARED,
  };
}

export function* optimalityIdentity(sampler: Sampler): Measuring<Evidence> {
  const ruledOut = yield* sampler.rows(OPTIMALITY_IDENTITY, examples(NOT_OPTIMAL), undefined);
  const apart = ruledOut.map((rows, at): Check => ({
    quantity: `Difference of its sides against the optimum, at ${placeOf(NOT_OPTIMAL[at])}`,
    mean: 1000 * Math.abs(rows.find((row) => row.rival === "exact")?.residual ?? NaN),
    unit: "ms",
    atMost: 1000 * EQUAL,
  }));
  const found = yield* sampler.rows(OPTIMALITY_IDENTITY, sampler.highway(SIZES, 0.5), undefined);
  const moves = found.flat().filter((row) => row.rival === "one move" && row.moved > 0);
  const often: Check = {
    quantity: "Fixed points where its sides differ, against the assignment with one vehicle moved",
    ...shareOf(moves.map((row) => Math.abs(row.residual) > EQUAL)),
    atMost: 0,
  };
  return {
    claim: "The identity Σp = ΔT + Δρ, on which the proof of optimality rests.",
    place: "Section IV, before Lemma 1",
    criterion: "At a fixed point its two sides agree within 1 µs.",
    measured: `On ${apart.length} highways where MP converges and misses the optimum, its sides ` +
      `differ by ${span(apart)}. With one vehicle moved they differ at ${
        outOf(often)
      } fixed points.`,
    readings: [{ name: "At the fixed point", checks: [...apart, often] }],
    note: "The proof applies it to the optimum, but derives it from feasibility alone. Where the " +
      "fixed point is the optimum, no vehicle moves and it says 0 = 0.",
    ...SHARED,
  };
}
