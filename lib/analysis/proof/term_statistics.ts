import { sum } from "../../base/arithmetic.ts";
import { type Interval, ratioInterval } from "../../tables/statistics.ts";
import type { Terms, TermsRow } from "./terms.ts";

/** One statistic of the proof's terms. Its `n` counts links. */
export interface TermStatistic extends Interval, Pick<TermsRow, "form" | "sampling"> {
  /** `treated` is the proof's own case; `growing` drops its condition n − n̄ > m − m̄. */
  scope: "treated" | "growing";
  /**
   * - `mean`, `variance` and `size` (the mean magnitude) are of a term, of ε₀ or of F(y) − F(z).
   * - `share` is that of all links that are `in scope`, or of those that are `left out`.
   * - `holds` is the share where a bound holds, with ε₀ the sum of the last three terms.
   * - `nearly holds` is the share where it holds with some ε₀ of at most 0.02 s in magnitude.
   * - `holds as printed` is `holds` for F as the proof prints it, with one more vehicle in its sum.
   */
  statistic: "mean" | "variance" | "size" | "share" | "holds" | "nearly holds" | "holds as printed";
  /** The term, the links, or the bound: `upper`, `lower` or `both`. */
  of: string;
}

/** What we take |ε₀| ≪ 0.2 to mean: a tenth of it. */
export const NEGLIGIBLE = 0.02;

const QUANTITIES = ["first", "second", "third", "fourth", "epsilon", "difference"] as const;
const ROUNDING = 1e-9;

/**
 * The mean of all the values in `clusters`. The links of one instance are not independent, so the
 * interval comes from how whole clusters vary (the linearised ratio estimator).
 */
export function pooled(clusters: readonly (readonly number[])[]): Interval {
  return ratio(clusters.map((values) => [sum(values), values.length]));
}

function ratio(parts: [total: number, count: number][]): Interval {
  const counts = parts.map(([, count]) => count);
  return { ...ratioInterval(parts.map(([total]) => total), counts), n: sum(counts) };
}

/** Pools the rows of `probeProofTerms` over links, for each form and sampling. */
export function termStatistics(rows: readonly TermsRow[]): TermStatistic[] {
  return groups(rows, (row) => `${row.form} ${row.sampling}`).flatMap((group) => {
    const { form, sampling } = group[0];
    // The instances of one trial share their hardware and their first vehicles.
    const trials = groups(group, (row) => row.trial);
    return (["treated", "growing"] as const).flatMap((scope) =>
      statistics(trials, scope).map((found) => ({ form, sampling, scope, ...clipped(found) }))
    );
  });
}

type Found = Interval & Pick<TermStatistic, "statistic" | "of">;

/** Cuts an interval to the values that its statistic can take. */
function clipped(found: Found): Found {
  if (found.statistic === "mean") return found;
  const most = found.statistic === "variance" || found.statistic === "size" ? Infinity : 1;
  return { ...found, low: Math.max(0, found.low), high: Math.min(most, found.high) };
}

const groups = <T>(items: readonly T[], key: (item: T) => unknown): T[][] => [
  ...Map.groupBy(items, key).values(),
];

function statistics(
  trials: TermsRow[][],
  scope: TermStatistic["scope"],
): Found[] {
  const terms = trials.map((rows) =>
    rows.flatMap((row) => row.terms.filter(({ treated }) => treated || scope === "growing"))
  );
  const count = (column: "links" | "treated" | "growing"): number[] =>
    trials.map((rows) => sum(rows.map((row) => row[column])));
  const links = count("links"), inScope = count(scope);
  const over = (statistic: TermStatistic["statistic"], of: string, value: (t: Terms) => number) => (
    { statistic, of, ...pooled(terms.map((some) => some.map(value))) }
  );
  const bounds = (statistic: "holds" | "nearly holds" | "holds as printed") => {
    const change = (t: Terms): number =>
      statistic === "holds as printed" ? t.printedDifference : t.difference;
    const slack = (t: Terms, side: number): number =>
      statistic === "nearly holds" ? side * NEGLIGIBLE : t.epsilon + side * ROUNDING;
    const upper = (t: Terms): boolean => change(t) <= t.first + slack(t, 1);
    const lower = (t: Terms): boolean => change(t) >= t.lower + slack(t, -1);
    const both = (t: Terms): boolean => upper(t) && lower(t);
    const defined = terms.map((some) => some.filter((t) => Number.isFinite(change(t))));
    return Object.entries({ upper, lower, both }).map(([of, holds]) => (
      { statistic, of, ...pooled(defined.map((some) => some.map((t) => Number(holds(t))))) }
    ));
  };
  return [
    { statistic: "share", of: "in scope", ...ratio(inScope.map((n, k) => [n, links[k]])) },
    {
      statistic: "share",
      of: "left out",
      ...ratio(inScope.map((n, k) => [n - terms[k].length, n])),
    },
    ...QUANTITIES.flatMap((name) => {
      const centre = over("mean", name, (t) => t[name]);
      const variance = over("variance", name, (t) => (t[name] - centre.mean) ** 2);
      return [centre, variance, over("size", name, (t) => Math.abs(t[name]))];
    }),
    ...bounds("holds"),
    ...bounds("nearly holds"),
    ...bounds("holds as printed"),
  ];
}
