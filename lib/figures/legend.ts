import * as Plot from "@observablehq/plot";
import { shortNumber } from "../base/format.ts";
import { markerMark } from "./marks.ts";
import { render } from "./render.ts";
import { moved, type Shape, shape, text } from "./svg.ts";
import { LINE, type Style, TYPE } from "./theme.ts";
import { logTicks } from "./ticks.ts";
import { textWidth, wrap } from "./typeset.ts";

/** One line of a legend: a marker, a line, both, or with only a `fill` a patch. */
export interface LegendEntry extends Style {
  /** The entry's text. */
  label: string;
  /** The inside of the marker or the patch. */
  fill?: string;
  /** Of a patch, from 0 to 1. */
  fillOpacity?: number;
  /** Whether to draw a line. Default: if there is neither a marker nor a fill. */
  line?: boolean;
}

/** A part of a page, drawn from its own top left corner. */
export interface Block {
  shapes: Shape[];
  height: number;
}

const GAP = 9;

/** A legend in as few rows as fit into `width`. It lies above the frame, and so covers no data. */
export function legendBlock(entries: readonly LegendEntry[], width: number): Block {
  if (entries.length === 0) return { shapes: [], height: 0 };
  const swatches = entries.map((entry) => hasLine(entry) ? 20 : 8);
  const labels = entries.map(({ label }, n) => wrap(label, width - swatches[n] - 5, TYPE));
  const widths = labels.map((label, n) => swatches[n] + 3 + textWidth(label, TYPE));
  const rows = arrange(widths, width - 2);
  const marks: Plot.Markish[] = [];
  const shapes: Shape[] = [];
  let top = 1;
  for (const row of rows) {
    for (const { index, x } of row) {
      marks.push(swatchMarks(entries[index], x + 1, top + LINE / 2, swatches[index]));
      shapes.push(text(labels[index], x + swatches[index] + 4, top + 0.92 * TYPE, "start"));
    }
    top += 1 + LINE * Math.max(...row.map(({ index }) => labels[index].split("\n").length));
  }
  const scale = { type: "identity", axis: null } as const;
  const { root } = render({ width, height: top, margin: 0, x: scale, y: scale, marks });
  return { shapes: [shape("g", { "aria-label": "legend" }, [root, ...shapes])], height: top + 1 };
}

/** One legend for the panels that have any, if they overlap and no entry has two meanings. */
export function sharedLegend(legends: LegendEntry[][]): LegendEntry[] | undefined {
  const alike = (a: LegendEntry, b: LegendEntry): boolean =>
    a.color === b.color && a.dash === b.dash && a.fill === b.fill &&
    (a.marker === b.marker || !a.marker || !b.marker);
  const [longest, ...others] = legends.filter((legend) => legend.length > 0)
    .sort((a, b) => b.length - a.length);
  if (!longest || (others.length === 0 && legends.length > 1)) return;
  const all = [...longest];
  for (const legend of others) {
    if (!legend.some(({ label }) => all.some((entry) => entry.label === label))) return;
    for (const entry of legend) {
      const same = all.findIndex(({ label }) => label === entry.label);
      if (same < 0 ? all.some((other) => alike(other, entry)) : !alike(all[same], entry)) return;
      if (same < 0) all.push(entry);
      else if (entry.line && (entry.marker || !all[same].line)) all[same] = entry;
    }
  }
  return all;
}

/** As few centred rows as fit, and as even as can be. Entries of like width line up in columns. */
function arrange(widths: number[], room: number): { index: number; x: number }[][] {
  const span = (list: number[]): number => list.reduce((sum, w) => sum + w + GAP, -GAP);
  const fill = (widths: number[], limit: number): number[][] => {
    const rows: number[][] = [[]];
    for (const index of widths.keys()) {
      const row = rows.at(-1)!;
      if (row.length > 0 && span([...row, index].map((i) => widths[i])) > limit) rows.push([index]);
      else row.push(index);
    }
    return rows;
  };
  const count = fill(widths, room).length;
  const widest = Math.max(...widths);
  const alike = widths.map(() => widest);
  const inColumns = count > 1 && widest - Math.min(...widths) < 25 &&
    fill(alike, room).length === count;
  const cells = inColumns ? alike : widths;
  let limit = room;
  while (limit > widest && fill(cells, limit - 1).length === count) limit--;
  const rows = fill(cells, limit);
  return rows.map((row) => {
    const left = (room - span((inColumns ? rows[0] : row).map((i) => cells[i]))) / 2;
    return row.map((index, n) => ({
      index,
      x: left + span(row.slice(0, n).map((i) => cells[i])) + GAP,
    }));
  });
}

function hasLine({ line, marker, fill }: LegendEntry): boolean {
  return line ?? (!marker && !fill);
}

function swatchMarks(entry: LegendEntry, x: number, y: number, length: number): Plot.Markish {
  const { color: stroke, dash, width = 1, marker, fill, fillOpacity } = entry;
  const middle = x + length / 2;
  const line = { stroke, strokeWidth: width, strokeDasharray: dash || undefined };
  const patch = { x1: middle - 4, x2: middle + 4, y1: y - 3.5, y2: y + 3.5 };
  return [
    hasLine(entry)
      ? Plot.line([[x, y], [x + length, y]], { ...line, strokeLinecap: "butt" })
      : null,
    fill && !marker
      ? Plot.rect([0], { ...patch, fill, fillOpacity, stroke, strokeWidth: 0.6 })
      : null,
    markerMark([{ x: middle, y }], entry, undefined, fill ? { fill, r: 2.8 } : {}),
  ];
}

/** The legend of a continuous colour scale: a bar of vector strips, with its ticks and label. */
export function rampBlock(scale: Plot.Scale, label: string, width: number): Block {
  const domain = [...scale.domain!].map(Number).filter(Number.isFinite);
  const ends = [domain[0], domain.at(-1)!];
  const log = scale.type === "log" || scale.type === "diverging-log";
  const at = (t: number): number =>
    log ? ends[0] * (ends[1] / ends[0]) ** t : ends[0] + t * (ends[1] - ends[0]);
  const strips = Array.from({ length: 48 }, (_, n) => n / 48);
  const length = Math.min(width, 200);
  const ticks = log ? logTicks(ends) : { ticks: 4, tickFormat: shortNumber };
  const { root, height } = render({
    ...{
      width: length,
      height: 23,
      marginTop: 1,
      marginBottom: 15,
      marginLeft: 16,
      marginRight: 16,
    },
    x: {
      type: log ? "log" : "linear",
      domain: ends,
      label: null,
      tickSize: 2,
      tickPadding: 2,
      ...ticks,
    },
    color: { type: "identity" },
    // Each strip runs to the end, under the next ones, so that no viewer shows seams.
    marks: [Plot.rect(strips, { x1: at, x2: ends[1], fill: (t) => scale.apply(at(t + 1 / 96)) })],
  });
  const title = linesBlock(label, width);
  return {
    shapes: [...title.shapes, moved((width - length) / 2, title.height, [root])],
    height: title.height + height,
  };
}

/** Text wrapped to `width`, and centred as near to `middle` as it fits. */
export function linesBlock(label: string | undefined, width: number, middle = width / 2): Block {
  if (!label) return { shapes: [], height: 0 };
  const lines = wrap(label, width - 2, TYPE);
  const half = textWidth(lines, TYPE) / 2 + 1;
  return {
    shapes: [text(lines, Math.max(half, Math.min(middle, width - half)), LINE - 1)],
    height: lines.split("\n").length * LINE + 3,
  };
}
