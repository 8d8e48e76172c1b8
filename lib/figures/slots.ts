import type * as Plot from "@observablehq/plot";
import { groupRows, keyIn, type Row } from "../tables/rows.ts";
import type { ChartOptions } from "./chart.ts";
import type { LegendEntry } from "./legend.ts";
import { reading, valueLabel } from "./quantities.ts";
import { type Series, seriesColumn, splitSeries } from "./series.ts";

/** The place of one bar or box, and the rows that it stands for. */
export interface Slot {
  each: Series;
  x: number;
  rows: Row[];
}

/** Bars or boxes in groups along the x axis. */
export interface Slots {
  series: Series[];
  slots: Slot[];
  /** Of one slot. Groups are 1 apart. */
  width: number;
  /** Whether a group has one slot, so that the axis names it and no legend need. */
  single: boolean;
  x: Plot.ScaleOptions;
}

/** How strongly a bar or a box is filled with its series' colour. */
export const FILL_OPACITY = 0.6;

/** A series of bars or boxes in a legend. */
export function patchKey({ style }: Series): Partial<LegendEntry> {
  return { line: false, marker: null, fill: style.color, fillOpacity: FILL_OPACITY };
}

/** A group for each value of `column`, and in it a slot for each series, in the legend's order. */
export function slotsOf(rows: Row[], column: string, options: ChartOptions): Slots {
  const split = seriesColumn(rows, options.series, [column]);
  // With nothing to group by, solvers still take their own styles.
  const single = split === undefined || split === column;
  const series = splitSeries(rows, split ?? (column === "solver" ? column : undefined), options);
  const groups = groupRows(rows, column).map(([value]) => value);
  const width = single ? 0.7 : 0.8 / series.length;
  const slots = series.flatMap((each, n) =>
    groupRows(each.rows, column).map(([value, rows]) => {
      const x = groups.indexOf(value) + (single ? 0 : (n + 0.5) * width - 0.4);
      return { each, x, rows };
    })
  );
  const named = single && (split ?? column) === column && series[0].label !== "";
  const tickFormat = (n: number): string =>
    named
      ? series.find((each) => keyIn(each.rows[0], column) === groups[n])!.label
      : valueLabel(column, groups[n]);
  const x = {
    domain: [-0.5, groups.length - 0.5],
    ticks: [...groups.keys()],
    tickFormat,
    grid: false,
    label: typeof groups[0] === "string" ? null : reading(column).label,
    ...options.xAxis,
  };
  return { series, slots, width, single, x };
}
