import { gap } from "../../model/gap.ts";
import { meanInterval, ratioInterval, shareInterval } from "../../tables/statistics.ts";
import { CONVERGENCE } from "../practice/convergence.ts";
import type { Check, Claim, Reading } from "./claim.ts";
import { above, minus, SMALL } from "./ranges.ts";
import { type Checks, inTurn, reading, readings, type Run, type Runs } from "./runs.ts";
import { AUTHORS, PRINTED, type Setting } from "./settings.ts";

const SIZES = [20, 40, 60, 80, 100];

/** Instance by instance. A run of `exact` that is not proven has thrown, and `es` searches all. */
function gaps(mp: Run, optimum: Run): number[] {
  return mp.objective.map((value, t) =>
    gap(value, { objective: optimum.objective[t], proven: true })
  );
}

function optimalShare(quantity: string, mp: Run, optimum: Run): Check {
  const hits = gaps(mp, optimum).filter((share) => share <= 1e-9);
  const share = shareInterval(hits.length, mp.objective.length);
  return { quantity, ...share, unit: "%", atLeast: 1 - SMALL };
}

export async function equalsSearch(runs: Runs): Promise<Claim> {
  const point = { vehicles: 10 };
  return {
    id: "mp-equals-es",
    claim: "At V = 10, MP gives the same delays as exhaustive search.",
    place: "Section V, Fig. 4",
    criterion: "MP's objective equals that of ES on at least 99% of instances.",
    readings: await readings(runs, async (run) => [
      optimalShare("Instances where MP equals ES", await run("mp", point), await run("es", point)),
    ], [PRINTED, AUTHORS]),
    evidence: "02-delay-cdf",
  };
}

export async function globallyOptimal(runs: Runs): Promise<Claim> {
  const atEachSize = (check: (at: string, mp: Run, optimum: Run) => Check): Checks => (run) =>
    inTurn(
      SIZES,
      async (vehicles) =>
        check(
          `at V = ${vehicles}`,
          await run("mp", { vehicles }),
          await run("exact", { vehicles }),
        ),
    );
  const exactly = atEachSize((at, mp, optimum) =>
    optimalShare(`Optimal instances ${at}`, mp, optimum)
  );
  const nearly = atEachSize((at, mp, optimum) => (
    { quantity: `Gap ${at}`, ...meanInterval(gaps(mp, optimum)), unit: "%", atMost: SMALL }
  ));
  return {
    id: "globally-optimal",
    claim: "MP finds the global optimum.",
    place: "Abstract; Section I-B; Section VI",
    criterion:
      "After the 15 iterations of the paper's table, MP's objective is the proven optimum " +
      "on at least 99% of instances, at each V from 20 to 100.",
    readings: [
      ...await readings(runs, exactly),
      await reading(runs, { ...PRINTED, name: "Within 1% of the optimum on average" }, nearly),
    ],
    evidence: "09-how-far-from-optimal",
  };
}

/** What one run of 50 iterations shows about its state after the 10th. */
interface Progress {
  first: number;
  tenth: number;
  last: number;
  bestOfTen: number;
  best: number;
  decided: boolean;
  converged: boolean;
}

export async function tenIterations(runs: Runs): Promise<Claim> {
  const trace = ({ parameters }: Setting): Promise<Progress[][]> =>
    inTurn(SIZES, async (vehicles) => {
      const rows = await runs.probe(CONVERGENCE, { ...parameters, vehicles }, {
        iterations: 50,
      });
      return [...Map.groupBy(rows, (row) => row.trial).values()].map((steps) => {
        const objectives = steps.map((step) => step.objective);
        return {
          first: objectives[0],
          tenth: objectives[9],
          last: objectives[49],
          bestOfTen: Math.min(...objectives.slice(0, 10)),
          best: Math.min(...objectives),
          decided: steps[10].decided,
          converged: steps[10].converged,
        };
      });
    });
  const printed = await trace(PRINTED), authors = await trace(AUTHORS);
  type Column = (name: keyof Progress) => number[];
  const read = (
    name: string,
    quantity: string,
    traces: Progress[][],
    check: (column: Column) => Omit<Check, "quantity">,
  ): Reading => ({
    name,
    checks: traces.map((rows, s) => ({
      quantity: `${quantity} at V = ${SIZES[s]}`,
      ...check((column) => rows.map((row) => Number(row[column]))),
    })),
  });
  const near = (early: keyof Progress, late: keyof Progress) => (column: Column) => (
    { ...above(column(early), column(late)), atMost: SMALL }
  );
  const mostly = (state: keyof Progress) => (column: Column) => {
    const runs = column(state);
    return { ...shareInterval(runs.filter(Boolean).length, runs.length), unit: "%", atLeast: 0.5 };
  };
  const excess = "Objective after 10 above that after 50";
  return {
    id: "ten-iterations",
    claim: "MP converges on average within 10 iterations.",
    place: "Section III-C; Section V, Fig. 10",
    criterion:
      "The mean objective, which the figure plots, is after 10 iterations at most 1% above " +
      "its value after 50, at each V from 20 to 100.",
    readings: [
      read(PRINTED.name, excess, printed, near("tenth", "last")),
      read("The best iterate so far", excess, printed, near("bestOfTen", "best")),
      read(AUTHORS.name, excess, authors, near("bestOfTen", "best")),
      read("As a plot looks: nine tenths of the fall are over", "Fall done", printed, (column) => ({
        ...ratioInterval(
          minus(column("first"), column("tenth")),
          minus(column("first"), column("last")),
        ),
        unit: "%",
        atLeast: 0.9,
      })),
      read("Most runs have their final decisions", "Decided runs", printed, mostly("decided")),
      read("Most runs have their final messages", "Converged runs", printed, mostly("converged")),
    ],
    evidence: "08-convergence",
  };
}
