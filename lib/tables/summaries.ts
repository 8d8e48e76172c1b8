import type { Cell } from "./cells.ts";
import { type Frame, provenanceIn, toFrame, withProvenance } from "./frame.ts";
import { columnsOf, type Data, type Row } from "./rows.ts";
import type { Interval } from "./statistics.ts";
import {
  type Comparison,
  comparisonRows,
  DEFAULT_METRIC,
  type SummaryOptions,
  summaryRows,
} from "./summary_rows.ts";

/** {@link summaryRows} as a DataFrame. */
export function summarize(results: Data, options: SummaryOptions = {}): Frame<Interval> {
  return toSummary(summaryRows(results, options), results, options);
}

/** {@link comparisonRows} as a DataFrame. */
export function compare(
  results: Data,
  a: string | readonly string[],
  b: string | readonly string[],
  options: SummaryOptions = {},
): Frame<Comparison> {
  return toSummary(comparisonRows(results, a, b, options), results, options);
}

function toSummary<Known>(
  rows: Row[],
  source: Data,
  { y = DEFAULT_METRIC }: SummaryOptions,
): Frame<Known> {
  const counts = ["n", "lower", "equal", "higher"];
  const columns = columnsOf(rows)
    .filter((name) => name !== "proven" || rows.some((row) => typeof row.proven === "boolean"))
    .map((name) => ({ name, type: counts.includes(name) ? "integer" as const : undefined }));
  const cells = rows.map((row) => columns.map(({ name }) => (row[name] ?? null) as Cell));
  const origin = provenanceIn(source);
  const provenance = origin && { ...origin, summaryOf: [y].flat() };
  return withProvenance(toFrame(columns, cells), provenance);
}
