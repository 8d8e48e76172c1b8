/** MP against the paper's baselines. */
import { meanOf } from "../../base/arithmetic.ts";
import type { Measuring } from "../trials/measuring.ts";
import { above } from "./checks.ts";
import type { Check, Evidence } from "./claim.ts";
import { AUTHORS_GENERATOR, each, PAPERS_TABLE, type Run, type Sampler } from "./sampler.ts";
import { signed, span } from "./text.ts";

export const BASELINES = ["sc", "gt", "bm", "ea", "pd"] as const;

/** Mean delays that differ by less than this share tie. */
const TIE = 0.001;

/** The solver among `rivals` with the lowest mean of a metric, and its values. */
export function strongest<Name extends string>(
  runs: Record<Name, Run>,
  rivals: readonly Name[],
  metric: "meanDelay" | "overloadRatio",
): { name: string; values: number[] } {
  return rivals.map((solver) => ({ name: solver.toUpperCase(), values: runs[solver][metric] }))
    .sort((a, b) => meanOf(a.values, Number) - meanOf(b.values, Number))[0];
}

/** MP's mean delay against the best baseline's, at each value of a parameter. */
function* behind(
  sampler: Sampler,
  setting: "highway" | "authors",
  points: Record<string, number>[],
  label: (point: Record<string, number>) => string,
  atMost: number,
): Measuring<Check[]> {
  const mp = setting === "authors" ? "best" : "mp";
  const found = yield* sampler.scores([mp, ...BASELINES], sampler[setting](points));
  return found.map((runs, at) => {
    const rival = strongest(runs, BASELINES, "meanDelay");
    const quantity = `MP's delay above the best baseline's (${rival.name}) ${label(points[at])}`;
    return { quantity, ...above(runs[mp].meanDelay, rival.values), atMost };
  });
}

/** How far below the best baseline MP is, from the least to the most. */
function lead(checks: Check[]): string {
  return span(checks.map((check) => ({ ...check, mean: -check.mean })));
}

export function* lowestAtEverySize(sampler: Sampler): Measuring<Evidence> {
  const label = ({ vehicles }: Record<string, number>) => `at V = ${vehicles}`;
  const sizes = each("vehicles", [10, 20, 30, 40, 50, 60, 70, 80, 90, 100]);
  const checks = yield* behind(sampler, "highway", sizes, label, TIE);
  const inCode = yield* behind(sampler, "authors", each("vehicles", [50, 100]), label, TIE);
  return {
    kind: "simulation",
    claim: "MP has the lowest mean delay at every number of vehicles.",
    place: "Fig. 5",
    criterion: "At each V from 10 to 100, no baseline has a mean delay more than 0.1% below MP's.",
    measured: `From V = 10 to 100 it is ${lead(checks)} below that of the best of five baselines.`,
    readings: [
      { name: PAPERS_TABLE, checks },
      { name: `${AUTHORS_GENERATOR}, and MP's best iterate`, checks: inCode },
    ],
    evidence: "03-delay-vs-vehicles",
  };
}

export function* lowestAtEveryCapacity(sampler: Sampler): Measuring<Evidence> {
  const label = ({ capacity }: Record<string, number>) => `at N_a = ${capacity}`;
  const limits = each("capacity", [4, 8, 12, 16, 20]);
  const checks = yield* behind(sampler, "highway", limits, label, TIE);
  const ranked = checks.toSorted((a, b) => a.mean - b.mean);
  return {
    kind: "simulation",
    claim: "MP has the lowest mean delay at every limit N_a on an RSU's tasks.",
    place: "Fig. 9",
    criterion: "At V = 100 and N_a = 4, 8, 12, 16 and 20, no baseline has a mean delay more than " +
      "0.1% below MP's.",
    measured:
      `Against the best baseline's, it is from ${signed(ranked.at(-1)!, "higher", "lower")} ` +
      `to ${signed(ranked[0], "higher", "lower")}.`,
    readings: [{ name: PAPERS_TABLE, checks }],
    evidence: "07-delay-vs-capacity",
  };
}

export function* outperforms(sampler: Sampler): Measuring<Evidence> {
  const label = ({ cpus }: Record<string, number>) => `at ${cpus} CPUs`;
  const points = [3, 12].map((cpus) => ({ cpus, cpuSpread: 2 }));
  const [few, many] = yield* behind(sampler, "highway", points, label, 0);
  const [{ best, pd }] = yield* sampler.scores(["best", "pd"], sampler.highway(points.slice(1)));
  const quantity = "MP's delay above PD's at 12 CPUs";
  const kept: Check = { quantity, ...above(best.meanDelay, pd.meanDelay), atMost: 0 };
  return {
    kind: "simulation",
    claim: "MP consistently outperforms the existing methods.",
    place: "Section V, last paragraph",
    criterion: "Its mean delay is also the lowest at both ends of Fig. 7, at V = 100. The other " +
      "figures have claims of their own.",
    measured:
      `Its mean delay is ${signed(few, "above", "below")} the best baseline's with 3 CPUs ` +
      `per RSU, and ${signed(many, "above", "below")} it with 12.`,
    readings: [
      { name: PAPERS_TABLE, checks: [few, many] },
      { name: "The best of 30 iterates, as in the authors' code", checks: [kept] },
    ],
    evidence: "05-delay-vs-cpus",
  };
}
