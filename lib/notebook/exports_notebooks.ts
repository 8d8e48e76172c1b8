// Public names on their way into lib/mod.ts.
export { fixed, listed, ms } from "../base/format.ts";
export { column, maxRow, mean, minRow, quantile, slope, sum, unique } from "../tables/reduce.ts";
export { aggregate, assign, concat, melt, pivot, type PivotOptions } from "../tables/reshape.ts";
export { count, type Match, type MatchValue, only, where } from "../tables/select.ts";
export type { ColumnOf, RowOf } from "../tables/typed.ts";
